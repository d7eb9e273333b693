import { plainText } from '../../formats/ical/read/html.js';
import { NOT_XML } from '../../lib/text/xml-characters.js';
import { namesOfForm } from '../../model/fields.js';

const CONTROLS = new RegExp(`${NOT_XML.source}(?:\\[[\\d;]*m)?`, 'gu');
const TEXTS = namesOfForm('line', 'prose');
const LONG_TEXTS = namesOfForm('prose');
/** Paragraphs, lists and links come from an editor. Any other tag in a cell was more likely typed, and meant. */
const RICH_TEXT = /<(?:br\s?\/?|\/(?:p|div|li|a))>/i;

/** Turns a description that is written in HTML into text, and returns a warning if it was. */
export function removeMarkup(fields: Record<string, unknown>): string | undefined {
  let warning: string | undefined;
  for (const name of LONG_TEXTS) {
    const text = fields[name];
    if (typeof text !== 'string' || !RICH_TEXT.test(text)) continue;
    fields[name] = plainText(text) || null;
    warning = `the HTML of its ${name} was turned into plain text`;
  }
  return warning;
}

/**
 * Takes control characters, which XML cannot carry, out of a row's texts, and returns a warning if there were any.
 * Word's line break becomes an ordinary one, and a terminal's colour code goes as a whole.
 */
export function removeControls(fields: Record<string, unknown>): string | undefined {
  let warning: string | undefined;
  for (const name of TEXTS) {
    const text = fields[name];
    if (typeof text !== 'string' || !NOT_XML.test(text)) continue;
    fields[name] = text
      .replace(/[\v\f]/g, '\n')
      .replace(CONTROLS, '')
      .trim();
    warning = `control characters were removed from its ${name}`;
  }
  return warning;
}
