import { type Description, fromHtml, fromText, hasSameWords } from '../../formats/markup/description.js';
import { decodeEntities, htmlToText } from '../../lib/text/html.js';
import { NOT_XML } from '../../lib/text/xml-characters.js';
import { namesOfForm } from '../../model/fields.js';
import type { Layout } from './layout.js';
import type { Row } from './row.js';

const CONTROLS = new RegExp(`${NOT_XML.source}(?:\\[[\\d;]*m)?`, 'gu');
const TEXTS = namesOfForm('line', 'prose', 'html');
/** Paragraphs, lists and links come from an editor. Any other tag in a cell was more likely typed, and meant. */
const RICH_TEXT = /<(?:br\s?\/?|\/(?:p|div|li|a))>/i;
const NOT_THE_SAME = 'its description differs from its description_html, which was used; empty that to use the other';

/** Someone may have edited only the plain text of an export, which the formatted text then overrules. */
export function doubtAboutDescription(fields: Record<string, unknown>, longest: number): string | undefined {
  const { description, description_html: html } = fields;
  if (typeof html !== 'string' || html === '' || html.length > longest) return undefined;
  const differs = typeof description === 'string' && description !== '' && !hasSameWords(description, htmlToText(html));
  return differs ? NOT_THE_SAME : undefined;
}

/** A file of ours that has a place for HTML means its other texts to be plain. */
function isPlain({ origin, roles }: Layout): boolean {
  return origin !== 'other' && roles.has('description_html');
}

function markupIn(
  { description, description_html }: Record<string, unknown>,
  row: Row,
  longest: number,
): Description | undefined {
  const own = typeof description_html === 'string' ? fromHtml(description_html, longest) : undefined;
  if (own?.text) return own;
  return !isPlain(row.layout) && typeof description === 'string' && RICH_TEXT.test(description)
    ? fromText(description, longest)
    : undefined;
}

function storeText(text: string, fields: Record<string, unknown>, longest: number): string | undefined {
  const kept = text.length > longest ? [...text.slice(0, 2 * longest)].slice(0, longest).join('') : text;
  fields.description = kept || null;
  return kept === text ? undefined : `its description was cut to ${longest} characters of plain text`;
}

function store(
  { text, html, isTooLarge }: Description,
  fields: Record<string, unknown>,
  longest: number,
): string | undefined {
  fields.description_html = html;
  const cut = storeText(text, fields, longest);
  if (cut !== undefined) return cut;
  return isTooLarge ? 'the HTML of its description is too large, so only the text was kept' : undefined;
}

/** Keeps the formatting of a description that is written in HTML, and returns a warning if something was lost. */
export function readMarkup(fields: Record<string, unknown>, row: Row, longest: number): string | undefined {
  if (row.layout.origin === 'export' && fields.description_html) return doubtAboutDescription(fields, longest);
  const found = row.isVerbatim ? undefined : markupIn(fields, row, longest);
  if (found !== undefined) return store(found, fields, longest);
  if (fields.description_html) fields.description_html = null;
  const { description } = fields;
  return typeof description === 'string' ? storeText(withoutEntities(description, row), fields, longest) : undefined;
}

/** Word's line break becomes an ordinary one, and a terminal's colour code goes as a whole. */
export function withoutControls(text: string): string {
  return NOT_XML.test(text)
    ? text
        .replace(/[\v\f]/g, '\n')
        .replace(CONTROLS, '')
        .trim()
    : text;
}

/** Web programs leave `&amp;` in plain text. In a file of ours, someone typed it. */
export function withoutEntities(text: string, { layout }: Row): string {
  if (!text.includes('&') || layout.isOwn || isPlain(layout)) return text;
  return decodeEntities(text).trim();
}

/** Takes control characters, which XML cannot carry, out of a row's texts, and returns a warning if there were any. */
export function removeControls(fields: Record<string, unknown>, names: readonly string[] = TEXTS): string | undefined {
  let warning: string | undefined;
  for (const name of names) {
    const text = fields[name];
    if (typeof text !== 'string' || !NOT_XML.test(text)) continue;
    fields[name] = withoutControls(text);
    warning = `control characters were removed from its ${name}`;
  }
  return warning;
}
