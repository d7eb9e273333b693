import { createHash } from 'node:crypto';
import type { FastifyReply } from 'fastify';
import { issuedTags } from './entity-tags.js';
import { isRead } from './methods.js';

/** A finished representation, ready to be sent any number of times. */
export interface Answer {
  readonly body: Buffer;
  readonly etag: string;
  readonly headers: Readonly<Record<string, string>>;
  /** Bytes of memory that it holds. */
  readonly size: number;
  /** In seconds since 1970: when the clock alone makes it wrong. */
  readonly goodUntil: number;
  /** As it was given, for the headers of an answer that is about to expire. */
  readonly maxAge: number | undefined;
  readonly expires: number;
  /** Whether it is better than nothing when it may be out of date and no new one can be made. */
  readonly outlivesSource: boolean;
}

export interface AnswerParts {
  /** The whole `Content-Type`. */
  type: string;
  body: string;
  /** URLs by relation, for the `Link` header. */
  links?: Readonly<Record<string, string | undefined>> | undefined;
  /** From `versionOf`, where the answer shows one event. `If-Match` is held against it. */
  version?: string | undefined;
  /** In seconds since 1970: when the clock alone makes the answer wrong. */
  goodUntil?: number | undefined;
  /** As `goodUntil`, but it binds proxies and browsers too. For an answer that shows the date or the time. */
  expires?: number | undefined;
  /** Given for widgets and feeds, which others may keep this long. Data for programs is always checked again. */
  maxAge?: number | undefined;
  headers?: Readonly<Record<string, string>> | undefined;
}

/** For what is not public. */
export const PRIVATE = { 'cache-control': 'private, no-store' } as const;

/** What an entry costs beside its body and headers: objects, and the cache's own books. */
const OVERHEAD_BYTES = 1024;

export function digest(content: string | Buffer): string {
  return createHash('sha1').update(content).digest('hex').slice(0, 20);
}

/** Not from Node's shared pool, where one small body that is kept would hold on to a whole slab. */
function encodeUtf8(text: string): Buffer {
  const bytes = Buffer.allocUnsafeSlow(Buffer.byteLength(text));
  bytes.write(text);
  return bytes;
}

function cacheControl(maxAge: number | undefined, staleFor = maxAge): string {
  if (maxAge === undefined) return 'no-cache';
  return `public, max-age=${maxAge}, stale-while-revalidate=${staleFor}, stale-if-error=86400`;
}

/** @example answerOf({ type: 'text/html; charset=utf-8', body: html, maxAge: 60 }) */
export function answerOf(parts: AnswerParts): Answer {
  const { type, links = {}, version, goodUntil = Infinity, expires = Infinity, maxAge } = parts;
  const body = encodeUtf8(parts.body);
  const etag = version === undefined ? `"${digest(body)}"` : `"${version}-${digest(body)}"`;
  const link = Object.entries(links)
    .flatMap(([relation, url]) => (url === undefined ? [] : `<${url}>; rel="${relation}"`))
    .join(', ');
  const headers = { 'content-type': type, etag, 'cache-control': cacheControl(maxAge), ...parts.headers };
  return {
    body,
    etag,
    headers: link === '' ? headers : { ...headers, link },
    goodUntil: Math.min(goodUntil, expires),
    maxAge,
    expires,
    size: body.length + link.length + OVERHEAD_BYTES,
    outlivesSource: maxAge !== undefined,
  };
}

/** The answer with a `Cache-Control` that lets no other cache show it after it expires. */
export function asOf(now: number, answer: Answer): Answer {
  // nginx does not store what has `max-age=0`, and would have nothing to show in an outage.
  const left = Math.max(1, Math.floor(answer.expires - now));
  if (answer.maxAge === undefined || left >= 2 * answer.maxAge) return answer;
  const maxAge = Math.min(answer.maxAge, left);
  return { ...answer, headers: { ...answer.headers, 'cache-control': cacheControl(maxAge, left - maxAge) } };
}

/**
 * Sends an answer, or a 304 to a read that holds its ETag. `*` and `If-Modified-Since` never give a 304:
 * nginx passes on those of the page that includes a widget, and would leave a hole in it.
 */
export function sendAnswer(reply: FastifyReply, answer: Pick<Answer, 'body' | 'etag' | 'headers'>): FastifyReply {
  reply.headers(answer.headers);
  const held = reply.request.headers['if-none-match'];
  const isHeld = held !== undefined && issuedTags(held).includes(answer.etag) && isRead(reply.request);
  return isHeld ? reply.code(304).removeHeader('content-type').send() : reply.send(answer.body);
}
