// The limit for a cached answer: Fastify with no hooks and no log, sending the bytes of a file.
import { readFileSync } from 'node:fs';
import Fastify from 'fastify';

const [port, ...files] = process.argv.slice(2);
const TYPES = { html: 'text/html', json: 'application/json', xml: 'application/xml' };

const app = Fastify();
for (const file of files) {
  const format = file.split('.').at(-1);
  const [bytes, type] = [readFileSync(file), `${TYPES[format]}; charset=utf-8`];
  app.get(`/${format}`, (_request, reply) => void reply.type(type).send(bytes));
}
await app.listen({ host: '127.0.0.1', port: Number(port) });
