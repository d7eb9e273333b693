import { once } from 'node:events';
import { createServer, type IncomingHttpHeaders, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import { onEnd } from './lifetime.js';

/** A handler that always gives the same answer. */
export function sends(body: string | Buffer, headers = {}, status = 200): RequestListener {
  return (_request, response) => response.writeHead(status, headers).end(body);
}

/**
 * A source on loopback, which closes with the test. Set `handler` to change what it answers.
 * @example const source = await startSource(sends('title\nGig')); `${source.origin}/events.csv`
 */
export async function startSource(handler: RequestListener = sends(''), host = '127.0.0.1') {
  const requests: { url: string; headers: IncomingHttpHeaders }[] = [];
  const server = createServer((request, response) => {
    requests.push({ url: request.url ?? '', headers: request.headers });
    source.handler(request, response);
  });
  await once(server.listen(0, host), 'listening');
  const { port } = server.address() as AddressInfo;
  const close = async () => {
    server.close().closeAllConnections();
  };
  const connections = () => new Promise<number>((resolve) => server.getConnections((_error, count) => resolve(count)));
  const origin = `http://${host.includes(':') ? `[${host}]` : host}:${port}`;
  const source = { handler, requests, port, origin, url: `${origin}/feed`, connections, close };
  onEnd(close);
  return source;
}
