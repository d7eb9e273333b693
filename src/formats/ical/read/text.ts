import { decodeEntities } from '../../../lib/text/html.js';
import type { EventContext } from './moments.js';
import type { Notices } from './notices.js';
import type { Property } from './property.js';

/** The characters that XML 1.0 forbids, and the other control characters. */
const FORBIDDEN = /[^\P{Cc}\t\n\r]|[\p{Cs}\ufffe\uffff]/gu;

/** Text without the characters that would break XML. Those that Word uses for line breaks become line breaks. */
export function cleanText(text: string, { name, line }: Pick<Property, 'name' | 'line'>, notices: Notices): string {
  const clean = text.replace(FORBIDDEN, (found) => ('\v\f\x85'.includes(found) ? '\n' : ''));
  if (clean !== text) notices.warn(line, `control characters were removed from ${name}`);
  return clean;
}

function cut(text: string, longest: number, { name, line }: Property, notices: Notices): string {
  if (text.length <= longest) return text;
  const kept = [...text.slice(0, longest * 2)].slice(0, longest).join('');
  if (kept !== text) notices.warn(line, `${name} was cut to ${longest} characters`);
  return kept;
}

/** Web calendars leave HTML's entities in plain text. In our own feed, they were typed. */
export function withoutEntities(text: string, { calendar }: EventContext): string {
  return calendar.isOurs ? text : decodeEntities(text);
}

/** `tidyText` for what is not HTML, and was not made from HTML. */
export function tidyPlainText(text: string, property: Property, longest: number, context: EventContext): string | null {
  return tidyText(withoutEntities(text, context), property, longest, context);
}

/** A property's text as it can be stored, or null if none is left. Cutting it to the limit saves the event. */
export function tidyText(
  text: string,
  property: Property,
  longest: number,
  { calendar, notices }: EventContext,
): string | null {
  const clean = cleanText(text, property, notices);
  return cut(calendar.isOurs ? clean : clean.trim(), longest, property, notices) || null;
}
