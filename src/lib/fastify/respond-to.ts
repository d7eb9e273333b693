import type { FastifyReply, FastifyRequest } from 'fastify';
import { LRUCache } from 'lru-cache';
import {
  contentTypeOf,
  type FormatWish,
  HttpError,
  type MediaTypes,
  negotiate,
  render,
  type XmlOptions,
} from '../respond/index.js';
import { quote } from '../text/quote.js';

/** By format, in order of preference: a value, or a function that gives one and is called only if it is picked. */
export type Responders = Readonly<Record<string, unknown>>;
export type PickFormat = <Format extends string>(this: FastifyReply, offered: readonly Format[]) => Format;

const TOO_LATE =
  'The reply was sent before its answer was made: an async handler must return reply.respondTo(…) or reply.xslt(…)';

/**
 * What a request says about its format, for `negotiate`.
 * @example negotiate(formatWish(request), ['json', 'xml']).format ?? 'json'
 */
export function formatWish({ params, query, headers }: FastifyRequest): FormatWish {
  return { extension: formatIn(params), format: formatIn(query), accept: headers.accept };
}

function formatIn(values: unknown): string | undefined {
  return typeof values === 'object' && values !== null && 'format' in values ? String(values.format ?? '') : undefined;
}

/** Makes `reply.negotiate`. Clients send few different `Accept` headers, so each is parsed only once. */
export function formatPicker(mediaTypes: MediaTypes): PickFormat {
  const picked = new LRUCache<string, number>({ max: 500 });
  return function (offered) {
    const wish = formatWish(this.request);
    const named = wish.extension || wish.format;
    const key = named || wish.accept === undefined || wish.accept === '*/*' ? undefined : `${offered} ${wish.accept}`;
    const known = key === undefined ? undefined : picked.get(key);
    const { format, byAccept } =
      known === undefined ? negotiate(wish, offered, mediaTypes) : { format: offered[known], byAccept: true };
    if (byAccept) varyOnAccept(this);
    if (format === undefined) {
      const asked = named ? `the format ${quote(named)}` : `Accept: ${quote(wish.accept ?? '')}`;
      throw new HttpError(406, `There is no answer for ${asked}; the formats here are ${offered.join(', ')}`);
    }
    if (key !== undefined && known === undefined) picked.set(key, offered.indexOf(format));
    return format;
  };
}

function varyOnAccept(reply: FastifyReply): void {
  const vary = reply.getHeader('vary');
  if (vary === undefined) reply.header('vary', 'Accept');
  else if (!/(^|,)\s*(accept|\*)\s*(,|$)/i.test(String(vary))) reply.header('vary', `${vary}, Accept`);
}

/** The work of `reply.respondTo`. */
export function respondTo(
  reply: FastifyReply,
  responders: Responders,
  options: XmlOptions | undefined,
  mediaTypes: MediaTypes,
): FastifyReply {
  return sendLater(reply, async () => {
    if (Object.values(responders).includes(reply)) {
      throw new TypeError('A format that answers for itself must be a function: html: () => reply.xslt(…)');
    }
    const format = reply.negotiate(Object.keys(responders));
    const responder = responders[format];
    // A reply can be awaited, which ends when it has been sent.
    const value: unknown = await (typeof responder === 'function' ? responder() : responder);
    if (typeof responder === 'function' && isOver(reply)) return undefined;
    return [contentTypeOf(format, mediaTypes), render(format, value, options)];
  });
}

/**
 * Sends what `work` makes, or its error. The reply is returned at once, as `reply.send` does,
 * so that a handler which does not await it cannot leave a rejection unhandled.
 */
export function sendLater(
  reply: FastifyReply,
  work: () => Promise<[contentType: string, body: string | Uint8Array] | undefined>,
): FastifyReply {
  work()
    .then((answer) => {
      if (answer === undefined) return;
      if (reply.sent) reply.log.error(TOO_LATE);
      if (isOver(reply)) return;
      if (!reply.hasHeader('content-type')) reply.type(answer[0]);
      reply.send(answer[1]);
    })
    .catch((error: unknown) => void reply.send(error instanceof Error ? error : new Error(String(error))));
  return reply;
}

function isOver(reply: FastifyReply): boolean {
  return reply.sent || reply.raw.destroyed;
}
