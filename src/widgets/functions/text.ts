import { escapeText } from '../../lib/xslt/output/escape.js';

/** Made at first use, as that takes longer than a small transform. */
let graphemes: Intl.Segmenter | undefined;

/** A JSON string, with its quotes, that can neither end a `<script>` nor hold an include directive. */
export function json(text: string): string {
  return JSON.stringify(text).replace(/[<>&]/g, (found) => `\\u00${found.charCodeAt(0).toString(16)}`);
}

/** Plain text as HTML, with its line breaks kept. */
export function escapeHtml(text: string): string {
  return text
    .split(/\r\n?|\n/)
    .map((line) => escapeText(line).replaceAll('"', '&quot;').replaceAll("'", '&#39;'))
    .join('<br>');
}

/**
 * The start of a text on one line, cut between words where it has any, and never inside a character.
 * @example excerpt('Bring a lantern', 10) // 'Bring a…'
 */
export function excerpt(text: string, most: number): string {
  if (!(most >= 1)) return '';
  const line = text.replace(/\s+/g, ' ').trim();
  if (line.length <= most) return line;
  const space = line.lastIndexOf(' ', most);
  graphemes ??= new Intl.Segmenter('en', { granularity: 'grapheme' });
  const end = space > most / 2 ? space : graphemes.segment(line.slice(0, most + 2)).containing(most)?.index;
  return `${line.slice(0, end).replace(/[.,;:]$/, '')}…`;
}
