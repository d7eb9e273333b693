import { maxHeaderSize, STATUS_CODES } from 'node:http';
import type { Socket } from 'node:net';
import type { ConnectionError, FastifyInstance } from 'fastify';
import { HttpError } from '../lib/respond/index.js';
import { errorContent, errorFormat } from './error-handler.js';
import { pathOf } from './logging.js';
import { encodingFault, percentEncoded, type RefusedRequest, readRefusedRequest } from './refused-request.js';

interface Refusal {
  status: number;
  /** Holds no value from the request, so that it can be logged. */
  cause: string;
  /** For the client alone. */
  mendedUrl?: string;
}

const TOO_SLOW = 'The request did not arrive in time (--request-timeout)';
const TOO_LARGE = `The URL and headers are over the limit of ${maxHeaderSize} bytes (Node's --max-http-header-size)`;

function refusalOf(error: ConnectionError, request: RefusedRequest | undefined): Refusal {
  if (error.code === 'ERR_HTTP_REQUEST_TIMEOUT') return { status: 408, cause: TOO_SLOW };
  if (error.code === 'HPE_HEADER_OVERFLOW') return { status: 431, cause: TOO_LARGE };
  const fault = request && encodingFault(request.url);
  if (fault) return { status: 400, cause: fault, mendedUrl: percentEncoded(request.url) };
  const remedy = error.code === 'HPE_INVALID_URL' ? '; percent-encode the URL as UTF-8' : '';
  return { status: 400, cause: `The request is not valid HTTP (${error.message})${remedy}` };
}

function responseTo(request: RefusedRequest | undefined, { status, cause, mendedUrl }: Refusal): string {
  const error = new HttpError(status, mendedUrl === undefined ? cause : `${cause}: ${mendedUrl}`);
  const { headers, body } = errorContent(error, request ? errorFormat(request, request.wish) : 'json');
  const lines = Object.entries({
    ...headers,
    'content-length': Buffer.byteLength(body),
    'cache-control': 'no-store',
    'x-content-type-options': 'nosniff',
    date: new Date().toUTCString(),
    connection: 'close',
  }).map(([name, value]) => `${name}: ${value}\r\n`);
  return `HTTP/1.1 ${status} ${STATUS_CODES[status]}\r\n${lines.join('')}\r\n${request?.method === 'HEAD' ? '' : body}`;
}

/** Answers and logs what Node refuses before there is a request for Fastify to route. */
export function answerClientError(this: FastifyInstance, error: ConnectionError, socket: Socket): void {
  if (socket.writable && error.code !== 'ECONNRESET') {
    const request = readRefusedRequest(error);
    const refusal = refusalOf(error, request);
    const path = request && percentEncoded(pathOf(request));
    const line = { method: request?.method, path, status: refusal.status, ip: socket.remoteAddress };
    // Browsers open spare connections, and never use some of them.
    if (socket.bytesRead > 0) this.log.warn(line, refusal.cause);
    socket.write(responseTo(request, refusal));
  }
  socket.destroy();
}
