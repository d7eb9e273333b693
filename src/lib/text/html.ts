import { createRequire } from 'node:module';
import type * as HtmlToText from 'html-to-text';
import type SanitizeHtml from 'sanitize-html';

// The two libraries take longer to load than most commands take to run, so each is loaded at its first use.
const require = createRequire(import.meta.url);
let sanitize: typeof SanitizeHtml | undefined;
let convert: HtmlToText.compiledFunction | undefined;

function sanitizeHtml(html: string, options: SanitizeHtml.IOptions): string {
  sanitize ??= require('sanitize-html') as typeof SanitizeHtml;
  return sanitize(html, options);
}

const HEADINGS = ['h1', 'h2', 'h3', 'h4', 'h5', 'h6'];
/** These are not allowed, but their words must not run into those around them. */
const AS_PARAGRAPHS = [
  ...HEADINGS,
  ...'address article aside caption center dd div dt figcaption footer header hr pre section summary tr'.split(' '),
];
const CELL_END = /<\/t[dh]\s{0,9}>/gi;
/** A relative link would lead somewhere else on each site that shows it. */
const LINK = /^(?:https?:\/\/[^\s/\\]|(?:mailto|tel):\S)/i;

export const DEEPEST_HTML = 12;
const MOST_PASSES = 2 * DEEPEST_HTML;

const ALLOWED: SanitizeHtml.IOptions = {
  allowedTags: ['p', 'br', 'strong', 'b', 'em', 'i', 'ul', 'ol', 'li', 'blockquote', 'a'],
  allowedAttributes: { a: ['href'] },
  allowedSchemes: ['http', 'https', 'mailto', 'tel'],
  nonTextTags: ['script', 'style', 'textarea', 'option', 'xmp', 'head', 'title', 'template', 'iframe', 'svg', 'xml'],
  nestingLimit: DEEPEST_HTML,
  transformTags: {
    ...Object.fromEntries(AS_PARAGRAPHS.map((name) => [name, 'p'])),
    a(tagName, { href = '' }): SanitizeHtml.Tag {
      return LINK.test(href.trim()) ? { tagName, attribs: { href: href.trim() } } : { tagName: 'span', attribs: {} };
    },
  },
};
/** What is left of an element that held only a picture, and the blank lines of word processors. */
const EMPTY = /<(p|ul|ol|li|blockquote)>(?:\s|<br \/>)*<\/\1>|<a [^>]*><\/a>/g;

/**
 * Markup with only paragraphs, lists, emphasis and links. Cleaning it again changes nothing.
 * @example cleanHtml('<div onclick="x()">Doors at <b>7</b><script>x()</script></div>') // '<p>Doors at <b>7</b></p>'
 */
export function cleanHtml(html: string): string {
  let clean = html.replace(CELL_END, ' $&');
  // Blocks that became paragraphs may now be nested, which only the next parse undoes.
  for (let pass = 0, before = ''; pass < MOST_PASSES && clean !== before; pass++) {
    before = clean;
    clean = sanitizeHtml(clean, ALLOWED).replace(EMPTY, '').trim();
  }
  return clean;
}

const AS_TEXT: HtmlToText.HtmlToTextOptions = {
  wordwrap: false,
  limits: { maxDepth: 200 },
  selectors: [
    { selector: 'a', options: { hideLinkHrefIfSameAsText: true, linkBrackets: ['(', ')'] } },
    ...['img', 'head', 'title'].map((selector) => ({ selector, format: 'skip' })),
    ...HEADINGS.map((selector) => ({ selector, options: { uppercase: false } })),
    { selector: 'ul', options: { itemPrefix: '- ' } },
    { selector: 'tr', format: 'block', options: { leadingLineBreaks: 1, trailingLineBreaks: 1 } },
    ...['td', 'th'].map((selector) => ({ selector, format: 'inlineSurround', options: { suffix: ' ' } })),
  ],
};

/** @example htmlToText('<p>See <a href="https://example.org/">this</a></p>') // 'See this (https://example.org/)' */
export function htmlToText(html: string): string {
  convert ??= (require('html-to-text') as typeof HtmlToText).compile(AS_TEXT);
  return convert(html).replaceAll('\u00a0', ' ');
}

const ENTITY = /&(?:#\d{1,7}|#x[\da-f]{1,6}|[a-z][a-z\d]{1,31});/gi;
/** Some programs escape what was escaped already. */
const ESCAPED_AGAIN = /&(?:amp;|#0?38;){1,3}(?=#?\w+;)/g;
const MOST_REMEMBERED = 5000;
const CHARACTERS = new Map<string, string>();

function characterOf(entity: string): string {
  let character = CHARACTERS.get(entity);
  if (character !== undefined) return character;
  // In an attribute, a parser does not take the start of "&notes;" for "&not".
  sanitizeHtml(`<a title="${entity}">`, {
    onOpenTag(_, { title }) {
      character = title;
    },
  });
  if (character === undefined || /[^\P{Cc}\t\n\r]|[\ufffd-\uffff]/u.test(character)) character = entity;
  if (CHARACTERS.size < MOST_REMEMBERED) CHARACTERS.set(entity, character);
  return character;
}

/**
 * Plain text in which another program left HTML's entities. Only whole ones count, so `AT&T`, `R&D;` and `?a&copy=1`
 * stay, as does one for a character that no text may hold.
 * @example decodeEntities('Rock &amp; Roll &#8211; live') // 'Rock & Roll – live'
 */
export function decodeEntities(text: string): string {
  return text.includes('&') ? text.replace(ESCAPED_AGAIN, '&').replace(ENTITY, characterOf) : text;
}
