import type { onSendHookHandler, RouteOptions } from 'fastify';

const dropLength: onSendHookHandler = (_request, reply, _payload, done) => {
  if (reply.statusCode === 304 || reply.statusCode === 204) reply.removeHeader('content-length');
  done();
};

/**
 * An `onRoute` hook for the table's HEAD routes. Fastify gives a HEAD with no payload `Content-Length: 0`, which on a
 * 304 tells a cache that its copy is empty.
 */
export function mendHeadLength(route: RouteOptions): void {
  if (route.method === 'HEAD' && route.config?.route) route.onSend = [route.onSend ?? [], dropLength].flat();
}
