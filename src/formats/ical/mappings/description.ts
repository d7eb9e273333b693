import { decodeEntities, htmlToText } from '../../../lib/text/html.js';
import { HTML } from '../../../model/kinds.js';
import { fromHtml, fromText, hasSameWords } from '../../markup/description.js';
import { only } from '../read/component.js';
import type { EventContext } from '../read/moments.js';
import { type Property, unescapeText } from '../read/property.js';
import { cleanText, tidyText } from '../read/text.js';
import { type Mapping, textLine } from './mapping.js';

interface Read {
  text: string | null;
  html: string | null;
}

const NONE: Read = { text: null, html: null };
const [OPEN, CLOSE] = ['<html><body>', '</body></html>'];
const MORE_THAN_LINES = /<(?!\/?p>|br )/;
const BY_OUTLOOK = /MsoNormal|<o:p>|MS Exchange Server|Converted from text\//i;
const TAG = /<\/[a-z]|<(?:br|hr|p|li|div|img|a)[\s/>]/i;
/** In a link that is written out, an HTML parser would take `&copy=1` for `©=1`. */
const BEFORE_PARAMETER = /&(?=[\w-]{1,40}=)/g;
const WORD = /[\p{L}\d]+/gu;

/** Whether most words of `plain` are missing from `formatted`. The two always differ in a few, such as links. */
function saysOtherwise(plain: string, formatted: string): boolean {
  if (hasSameWords(plain, formatted)) return false;
  const [words, known] = [plain.match(WORD) ?? [], new Set(formatted.match(WORD))];
  return words.filter((word) => known.has(word)).length < words.length / 2;
}

/** Text with no tags may have entities, and may be HTML that was escaped as a whole. */
function unescaped(written: string): string {
  const text = TAG.test(written) ? written : decodeEntities(written);
  return TAG.test(text) ? text.replace(BEFORE_PARAMETER, '&amp;') : text;
}

function readForeign(property: Property | undefined, context: EventContext): Read {
  if (property === undefined) return NONE;
  const { limits, notices } = context;
  const written = unescaped(cleanText(unescapeText(property.value), property, notices));
  const isHtml = /html/i.test(property.parameters.get('FMTTYPE') ?? '') && /<[a-z]/i.test(written);
  const { text, html, isTooLarge } = (isHtml ? fromHtml : fromText)(written, limits.description);
  if (isTooLarge) notices.warn(property.line, `the HTML of ${property.name} is too large, so only its text was kept`);
  return { text: tidyText(text, property, limits.description, context), html };
}

/** Another program may have changed the plain text, and left the HTML as it was. */
function readOurs(plain: Property, formatted: Property | undefined, context: EventContext): Read {
  const { limits } = context;
  const text = tidyText(unescapeText(plain.value), plain, limits.description, context);
  if (formatted === undefined) return { text, html: null };
  const markup = unescapeText(formatted.value).replace(OPEN, '').replace(CLOSE, '');
  const html = HTML.check({ limits, timeZone: 'UTC' }).read(markup);
  if (typeof html === 'string' && hasSameWords(htmlToText(html), text ?? '')) return { text, html };
  context.notices.warn(formatted.line, 'X-ALT-DESC does not match the DESCRIPTION, and was left out');
  return { text, html: null };
}

function readBoth(context: EventContext): Read {
  const { event, calendar, notices } = context;
  const [property, alternative] = [only(event, 'DESCRIPTION', notices), event.first('X-ALT-DESC')];
  if (calendar.isOurs && property !== undefined) return readOurs(property, alternative, context);
  const [plain, formatted] = [readForeign(property, context), readForeign(alternative, context)];
  if (plain.text === null) return formatted;
  if (alternative === undefined || formatted.text === null || formatted.html === null) return plain;
  if (saysOtherwise(plain.text, formatted.text))
    notices.warn(alternative.line, 'X-ALT-DESC was used, but the DESCRIPTION has other words: one may be out of date');
  // Outlook writes HTML for a plain description too, and its paragraphs would only double the line breaks.
  const isOnlyLines = BY_OUTLOOK.test(alternative.value) && !MORE_THAN_LINES.test(formatted.html);
  return isOnlyLines && formatted.text !== plain.text && hasSameWords(formatted.text, plain.text) ? plain : formatted;
}

/** Two fields come from one reading, which is slow and gives warnings. */
const READ = new WeakMap<EventContext, Read>();

function readOnce(context: EventContext): Read {
  const read = READ.get(context) ?? readBoth(context);
  READ.set(context, read);
  return read;
}

export const DESCRIPTION: Mapping<string | null> = {
  read: (context) => readOnce(context).text,
  write: (text) => textLine('DESCRIPTION', text),
};

export const DESCRIPTION_HTML: Mapping<string | null> = {
  read: (context) => readOnce(context).html,
  write: (html) => textLine('X-ALT-DESC;FMTTYPE=text/html', html && OPEN + html + CLOSE),
};
