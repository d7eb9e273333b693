import type { EventFields } from '../events/fields.js';
import type { Field } from '../lib/validation/field.js';
import { USER_FIELDS } from '../users/user.js';

/** As much of JSON Schema as this folder reads back. */
export interface Schema {
  $ref?: string;
  type?: string | string[];
  format?: string;
  description?: string;
  default?: unknown;
  enum?: readonly string[];
  readOnly?: boolean;
  items?: Schema;
  anyOf?: Schema[];
  properties?: Record<string, Schema>;
  required?: string[];
  additionalProperties?: Schema | boolean;
}

export type SchemaName =
  | 'Event'
  | 'EventInput'
  | 'Override'
  | 'User'
  | 'UserInput'
  | 'Token'
  | 'ImportReport'
  | 'Notice'
  | 'Route'
  | 'Health'
  | 'Problem';

export const TEXT: Schema = { type: 'string' };
const INTEGER: Schema = { type: 'integer' };

export function ref(name: SchemaName): Schema {
  return { $ref: `#/components/schemas/${name}` };
}

export function listOf(items: Schema): Schema {
  return { type: 'array', items };
}

export function schemasOf(fields: Record<string, Field<unknown>>): Record<string, Schema> {
  return Object.fromEntries(Object.entries(fields).map(([name, { schema }]) => [name, schema as Schema]));
}

function objectOf(description: string, properties: Record<string, Schema>, optional: string[] = []): Schema {
  const required = Object.keys(properties).filter((name) => !optional.includes(name));
  return {
    type: 'object',
    description,
    properties,
    ...(required.length > 0 && { required }),
    additionalProperties: false,
  };
}

function eventSchemas(fields: EventFields): Record<'Event' | 'EventInput' | 'Override', Schema> {
  const { sequence: _onlyInExports, ...own } = schemasOf(fields.event);
  const input: Record<string, Schema> = { ...own, overrides: { ...own.overrides, items: ref('Override') } };
  // A body may leave these null; an answer never does.
  const assigned = Object.entries({ id: 'integer', uid: 'string', created_at: 'string', updated_at: 'string' });
  const served = { ...input, ...Object.fromEntries(assigned.map(([name, type]) => [name, { ...input[name], type }])) };
  const ofSeries = ['added_dates', 'removed_dates', 'overrides', 'series_id', 'original_date'];
  const override = schemasOf(fields.override);
  return {
    Event: objectOf('An event, a series, or one occurrence of a series', served, ofSeries),
    EventInput: objectOf('POST and PUT need a title. Read-only fields are passed over', input, Object.keys(input)),
    Override: objectOf('How one occurrence differs from its series', override, Object.keys(override).slice(1)),
  };
}

/** The schemas that check requests, and those of the few answers that are never sent back. */
export function componentSchemas(fields: EventFields): Record<SchemaName, Schema> {
  const user = schemasOf(USER_FIELDS);
  const token: Schema = { ...TEXT, description: 'The secret, shown only when it is made' };
  const [counted, notices] = [{ created: INTEGER, updated: INTEGER, unchanged: INTEGER }, listOf(ref('Notice'))];
  const errors: Schema = { type: 'object', additionalProperties: listOf(TEXT), description: 'Messages by field' };
  return {
    ...eventSchemas(fields),
    User: objectOf('An account', { ...user, token }, ['tokens', 'token']),
    UserInput: objectOf('A new user needs a name', user, Object.keys(user)),
    Token: objectOf('A new token', { id: INTEGER, token }),
    ImportReport: objectOf('What an import did, or would do', { ...counted, skipped: notices, warnings: notices }),
    Notice: objectOf('Something to know about one place in a file', { place: TEXT, cause: TEXT }),
    Route: objectOf('One row of the route table', {
      name: { type: ['string', 'null'] },
      methods: listOf(TEXT),
      path: TEXT,
      controller: TEXT,
      action: TEXT,
    }),
    Health: objectOf('The service and its database answer', { status: TEXT, database: TEXT }),
    Problem: objectOf(
      'An RFC 9457 problem document',
      { type: TEXT, title: TEXT, status: INTEGER, detail: TEXT, errors },
      ['errors'],
    ),
  };
}
