import { randomBytes } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import {
  type FastifyBaseLogger,
  type FastifyReply,
  type FastifyRequest,
  type FastifyServerOptions,
  LogController,
} from 'fastify';
import type { Settings } from '../settings/table.js';
import { routeOf } from './route-meta.js';

export interface LogStream {
  write(line: string): void;
}

/** The URL without its query, which can hold a secret that a client put there by mistake. */
export function pathOf({ url = '' }: { url?: string }): string {
  const end = url.indexOf('?');
  return end === -1 ? url : url.slice(0, end);
}

/** What is logged of each request: no header, and no query. */
interface RequestLine {
  method: string;
  path: string;
  route: string | undefined;
  status: number;
  ms: number;
  ip: string | undefined;
}

function logsRequests({ level }: FastifyBaseLogger): boolean {
  return level === 'info' || level === 'debug' || level === 'trace';
}

class RequestLines extends LogController {
  override incomingRequest(): void {}

  override requestCompleted(err: Error | null | undefined, request: FastifyRequest, reply: FastifyReply): void {
    if (!err && !logsRequests(request.log)) return;
    const { method, ip } = request;
    const ms = Math.round(reply.elapsedTime * 10) / 10;
    const line: RequestLine = {
      method,
      path: pathOf(request),
      route: routeOf(request)?.name,
      status: reply.statusCode,
      ms,
      ip,
    };
    if (err) request.log.error({ ...line, err }, 'request failed');
    else request.log.info(line, 'request');
  }
}

/** Ids are unique across instances. One from a proxy is kept, if it is plain enough for a log and a header. */
function requestIds(): (request: IncomingMessage) => string {
  const instance = randomBytes(5).toString('hex');
  let count = 0;
  return ({ headers }) => {
    const given = headers['x-request-id'];
    return typeof given === 'string' && /^[\w.-]{1,100}$/.test(given) ? given : `${instance}-${++count}`;
  };
}

export function loggingOptions(level: Settings['logLevel'], stream: LogStream): FastifyServerOptions {
  const req = (request: FastifyRequest): { method: string; url: string } => {
    return { method: request.method, url: pathOf(request) };
  };
  // At the level trace, @fastify/multipart logs these, and the cookie is among them.
  const busboyOptions = (): undefined => undefined;
  return {
    logger: { level, stream, serializers: { req, busboyOptions } },
    logController: new RequestLines(),
    genReqId: requestIds(),
  };
}
