import { FORMATS } from '../http/formats.js';
import type { Method, Route } from '../lib/routing/index.js';
import { parsePattern } from '../lib/routing/pattern.js';
import type { ActionFacts } from './operations.js';
import { formatParameter, IF_MATCH, type Parameter, pathParameter } from './parameters.js';
import { ref, type Schema, TEXT } from './schemas.js';

type Content = Record<string, { schema: Schema }>;

export interface Response {
  description: string;
  headers?: Record<string, { description: string; schema: Schema }>;
  content?: Content;
}

export interface Operation {
  operationId: string;
  tags: [string];
  summary: string;
  description: string | undefined;
  security: { token: [] }[];
  parameters: Parameter[];
  requestBody: { required: true; content: Content } | undefined;
  responses: Record<string, Response>;
}

const HEADERS = {
  ETag: 'Strong, and particular to this representation',
  Link: 'The next page as rel="next", and the XML behind HTML as rel="alternate"',
  Location: 'The URL of what was made',
  'Handbill-Error': 'The cause, where the answer is HTML',
};
const ACCESS = { editor: "Needs an editor's or an admin's token.", admin: "Needs an admin's token." };
const SUCCESS = { 200: 'Done', 201: 'Made', 204: 'Done, with no body', 303: 'Done; Location has the next page' };

/** XML and forms carry the same fields as JSON, but as text in a shape of their own. */
function contentOf(types: readonly string[], schema: Schema | undefined): Content {
  return Object.fromEntries(types.map((type) => [type, { schema: (type.endsWith('json') && schema) || TEXT }]));
}

function headersOf(names: readonly (keyof typeof HEADERS)[]): Response['headers'] {
  return Object.fromEntries(names.map((name) => [name, { description: HEADERS[name], schema: TEXT }]));
}

function errorOf(description: string, { meta: { html } }: Route): Response {
  const problems =
    html === 'fragment' || html === 'page' ? [] : ['application/problem+json', 'application/problem+xml'];
  const content = contentOf([...problems, ...(html ? ['text/html'] : [])], ref('Problem'));
  return { description, content, ...(html && { headers: headersOf(['Handbill-Error']) }) };
}

function responsesOf(
  route: Route,
  method: Method,
  facts: ActionFacts,
  hasPathParams: boolean,
): Record<string, Response> {
  const { status = 200, takes, gives, formats = [], headers = [], parameters = [] } = facts;
  const { access } = route.meta;
  const types = facts.types ?? formats.flatMap((format) => FORMATS[format]?.[0] ?? []);
  const errors = Object.entries({
    400: takes && 'The body cannot be read',
    401: access && 'No token, or a wrong one',
    403:
      access === 'admin'
        ? "The token is not an admin's"
        : access && method !== 'GET' && 'The token may not edit that calendar',
    404: hasPathParams && 'There is no such thing',
    406: formats.length > 0 && 'No format on offer is acceptable',
    412: IF_MATCH.every((each) => parameters.includes(each)) && 'The event has changed since it was read',
    413: takes && 'The body is over the limit',
    415: takes && 'The type or encoding of the body is not supported',
    422:
      (takes || parameters.some((each) => each.in === 'query')) && 'Fields or parameters are wrong; errors names each',
    429: access && 'Too many wrong tokens from this address',
    default: 'Another error. A 503 has Retry-After',
  });
  return {
    [status]: {
      description: SUCCESS[status],
      headers: headersOf(headers),
      ...(types.length > 0 && { content: contentOf(types, gives) }),
    },
    ...(method === 'GET' && headers.includes('ETag') && { 304: { description: 'If-None-Match holds the ETag' } }),
    ...Object.fromEntries(errors.flatMap(([code, text]) => (text ? [[code, errorOf(text, route)]] : []))),
  };
}

function bodyOf(takes: Schema | 'file'): Operation['requestBody'] {
  const types = ['application/json', 'application/xml', 'application/x-www-form-urlencoded'];
  return { required: true, content: takes === 'file' ? contentOf(['*/*'], undefined) : contentOf(types, takes) };
}

export function operationOf(route: Route, method: Method, tag: string, facts: ActionFacts): Operation {
  const { access } = route.meta;
  const takes = (method === 'PUT' && facts.takesByPut) || facts.takes;
  const inPath = parsePattern(route.path).required.map(pathParameter);
  return {
    operationId: `${method.toLowerCase()}_${route.name}`,
    tags: [tag],
    summary: facts.summary,
    description: access && ACCESS[access],
    security: access ? [{ token: [] }] : [],
    parameters: [...inPath, ...(facts.parameters ?? []), ...(facts.formats ? formatParameter(facts.formats) : [])],
    requestBody: takes && bodyOf(takes),
    responses: responsesOf(route, method, facts, inPath.length > 0),
  };
}
