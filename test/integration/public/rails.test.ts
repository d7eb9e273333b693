import { readFileSync } from 'node:fs';
import Fastify from 'fastify';
import { afterAll, describe, expect, it } from 'vitest';
import handbill, { type Action } from '../../../src/lib/fastify/index.js';
import { fromXml, HttpError, renderProblem, toXml, type XmlType } from '../../../src/lib/respond/index.js';
import { snakeCase } from '../../../src/lib/respond/inflect.js';
import { drawRoutes, type Helper } from '../../../src/lib/routing/index.js';
import { SHARED } from './shared-folder.js';

type Fields = Record<string, unknown>;

/** Reads a recording, with each object passed through `revive`. */
function recorded<Shape>(name: string, revive: (value: Fields) => unknown = (value) => value): Shape {
  const text = readFileSync(new URL(`rails/${name}.json`, SHARED), 'utf8');
  return JSON.parse(text, (_key, value) => (typeof value === 'object' && value !== null ? revive(value) : value));
}

describe('route helpers', () => {
  interface Case {
    name: string;
    call: string;
    args: unknown[];
    options: Fields;
    result?: string;
    error?: { message: string };
  }
  const { cases, named_routes } = recorded<{ cases: Case[]; named_routes: Fields }>('routes', (value) =>
    '$to_param' in value ? { toParam: () => value.$to_param } : value,
  );
  const routes = drawRoutes((map) => [
    map.root('events#index'),
    map.resources('events', { member: { widget: 'get' }, collection: { upcoming: 'get' } }, (event) =>
      event.resources('comments', { only: ['index', 'show'] }),
    ),
    map.get('calendar/:year(/:month(/:day))', { to: 'events#calendar', as: 'calendar' }),
    map.get('files/*path', { to: 'files#show', as: 'file' }),
    map.get('whats-on/:city', { to: 'events#index', as: 'whats_on' }),
    map.get('feed', { to: 'events#index', as: 'feed', defaults: { format: 'xml' } }),
    map.get('archive/:year', { to: 'events#index', as: 'archive', constraints: { year: /\d{4}/ } }),
  ]);

  it('has the names and patterns of Rails', () => {
    expect(Object.fromEntries([...routes.named].map(([name, route]) => [name, route.path]))).toEqual(named_routes);
  });

  it.each(cases)('$name', ({ call, args, options, result, error }) => {
    const helper: Helper = Reflect.get(routes, call);
    if (error === undefined) {
      expect(helper(...args, options)).toBe(result);
      if (Object.keys(options).length === 0) expect(helper(...args)).toBe(result);
    } else {
      expect(() => helper(...args, options)).toThrow(`"${/\[:(\w+)\]$/.exec(error.message)?.[1] ?? 'host'}"`);
    }
  });
});

describe('negotiation', () => {
  const show: Action = (_request, reply) => reply.respondTo({ json: {}, xml: {}, html: '<p></p>' });
  const routes = drawRoutes((map) => map.resources('events', { only: ['show'] }));
  const app = Fastify().register(handbill, { routes, controllers: { events: { show } } });
  afterAll(() => app.close());

  const cases = recorded<{ path: string; accept: string | null; expected: string | number }[]>('negotiation');
  it.each(cases)('$path with $accept is $expected', async ({ path, accept, expected }) => {
    const { statusCode, headers } = await app.inject({ url: path, headers: accept === null ? {} : { accept } });
    expect(statusCode === 200 ? /\/(\w+)/.exec(String(headers['content-type']))?.[1] : statusCode).toBe(expected);
    expect(headers.vary).toBe(path === '/events/1' ? 'Accept' : undefined);
  });
});

interface XmlCase {
  name: string;
  op: string;
  kind?: string;
  input: Fields;
  options?: { root?: string; skip_instruct?: boolean; skip_types?: boolean; dasherize?: boolean };
  xml: string;
  result?: unknown;
  error?: string;
}

describe('to_xml', () => {
  // Rails casts a time to whole seconds before writing it; here a typed value is text that is written as it is.
  const { cases } = recorded<{ cases: XmlCase[] }>('xml', (value) =>
    value.$type === 'datetime' ? String(value.value).replace(/\.\d+/, '') : '$type' in value ? value.value : value,
  );
  const timestamps = { date: 'date', created_at: 'datetime', updated_at: 'datetime' };

  /** The contract's differences: `datetime`, alphabetical order, and text as typed (Rails loses CR and U+0085). */
  function inOurShape(xml: string, kind: string | undefined): string {
    const spelled = xml.replaceAll('dateTime', 'datetime').replaceAll('\r', '&#13;').replaceAll('…', '\x85');
    if (kind === 'array') return spelled;
    const margin = kind === 'collection' ? ' {4}' : ' {2}';
    const field = `^${margin}<([\\w-]+)(?:[^>]*/>|[^]*?</\\1>)\n`;
    const run = new RegExp(`(?:${field})+`, 'gm');
    return spelled.replace(run, (fields) => fields.match(new RegExp(field, 'gm'))?.sort().join('') ?? '');
  }

  it.each(cases.filter(({ op, kind }) => op === 'to_xml' && kind !== 'errors'))('$name', (each) => {
    const { kind, input, options = {} } = each;
    const records =
      kind === 'collection' && Array.isArray(input) ? input.map((record) => record.attributes) : undefined;
    const columns = Object.entries(input.column_types ?? (records ? timestamps : {}));
    const types = columns.filter(([, type]) => !['string', 'text', null].includes(type));
    const xml = toXml(records ?? input.attributes ?? input, {
      root: options.root ?? (input.model ? snakeCase(String(input.model)) : records?.length ? 'events' : undefined),
      types: Object.fromEntries(types) as Record<string, XmlType>,
      declaration: !options.skip_instruct,
      skipTypes: options.skip_types,
      dasherize: options.dasherize,
    });
    expect(xml).toBe(inOurShape(each.xml, kind));
  });

  it.each(cases.filter(({ kind }) => kind === 'errors'))('$name, as a problem document', ({ input }) => {
    const errors = input as Record<string, string[]>;
    const { problem } = fromXml(renderProblem(new HttpError(422, 'Not valid', { errors }), 'xml').body);
    const listed = Object.entries(errors).map(([field, [message]]) => [field, { i: message }]);
    expect(problem).toMatchObject({ status: '422', errors: listed.length === 0 ? null : Object.fromEntries(listed) });
  });
});

describe('from_xml', () => {
  const { cases } = recorded<{ cases: XmlCase[] }>('xml', (value) => {
    if (!('$type' in value)) return value;
    if (value.$type !== 'datetime')
      return ['decimal', 'float'].includes(String(value.$type)) ? Number(value.value) : value.value;
    const instant = Date.parse(String(value.value));
    return { asymmetricMatch: (text: string) => Date.parse(text) === instant };
  });

  /** Where Rails guesses, the contract has an error: these are its status and the fields that it names. */
  const refused = new Map<string, [status: number, fields: string[]]>([
    ['integers', [422, ['d', 'e']]],
    ['booleans', [422, ['e', 'f']]],
    ['invalid date', [422, ['date']]],
    ['undeclared entity', [400, []]],
    ['empty document', [400, []]],
  ]);

  it.each(cases.filter(({ op }) => op === 'from_xml'))('$name', ({ name, xml, result, error }) => {
    const read = (): unknown => fromXml(Buffer.from(xml));
    const [status, fields = []] = refused.get(name) ?? (error === undefined ? [] : [400]);
    const event = (result as { event?: Fields } | undefined)?.event;
    if (status === undefined) {
      // Text stays as typed, and so `<b></b>` is empty text.
      expect(read()).toEqual(name === 'empty elements' ? { event: { ...event, b: '' } } : result);
      return;
    }
    const errors =
      status === 422 ? Object.fromEntries(fields.map((field) => [field, [expect.any(String)]])) : undefined;
    expect(read).toThrow(expect.objectContaining({ status, errors }));
    if (status === 422 && event !== undefined) {
      const right = Object.fromEntries(Object.entries(event).filter(([field]) => !fields.includes(field)));
      expect(fromXml(xml, { keepWrongValues: true })).toMatchObject({ event: right });
    }
  });
});
