import { quote } from '../../../lib/text/quote.js';
import { parseWebUrl, toUri } from '../../../lib/text/url.js';
import { isLongerThan } from '../../../lib/validation/kinds.js';
import type { Wording } from '../../../model/event.js';
import { LONGEST_URL } from '../../../model/limits.js';
import { IMPLIED } from '../extensions.js';
import { only } from '../read/component.js';
import type { EventContext } from '../read/moments.js';
import { type Property, unescapeText } from '../read/property.js';
import { cleanText, tidyPlainText, withoutEntities } from '../read/text.js';
import { line, textValue } from '../write/values.js';

/** How one field is read from a VEVENT, and written to one. */
export interface Mapping<Value> {
  /** `series` is given where the VEVENT is one edited occurrence. */
  read(context: EventContext, series?: Wording): Value;
  /** `page` is the address of the event's own page, if it has a public one. */
  write(value: Value, wording: Wording, page?: string): string;
}

export function textLine(name: string, text: string | null): string {
  return text === null ? '' : line(name, textValue(text));
}

export function textProperty(name: string, limit: 'title' | 'description'): Mapping<string | null> {
  return {
    read(context) {
      const property = only(context.event, name, context.notices);
      return property ? tidyPlainText(unescapeText(property.value), property, context.limits[limit], context) : null;
    },
    write: (text) => textLine(name, text),
  };
}

/** The property that keeps a value for our own reader, where `name` cannot hold it as it was typed. */
export function typedName(name: string): string {
  return `X-HANDBILL-TYPED-${name.replace(/^X-(?:HANDBILL-)?/, '')}`;
}

/** The web address in a property, or null with a warning. */
export function readLink(property: Property, context: EventContext): string | null {
  const { event, notices } = context;
  const written = cleanText(
    withoutEntities(property.value.replace(/\\([,;:])/g, '$1'), context),
    property,
    notices,
  ).trim();
  const typed = unescapeText(event.first(typedName(property.name))?.value ?? '');
  // Another program may have changed the link, and left our property as it was.
  const url = typed !== '' && toUri(typed) === written ? typed : written;
  const isWeb = parseWebUrl(url) !== undefined;
  if (isWeb && !isLongerThan(url, LONGEST_URL)) return url;
  const fault = isWeb ? 'too long' : 'not an http or https address';
  notices.warn(property.line, `the ${property.name} ${quote(url)} was dropped: it is ${fault}`);
  return null;
}

/** A link is written as a URI. */
export function linkLines(name: string, url: string, parameters = ''): string {
  const uri = toUri(url);
  return line(name + parameters, uri) + (uri === url ? '' : textLine(typedName(name), url));
}

export function linkProperty(name: string): Mapping<string | null> {
  return {
    read(context) {
      const property = only(context.event, name, context.notices);
      return property === undefined || property.parameters.has(IMPLIED) ? null : readLink(property, context);
    },
    write: (url) => (url === null ? '' : linkLines(name, url)),
  };
}

/** Our own property, with another program's to read where ours is missing. */
export function withFallback<Value>(ours: Mapping<Value | null>, theirs: Mapping<Value | null>): Mapping<Value | null> {
  return { read: (context) => ours.read(context) ?? theirs.read(context), write: ours.write };
}
