import type { IncomingMessage, OutgoingHttpHeader, ServerResponse } from 'node:http';
import type { FastifyInstance, FastifyReply } from 'fastify';
import { LRUCache } from 'lru-cache';
import type { Answer, AnswerCache } from './answer.js';
import { logsRequests, pathOf, type RequestLine } from './logging.js';
import type { Metrics } from './metrics.js';
import { routeOf } from './route-meta.js';

/** How Fastify answered a URL the last time that the cache had it. */
interface Shortcut {
  readonly key: string;
  readonly route: string;
  /** Tells that answer from a later one under the same key, without keeping its body alive. */
  readonly madeFrom: Answer['headers'];
  /** Names and values in turn, as `writeHead` takes them. */
  readonly headers: readonly OutgoingHttpHeader[];
}

export interface ShortcutOptions {
  cache: AnswerCache;
  metrics: Metrics;
  idOf(request: IncomingMessage): string;
  trustsProxies: boolean;
}

const MOST_BYTES = 2 * 1024 * 1024;
const ENTRY_BYTES = 1024;

/** All that a cached read depends on. Anything with a token or a condition goes the long way. */
function nameOf({ method, headers }: IncomingMessage, url: string | undefined): string | undefined {
  if (method !== 'GET' || headers.authorization !== undefined || headers['if-none-match'] !== undefined) return;
  return headers.accept === undefined ? url : `${url} ${headers.accept}`;
}

function shortcutOf(reply: FastifyReply, key: string, answer: Answer): Shortcut {
  const { 'x-request-id': _ownId, ...sent } = reply.getHeaders();
  const headers = Object.entries(sent).flatMap(([name, value]) => [name, String(value)]);
  return { key, route: routeOf(reply.request)?.name ?? '', madeFrom: answer.headers, headers };
}

/**
 * Answers a request that was a cache hit before, ahead of Fastify, with the same headers and bytes. Routing, hooks and
 * building the headers are a third of the cost of a hit. No hook sees such a request, so this is not for an app that
 * another program may add to.
 */
export function takeShortcuts(app: FastifyInstance, { cache, metrics, idOf, trustsProxies }: ShortcutOptions): void {
  const { server, log } = app;
  const isLogged = logsRequests(log);
  // Only Fastify can work out the client's address for the log.
  if (isLogged && trustsProxies) return;
  const known = new LRUCache<string, Shortcut>({
    maxSize: MOST_BYTES,
    sizeCalculation: (_shortcut, name) => ENTRY_BYTES + 4 * name.length,
  });

  cache.onHit = (reply, key, answer) => {
    const name = nameOf(reply.request.raw, reply.request.originalUrl);
    if (name !== undefined && reply.statusCode === 200) known.set(name, shortcutOf(reply, key, answer));
  };

  function answered(request: IncomingMessage, response: ServerResponse): boolean {
    const name = server.listening ? nameOf(request, request.url) : undefined;
    const shortcut = name === undefined ? undefined : known.get(name);
    const answer = shortcut && cache.find(shortcut.key, (found) => found.headers === shortcut.madeFrom);
    if (shortcut === undefined || answer === undefined) return false;
    const { route, headers } = shortcut;
    const reqId = idOf(request);
    response.writeHead(200, [...headers, 'x-request-id', reqId]).end(answer.body);
    metrics.countRequest(route, 200);
    if (!isLogged) return true;
    const ip = request.socket.remoteAddress;
    const line: RequestLine = { method: 'GET', path: pathOf(request), route, status: 200, ms: 0, ip };
    log.info({ reqId, ...line }, 'request');
    return true;
  }

  server.removeAllListeners('request').on('request', (request, response) => {
    if (!answered(request, response)) app.routing(request, response);
  });
}
