import { STATUS_CODES } from 'node:http';
import { codeOf, SourceFailed } from './errors.js';
import type { Answer } from './request.js';
import { isSignInPage } from './web-pages.js';

/** What is known of an answer that is not the file. */
export interface Clues {
  isRedirected: boolean;
  /** Where the product keeps its feed's address. */
  feedHint: string | undefined;
}

export const TRY_USER_AGENT =
  'Office 365 and some others answer so to programs that they do not know: if the URL works in a browser, set user_agent in source_options to a browser\'s, such as "Mozilla/5.0 (Linux) Chrome/139"';
const AGAINST_USER_AGENTS = [400, 403, 406, 417, 500];

const LATER = 'try again later';
const MOVED = 'the feed may have been moved or unpublished, so copy its address again';
const REMEDIES = new Map([
  [204, 'it sent no file, so check that the URL is that of the feed'],
  [206, `it sent only a part of the file, so ${LATER}`],
  [304, 'it was not asked whether the file had changed, so check any cache in front of it'],
  [401, 'it wants a user and a password, so check those in the URL, as in https://USER:PASSWORD@HOST/PATH'],
  [403, 'check that the feed is published, and that the URL is still the right one'],
  [404, MOVED],
  [408, LATER],
  [410, MOVED],
  [429, `it is asked too often, so ${LATER}, or raise refresh_minutes`],
]);
const NO_TLS =
  /^(?:EPROTO|ERR_SSL_(?:WRONG_VERSION_NUMBER|PACKET_LENGTH_TOO_LONG|UNKNOWN_PROTOCOL|RECORD_LAYER_FAILURE))$/;
const CONNECTION_FAULTS = [
  [/^ECONNREFUSED$/, "refused the connection: check the URL's port, and that the server is running"],
  [
    /^(?:ETIMEDOUT|E(?:HOST|NET)(?:UNREACH|DOWN)|EADDRNOTAVAIL)$/,
    "cannot be reached: check this machine's network and firewall",
  ],
  [
    /^(?:ECONNRESET|EPIPE|UND_ERR_SOCKET)$/,
    `closed the connection without an answer: ${LATER}, or check whether it needs https`,
  ],
  [
    /^CERT_(?:HAS_EXPIRED|NOT_YET_VALID)$/,
    'has a certificate that has expired or is not valid yet: its owner must renew it',
  ],
  [/^ERR_TLS_CERT_ALTNAME/, "has a certificate for another name: check the URL's host"],
  [
    /CERT|^UNABLE_TO_|^INVALID_CA$/,
    'has a certificate that is not trusted: if you trust its issuer, name that in NODE_EXTRA_CA_CERTS',
  ],
  [NO_TLS, 'does not speak TLS on that port: if it has none, write the URL with http://'],
  [/^ERR_(?:SSL|TLS)_/, 'has no kind of TLS that Node accepts: its owner must update the server'],
  [
    /^(?:HPE_|UND_ERR_(?:HEADERS_OVERFLOW|RES_CONTENT))/,
    "did not answer in valid HTTP: check the URL's scheme and port",
  ],
] as const;

const failure = (...parts: (string | false | undefined)[]) => new SourceFailed(parts.filter(Boolean).join('; '));

/** Whether a host has no https at all. A bad certificate is another matter. */
export function lacksTls(error: unknown): boolean {
  return codeOf(error) === 'ECONNREFUSED' || NO_TLS.test(codeOf(error));
}

export function connectionFailure(error: unknown): SourceFailed {
  const code = error instanceof Error && error.name === 'HTTPParserError' ? 'HPE_' : codeOf(error);
  const fault = CONNECTION_FAULTS.find(([codes]) => codes.test(code))?.[1];
  return failure(`the source ${fault ?? `could not be fetched${code && ` (${code})`}: ${LATER}`}`);
}

/** `Retry-After` is a number of seconds, or a date. The oldest form of date names no zone, and means GMT. */
function secondsToWait(text: string, now: number): number | undefined {
  if (/^\d+$/.test(text)) return Math.min(Number(text), 2 ** 31);
  const date = /^[a-z]{3}.* \d\d:\d\d:\d\d /i.test(text) ? Date.parse(text.replace(/ \d{4}$/, '$& GMT')) : Number.NaN;
  return Number.isNaN(date) ? undefined : Math.max(0, Math.ceil(date / 1000 - now));
}

/** The status is named in our words, as the server's own could quote the URL. */
export function statusFailure(
  { status, header }: Answer,
  { isRedirected, feedHint }: Clues,
  now: number,
): SourceFailed {
  const named = `${status} ${STATUS_CODES[status] ?? ''}`.trim();
  const remedy = REMEDIES.get(status) ?? (status >= 500 ? LATER : 'check that the URL is that of the feed');
  const failed = failure(
    `the source answered ${named}${isRedirected ? ' after a redirect' : ''}: ${remedy}`,
    status === 401 &&
      isRedirected &&
      'they are not sent on to another host, port or scheme, so use the address that the redirect leads to',
    feedHint,
    (isRedirected || AGAINST_USER_AGENTS.includes(status)) && TRY_USER_AGENT,
  );
  const retryAfter = secondsToWait(header('retry-after')?.trim() ?? '', now);
  if (retryAfter !== undefined) failed.retryAfter = retryAfter;
  return failed;
}

export function webPageFailure(page: Buffer, { isRedirected, feedHint }: Clues): SourceFailed {
  const isSignIn = isSignInPage(page);
  return failure(
    `the source ${isRedirected ? 'redirects to' : 'is'} a web page${isSignIn ? ' (a sign-in page)' : ''}, not a feed`,
    feedHint ??
      (isSignIn
        ? 'publish the calendar, and use the address of its feed'
        : 'look on it for a link such as "Subscribe", "iCal" or "Export", and use that'),
    (isRedirected || isSignIn) && TRY_USER_AGENT,
  );
}
