import { setMaxListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { VERSION } from '../../settings/version.js';
import { ACCEPTED_CODINGS, readBody } from './body.js';
import { SourceFailed } from './errors.js';
import { connectionFailure, statusFailure, webPageFailure } from './failures.js';
import { followRedirects } from './redirects.js';
import type { Answer } from './request.js';
import { isWebPage, SEARCHED_BYTES, whereFeedIs } from './web-pages.js';

export interface Validators {
  etag?: string;
  lastModified?: string;
}

export interface FetchOptions {
  allowList: string | undefined;
  userAgent?: string;
  /** Those of the last fetch. */
  validators?: Validators;
  /** Counted after decompression. */
  maxBytes: number;
  /** For the whole fetch, with its look-ups and redirects. */
  timeoutMs: number;
  maxRedirects: number;
  /** In seconds, for a date in `Retry-After`. */
  now: number;
  signal?: AbortSignal;
}

export interface Fetched {
  bytes: Buffer;
  charset: string | undefined;
  validators: Validators;
  /** Its `Link` header names a next page. */
  hasNextPage: boolean;
}

const HEADER_VALUE = /^[ -~]+$/;
/** What a product answers for a link that is not its feed's. */
const WRONG_LINK = [400, 401, 403, 404, 410];
const ERROR_PAGE_MS = 500;
const NO_PAGE = Buffer.alloc(0);

function headersOf({ userAgent, validators }: FetchOptions): Record<string, string> {
  if (userAgent && !HEADER_VALUE.test(userAgent))
    throw new SourceFailed('user_agent must be printable ASCII on one line');
  return {
    'user-agent': userAgent || `Handbill/${VERSION}`,
    accept: 'text/calendar, */*;q=0.9',
    'accept-encoding': ACCEPTED_CODINGS,
    ...(validators?.etag && { 'if-none-match': validators.etag }),
    ...(validators?.lastModified && { 'if-modified-since': validators.lastModified }),
  };
}

/** One that could not be sent back is dropped, or it would fail every later fetch. */
function validatorsOf({ header }: Answer): Validators {
  const [etag = '', lastModified = ''] = [header('etag'), header('last-modified')];
  return { ...(HEADER_VALUE.test(etag) && { etag }), ...(HEADER_VALUE.test(lastModified) && { lastModified }) };
}

/** The page gives no more than a hint, so one that is slow or broken must not hide the status. */
async function readErrorPage(answer: Answer, signal: AbortSignal): Promise<Buffer> {
  const patience = sleep(ERROR_PAGE_MS, undefined, { signal });
  return (await Promise.race([readBody(answer, SEARCHED_BYTES), patience]).catch(() => undefined)) ?? NO_PAGE;
}

async function download(sourceUrl: string, options: FetchOptions, signal: AbortSignal): Promise<Fetched | 'unchanged'> {
  const { answer, url, isRedirected } = await followRedirects(sourceUrl, headersOf(options), { ...options, signal });
  if (answer.status === 304 && (options.validators?.etag || options.validators?.lastModified)) return 'unchanged';
  const hintFor = (page: Buffer) => whereFeedIs(sourceUrl, NO_PAGE) ?? whereFeedIs(url.href, page);

  if (answer.status !== 200) {
    const isWrongLink = WRONG_LINK.includes(answer.status);
    const feedHint = isWrongLink ? hintFor(await readErrorPage(answer, signal)) : undefined;
    throw statusFailure(answer, { isRedirected, feedHint }, options.now);
  }
  const bytes = await readBody(answer, options.maxBytes);
  if (bytes === undefined)
    throw new SourceFailed(
      'the source is larger than --max-import-mb allows: raise that limit, or follow a smaller feed',
    );
  if (isWebPage(bytes)) throw webPageFailure(bytes, { isRedirected, feedHint: hintFor(bytes) });
  const charset = /;\s*charset="?([\w.:-]+)/i.exec(answer.header('content-type') ?? '')?.[1];
  const hasNextPage = /;\s*rel="?(?:[^";,]* )?next\b/i.test(answer.header('link') ?? '');
  return { bytes, charset, validators: validatorsOf(answer), hasNextPage };
}

/**
 * The file at a source's URL, or 'unchanged' if the validators still hold. It fails with a `SourceFailed`, or with the
 * reason of an aborted signal. Either way its connections are closed.
 */
export async function fetchSource(sourceUrl: string, options: FetchOptions): Promise<Fetched | 'unchanged'> {
  const { signal, timeoutMs } = options;
  signal?.throwIfAborted();
  const ending = new AbortController();
  // A look-up by the system cannot be cancelled, so the fetch does not wait for its work to stop.
  const ended = new Promise<never>((_, reject) =>
    ending.signal.addEventListener('abort', () => reject(ending.signal.reason)),
  );
  const tooSlow = `the source timed out, as it had not sent its file after ${timeoutMs / 1000} s: try again later, or raise --fetch-timeout`;
  const deadline = setTimeout(() => ending.abort(new SourceFailed(tooSlow)), timeoutMs);
  const stop = () => ending.abort(signal?.reason);
  // All the fetches of a service share one signal.
  if (signal !== undefined) setMaxListeners(0, signal);
  signal?.addEventListener('abort', stop);
  try {
    return await Promise.race([ended, download(sourceUrl, options, ending.signal)]);
  } catch (error) {
    ending.signal.throwIfAborted();
    throw error instanceof SourceFailed ? error : connectionFailure(error);
  } finally {
    clearTimeout(deadline);
    signal?.removeEventListener('abort', stop);
    ending.abort();
  }
}
