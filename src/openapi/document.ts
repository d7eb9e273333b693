import { type Route, RoutingError } from '../lib/routing/index.js';
import type { EventFields } from '../model/input.js';
import { VERSION } from '../settings/version.js';
import { type Operation, operationOf } from './operation.js';
import { ACTIONS } from './operations.js';
import { componentSchemas, type Schema } from './schemas.js';

export interface OpenApi {
  openapi: string;
  info: { title: string; version: string; description: string; license: { name: string; identifier: string } };
  servers: { url: string }[];
  tags: { name: string }[];
  paths: Record<string, Record<string, Operation>>;
  components: { schemas: Record<string, Schema>; securitySchemes: object };
}

const DESCRIPTION =
  'Events as JSON, XML, iCalendar and HTML widgets. The format is the extension of the path (.json, .xml, .html, ' +
  '.ics), else the format parameter, else Accept, else JSON. XML has the fields of the JSON under dashed names. ' +
  'Reading events needs nothing; writing needs "Authorization: Bearer TOKEN".';

/** @example templateOf('/events/:id(.:format)') // '/events/{id}' */
function templateOf(pattern: string): string {
  return pattern.replace('(.:format)', '').replace(/:(\w+)/g, '{$1}');
}

/** The API as the route table and the fields define it. A route that has no description is refused. */
export function openApiOf(table: readonly Route[], fields: EventFields, serverUrl: string): OpenApi {
  const paths: OpenApi['paths'] = {};
  // The editor's pages are no API.
  for (const route of table.filter(({ meta }) => (meta.audience ?? 'visitors') === 'visitors')) {
    const action = `${route.controller}#${route.action}`;
    const [tag, { [action]: facts } = {}] = Object.entries(ACTIONS).find(([, group]) => action in group) ?? [];
    if (tag === undefined || facts === undefined) throw new RoutingError(`The action ${action} is not described`);
    const operations = route.methods.map((method) => [method.toLowerCase(), operationOf(route, method, tag, facts)]);
    const path = templateOf(route.path);
    paths[path] = { ...paths[path], ...Object.fromEntries(operations) };
  }
  return {
    openapi: '3.1.0',
    info: {
      title: 'Handbill',
      version: VERSION,
      description: DESCRIPTION,
      license: { name: 'MIT', identifier: 'MIT' },
    },
    servers: [{ url: serverUrl }],
    tags: Object.keys(ACTIONS).map((name) => ({ name })),
    paths,
    components: { schemas: componentSchemas(fields), securitySchemes: { token: { type: 'http', scheme: 'bearer' } } },
  };
}
