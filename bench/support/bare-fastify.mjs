// The limit for a cached answer: Fastify with no hooks, sending the bytes of a file.
import { readFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import Fastify, { LogController } from 'fastify';
import { standardErrorLog } from '../../dist/http/log-stream.js';

const TYPES = { html: 'text/html', json: 'application/json', xml: 'application/xml' };
const options = {
  port: { type: 'string' },
  'log-level': { type: 'string' },
  headers: { type: 'string', default: '{}' },
};
const { values, positionals: files } = parseArgs({ options, allowPositionals: true });

/** One line a request, as Handbill writes. Fastify's own two lines, each with its own write, would be easier to beat. */
class OneLine extends LogController {
  incomingRequest() {}

  requestCompleted(_error, { log, method, url, ip }, { statusCode, elapsedTime }) {
    log.info(
      { method, path: url, route: 'bare', status: statusCode, ms: Math.round(elapsedTime * 10) / 10, ip },
      'request',
    );
  }
}

const headers = JSON.parse(values.headers);
const level = values['log-level'];
const app = Fastify(level && { logger: { level, stream: standardErrorLog() }, logController: new OneLine() });
for (const file of files) {
  const format = file.split('.').at(-1);
  const [bytes, type] = [readFileSync(file), `${TYPES[format]}; charset=utf-8`];
  app.get(`/${format}`, (_request, reply) => void reply.type(type).send(bytes));
  app.get(`/with-headers/${format}`, (_request, reply) => void reply.headers(headers).send(bytes));
}
await app.listen({ host: '127.0.0.1', port: Number(values.port) });
