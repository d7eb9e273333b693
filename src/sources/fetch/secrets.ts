import { unescape as percentDecode } from 'node:querystring';
import { parseUrl } from '../../lib/text/url.js';

const BLANK = '[hidden]';
/** Words that feeds' addresses have in common with each other and with our messages. They give nothing away. */
const ORDINARY = new Set(
  `agenda all and api basic calendar calendars csv data date dates dav download edit en end event events export false feed
  feeds file files for format html ical icalendar ics index item items json list of page php private program programme
  public published rss schedule sheet sheets source spreadsheets start text the time title true tsv txt upcoming view
  xlsx xml`.split(/\s+/),
);
/** Text between spaces and quotation marks, less the punctuation that follows it. */
const RUN = /[^\s"'<>]*[^\s"'<>\\.,:;)]/g;
const RUN_ENDS = /[\s"'<>]+/;
const LETTER_OR_DIGIT = /[\p{L}\p{N}]/u;

/** Whatever escapes a page may have put on the address when it echoed it are taken off. */
function plain(text: string): string {
  const decoded = percentDecode(percentDecode(text));
  return decoded.replaceAll('&amp;', '&').replaceAll('\\', '').toLowerCase();
}

const isOrdinary = (part: string): boolean => part.split(/[-_.]/).every((word) => ORDINARY.has(word));

function secretsOf(url: URL): string[] {
  const values = `${url.search.slice(1)}&${url.hash.slice(1)}`
    .split(/[&;]/)
    .map((pair) => pair.replace(/^[^=]*=(?=[^=])/, ''));
  const parts = [url.hostname, ...url.pathname.split('/'), ...values]
    .map(plain)
    .flatMap((part) => [part, part.replace(/\.[a-z]{3,4}$/, ''), ...part.split(/[\s"'<>+/]/)])
    .filter((part) => part.length >= 4 && !isOrdinary(part));
  const wholes = [url.pathname, url.search.slice(1)].map(plain).filter((whole) => whole.length >= 4);
  const credentials = [url.username, url.password, basicCredentials(url) ?? '']
    .flatMap((text) => plain(text).split(RUN_ENDS))
    .filter((text) => text !== '');
  // In the whole path or query, ordinary words count too, but only with what joins them.
  return [...new Set([...parts, ...wholes.filter((whole) => !isOrdinary(whole)), ...credentials])];
}

/** Whether `part` is in `text`, and not as the middle of some longer word. */
function hasWord(text: string, part: string): boolean {
  const isJoined = (at: number) => LETTER_OR_DIGIT.test(text[at - 1] ?? '') && LETTER_OR_DIGIT.test(text[at] ?? '');
  for (let at = text.indexOf(part); at !== -1; at = text.indexOf(part, at + 1)) {
    if (!isJoined(at) && !isJoined(at + part.length)) return true;
  }
  return false;
}

/** Whether `text` has a stretch of `secret` that is too long to be chance. A word such as "concerts" may be. */
function sharesStretch(text: string, secret: string): boolean {
  for (let at = 0; at + 8 <= secret.length; at++) {
    const isWord = /^[\p{L}/._-]+$/u.test(secret.slice(at, at + 8));
    const end = at + (isWord ? 12 : 8);
    if (end <= secret.length && text.includes(secret.slice(at, end))) return true;
  }
  return false;
}

/** Whether a quotation was cut short within the first characters of `secret`. */
function isCutIn(text: string, secret: string): boolean {
  const kept = text.replace(/(?:%[\da-f]?|\ufffd)*…$/, '…');
  return [3, 4, 5, 6, 7, 8, 9, 10, 11].some((length) => hasWord(kept, `${secret.slice(0, length)}…`));
}

/** The user and password of a URL as the `Basic` scheme sends them, if it has any. */
export function basicCredentials({ username, password }: URL): string | undefined {
  if (username + password === '') return undefined;
  // Byte by byte, since a password need not be UTF-8.
  const byte = (_: string, hex: string) => String.fromCharCode(Number.parseInt(hex, 16));
  return btoa(`${username}:${password}`.replace(/%([\da-f]{2})/gi, byte));
}

/**
 * A message that quotes what a source sent, without whatever gives away the source's URL.
 * @example withoutSecrets('no events in "/k3y-77aa/e…"', 'https://example.org/k3y-77aa/events') // 'no events in "[hidden]"'
 */
export function withoutSecrets(message: string, sourceUrl: string): string {
  const url = parseUrl(sourceUrl.trim());
  const secrets = url === undefined ? [plain(sourceUrl)].filter(Boolean) : secretsOf(url);
  return message.replace(RUN, (run) => {
    const text = plain(run);
    const isCut = text.endsWith('…');
    const tells = (secret: string) =>
      hasWord(text, secret) || sharesStretch(text, secret) || (isCut && isCutIn(text, secret));
    return secrets.some(tells) ? BLANK : run;
  });
}
