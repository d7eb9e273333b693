import { cleanHtml } from '../../lib/text/html.js';
import { parseWebUrl } from '../../lib/text/url.js';
import { xmlText } from '../../lib/text/xml-characters.js';
import { DocumentBuilder, parseXml, type XmlNode } from '../../lib/xslt/index.js';
import { childNodes } from '../../lib/xslt/xml/navigate.js';

const LINK = DocumentBuilder.element('a');
/** Quotation marks, and the punctuation of scripts that put no space after it, end an address wherever they stand. */
const BARE_URL = /\bhttps?:\/\/[^\s<>"“”„«»‹›、。，！？；：（）「」『』【】]+/gi;
const SENTENCE_MARKS = ".,;:!?…'‘’*";
const BRACKETS = new Map([
  [')', '('],
  [']', '['],
  ['}', '{'],
]);

/**
 * Formatted text as nodes, which the serializer escapes like any others. It is cleaned here too, as a stylesheet may
 * pass any field or parameter, and `handbill transform` any XML.
 */
export function htmlNodes(html: string): readonly XmlNode[] {
  const { first } = parseXml(`<div>${xmlText(cleanHtml(html))}</div>`).root;
  return first === null ? [] : childNodes(first);
}

/** An address ends at a bracket that it did not open, and before the punctuation of the sentence round it. */
function addressIn(run: string): string {
  const open: string[] = [];
  let end = 0;
  for (; end < run.length; end++) {
    const character = run.charAt(end);
    if ('([{'.includes(character)) open.push(character);
    else if (BRACKETS.has(character) && open.pop() !== BRACKETS.get(character)) break;
  }
  while (`${SENTENCE_MARKS}([{`.includes(run.charAt(end - 1)) && end > 0) end--;
  return run.slice(0, end);
}

/**
 * Plain text as nodes, with an `<a>` round each http or https address.
 * @example linkedNodes('Book (https://example.org/a).') // 'Book (', <a href="https://example.org/a">, ').'
 */
export function linkedNodes(text: string): readonly XmlNode[] {
  const builder = new DocumentBuilder();
  let done = 0;
  for (const { 0: run, index } of text.matchAll(BARE_URL)) {
    const href = addressIn(run);
    if (parseWebUrl(href) === undefined) continue;
    builder.text(text.slice(done, index)).leaf(LINK, href, DocumentBuilder.attributes({ href }));
    done = index + href.length;
  }
  return childNodes(builder.text(text.slice(done)).finish().root);
}
