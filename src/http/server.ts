import type { Socket } from 'node:net';
import type { FastifyInstance, FastifyReply, FastifyServerOptions } from 'fastify';
import type { RouteSet } from '../lib/routing/index.js';
import { megabytesToBytes } from '../settings/derived.js';
import type { Settings } from '../settings/table.js';
import { answerClientError } from './client-errors.js';
import { sendRoutingError } from './error-handler.js';
import { isRead } from './methods.js';

const LONGEST_HEADERS_MS = 10_000;
const IDLE_SWEEP_MS = 50;

/** A proxy may pass on the path of `--base-url`, or strip it. Where a URL could be either, it is taken as stripped. */
function withoutBasePath(routes: RouteSet, basePath: string): FastifyServerOptions['rewriteUrl'] {
  return ({ method = 'GET', url = '/' }) => {
    const rest = url.slice(basePath.length);
    const isUnderBase = url.startsWith(basePath) && /^(?:[/?]|$)/.test(rest);
    if (!isUnderBase) return url;
    const [inner, { route } = {}] = [rest.replace(/^\/?/, '/'), routes.recognize(method, url)];
    // Under the base path /admin, the editor's /admin/events must not take the place of the API's /events.
    return route === undefined || (route.meta.audience && routes.recognize(method, inner)) ? inner : url;
  };
}

/** Fastify's options for sizes, time-outs and proxies. */
export function serverOptions(settings: Settings, routes: RouteSet): FastifyServerOptions & { http: object } {
  const requestTimeout = Math.round(settings.requestTimeout * 1000);
  const basePath = new URL(routes.baseUrl).pathname.replace(/\/$/, '');
  return {
    bodyLimit: megabytesToBytes(settings.maxBodyMb),
    requestTimeout,
    // Ends a connection whose client has stopped reading. It is longer, so that a slow sender gets its 408 first.
    connectionTimeout: 2 * requestTimeout + 1000,
    http: {
      requestTimeout,
      headersTimeout: Math.min(requestTimeout, LONGEST_HEADERS_MS),
      connectionsCheckingInterval: 500,
    },
    trustProxy: settings.trustProxy ?? false,
    // Opening may wait for another instance's migration or import.
    pluginTimeout: 0,
    return503OnClosing: false,
    frameworkErrors: sendRoutingError,
    clientErrorHandler: answerClientError,
    ...(basePath !== '' && { rewriteUrl: withoutBasePath(routes, basePath) }),
  };
}

/** Until the answer to a write begins, a quiet connection means that we are at work, as on a long import. */
export function outwaitOwnWork({ request, raw }: FastifyReply): void {
  if (isRead(request)) return;
  raw.on('timeout', (socket: Socket) => raw.headersSent && socket.destroy());
}

/**
 * Lets `close()` end as soon as the requests under way have. Node closes only the connections that are idle at first,
 * and stops timing out slow clients.
 */
export function drainOnClose(app: FastifyInstance, settings: Settings): void {
  const { server } = app;
  const sockets = new Set<Socket>();
  server.on('connection', (socket) => sockets.add(socket.once('close', () => sockets.delete(socket))));

  // To Node, a connection is idle while its last answer is still being sent, and busy before its first request.
  const closeIdle = server.closeIdleConnections.bind(server);
  server.closeIdleConnections = () => {
    if (![...sockets].some((socket) => socket.writableLength > 0)) closeIdle();
  };
  function closeUnused(): void {
    for (const socket of sockets) if (socket.bytesRead === 0) socket.destroy();
    server.closeIdleConnections();
  }

  app.addHook('preClose', async () => {
    if (!server.listening) return;
    const sweep = setInterval(closeUnused, IDLE_SWEEP_MS).unref();
    const deadline = setTimeout(() => server.closeAllConnections(), settings.requestTimeout * 1000).unref();
    server.once('close', () => {
      clearInterval(sweep);
      clearTimeout(deadline);
    });
  });
}
