import { compile } from 'html-to-text';

const TAGS =
  'a|b|big|blockquote|body|br|center|code|dd|del|div|dl|dt|em|figcaption|figure|font|h[1-6]|head|hr|html|html-blob|i|' +
  'iframe|img|li|link|meta|o:p|ol|p|pre|s|script|section|small|span|strike|strong|style|sub|sup|table|tbody|td|th|' +
  'thead|title|tr|u|ul|wbr';
const ENTITIES =
  'nbsp|amp|lt|gt|quot|apos|[lr][sd]quo|[mn]dash|hellip|euro|szlig|[a-z](?:acute|grave|uml|circ|tilde|cedil)';
/** "Ann <ann@example.org>" and "if a <b and c> d" are plain text, so an opening tag alone is mostly not enough. */
const SIGN_OF_HTML = new RegExp(
  `</(?:${TAGS})\\s{0,9}>|<(?:br|hr|p|li|div)\\s{0,9}/?>|<(?:img|a)\\s[^<>]{0,200}?(?:src|href)=|` +
    `<(?:${TAGS})\\s{1,9}(?:class|style|color|dir|align)=|&(?:${ENTITIES}|#\\d+|#x[\\da-f]+);`,
  'i',
);
/** A "<" that opens no tag, or opens an address or a link in angle brackets. */
const PLAIN_BRACKET = /<(?![a-z][a-z\d-]{0,30}(?::[a-z]{1,20})?(?:\s|\/?>)|[/!])/gi;
const BLOCK_TAG = /<(?:p|div|table|body)[\s>]/i;
const MOST_TAGS = 20_000;

const convert = compile({
  wordwrap: false,
  limits: { maxDepth: 200 },
  selectors: [
    { selector: 'a', options: { hideLinkHrefIfSameAsText: true, linkBrackets: ['(', ')'] } },
    ...['img', 'head', 'title'].map((selector) => ({ selector, format: 'skip' })),
    ...['h1', 'h2', 'h3', 'h4', 'h5', 'h6'].map((selector) => ({ selector, options: { uppercase: false } })),
    { selector: 'ul', options: { itemPrefix: '- ' } },
    { selector: 'tr', format: 'block', options: { leadingLineBreaks: 1, trailingLineBreaks: 1 } },
    ...['td', 'th'].map((selector) => ({ selector, format: 'inlineSurround', options: { suffix: ' ' } })),
  ],
});

/**
 * The text of a description that is written in HTML; any other is given back as it is.
 * @example plainText('Doors at <b>7</b><br>Free') // 'Doors at 7\nFree'
 */
export function plainText(description: string): string {
  // The parser's time grows with the square of the nesting; so much markup is cut to length anyway.
  if (!SIGN_OF_HTML.test(description) || description.split('<', MOST_TAGS).length === MOST_TAGS) return description;
  const html = description.replace(PLAIN_BRACKET, '&lt;');
  // Google Calendar mixes inline tags with real line breaks.
  return convert(BLOCK_TAG.test(html) ? html : html.replace(/(?:<br\s?\/?>)?\n/gi, '<br>')).replaceAll('\u00a0', ' ');
}
