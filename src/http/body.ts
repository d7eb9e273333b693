import type { FastifyInstance, FastifyRequest } from 'fastify';
import { HttpError, readBody } from '../lib/respond/index.js';
import { quote } from '../lib/text/quote.js';
import { InvalidFields } from '../lib/validation/faults.js';
import { isRecord } from '../lib/validation/field.js';
import { Wrong } from '../lib/validation/wrong.js';

/** Leaves every body as bytes, for the action to read as a record or as a file. */
export function takeBodiesAsBytes(app: FastifyInstance): void {
  app.removeAllContentTypeParsers();
  // The body is there already if `readPaced` has read it.
  app.addContentTypeParser('*', { parseAs: 'buffer' }, (request, bytes, done) => done(null, request.body ?? bytes));
}

/** The body as it was sent; empty if there was none. */
export function bytesIn({ body, headers }: FastifyRequest): Buffer {
  const encoding = headers['content-encoding'] ?? 'identity';
  if (encoding.toLowerCase() !== 'identity') {
    throw new HttpError(415, `The content encoding ${quote(encoding)} is not supported; send the body as it is`);
  }
  return Buffer.isBuffer(body) ? body : Buffer.alloc(0);
}

function read(request: FastifyRequest, maxDepth: number, keepWrongValues: boolean): unknown {
  return readBody(bytesIn(request), request.headers['content-type'], { maxDepth, keepWrongValues });
}

/**
 * The fields in a body, whether they are bare or under the record's name.
 * @example fieldsIn(request, 'event', 100) // { title: 'Lantern Night' } for `event[title]=Lantern+Night`
 */
export function fieldsIn(request: FastifyRequest, name: string, maxDepth: number): Record<string, unknown> {
  try {
    return unwrapped(read(request, maxDepth, false), name);
  } catch (error) {
    if (!(error instanceof HttpError) || error.errors === undefined) throw error;
    // XML values that are not of their type go on as faults, so that one answer names the other wrong fields too.
    const fields = unwrapped(read(request, maxDepth, true), name);
    const wrong = Object.entries(error.errors);
    if (!wrong.every(([key]) => Object.hasOwn(fields, key))) throw error;
    return { ...fields, ...Object.fromEntries(wrong.map(([key, messages]) => [key, new Wrong(messages.join('; '))])) };
  }
}

function unwrapped(body: unknown, name: string): Record<string, unknown> {
  if (body === undefined) throw new HttpError(400, `The body is empty; send the ${name} as JSON, XML or a form`);
  if (!isRecord(body)) throw new HttpError(400, `The body must be one ${name}, as an object with its fields`);
  if (!Object.hasOwn(body, name)) return body;
  const { [name]: wrapped, ...beside } = body;
  const inner = wrapped === null || wrapped === '' ? {} : wrapped;
  if (!isRecord(inner)) throw new InvalidFields({ [name]: ['must be an object with the fields'] });
  const twice = Object.keys(beside).find((key) => Object.hasOwn(inner, key));
  if (twice !== undefined) throw new InvalidFields({ [twice]: [`is given both inside "${name}" and beside it`] });
  return { ...beside, ...inner };
}
