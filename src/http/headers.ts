import type { FastifyReply, FastifyRequest } from 'fastify';

const EXPOSED = 'ETag, Link, Handbill-Error';
const PREFLIGHT = {
  'access-control-allow-methods': 'GET, HEAD',
  'access-control-allow-headers': '*',
  'access-control-max-age': '86400',
};

/**
 * What every answer has. Nothing here forbids framing or reading from another site, since that is what widgets are for.
 * Reads are open to any origin. Writes are not: a page on another site gets no leave to send a token.
 */
export function setCommonHeaders(request: FastifyRequest, reply: FastifyReply): void {
  reply.header('x-content-type-options', 'nosniff').header('x-request-id', request.id);
  const { method } = request;
  if (method !== 'GET' && method !== 'HEAD' && method !== 'OPTIONS') return;
  reply.header('access-control-allow-origin', '*').header('access-control-expose-headers', EXPOSED);
  if (method === 'OPTIONS') reply.headers(PREFLIGHT);
}
