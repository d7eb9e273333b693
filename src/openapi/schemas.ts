import { CALENDAR_FIELDS, SUBMISSION_FIELDS } from '../calendars/fields.js';
import { HAPPENINGS } from '../import/stages.js';
import type { Field } from '../lib/validation/field.js';
import type { AssignedName } from '../model/event.js';
import { namesIn, namesWith } from '../model/fields.js';
import { DETAIL_NAMES, type EventFields } from '../model/input.js';
import { SOURCE_FIELDS } from '../sources/fields.js';
import { OUTCOMES } from '../sources/source.js';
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
  | 'EventChanges'
  | 'Override'
  | 'Calendar'
  | 'CalendarInput'
  | 'User'
  | 'UserInput'
  | 'UserChanges'
  | 'Token'
  | 'ImportReport'
  | 'Notice'
  | 'Change'
  | 'LastSync'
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

/** For a body in which a field that is left out stays as it is. A generated client would send the defaults. */
function withoutDefaults(properties: Record<string, Schema>): Record<string, Schema> {
  return Object.fromEntries(Object.entries(properties).map(([name, { default: _, ...schema }]) => [name, schema]));
}

function eventSchemas(fields: EventFields): Record<'Event' | 'EventInput' | 'EventChanges' | 'Override', Schema> {
  const input = schemasOf(fields.event);
  for (const name of namesIn('archive')) delete input[name];
  input.overrides = { ...input.overrides, items: ref('Override') };
  const served = withoutDefaults(input);
  // A body may leave these null; an answer never does.
  for (const name of [...namesIn('assigned'), 'uid'] satisfies AssignedName[]) {
    served[name] = { ...served[name], type: served[name]?.type?.[0] };
  }
  // A PUT that leaves these out keeps them, so a generated client must not send a default.
  for (const name of namesWith('isKept')) input[name] = withoutDefaults(input)[name] as Schema;
  const override = withoutDefaults(schemasOf(fields.override));
  const all = Object.keys(input);
  return {
    Event: objectOf('An event, a series, or one occurrence of a series', served, namesIn('exception', 'occurrence')),
    EventInput: objectOf('A whole event, which needs a title. Read-only fields are passed over', input, all),
    EventChanges: objectOf('The fields to change. Those left out stay as they are', withoutDefaults(input), all),
    Override: objectOf('How one occurrence differs from its series', override, DETAIL_NAMES),
  };
}

/** The schemas that check requests, and those of the few answers that are never sent back. */
export function componentSchemas(fields: EventFields): Record<SchemaName, Schema> {
  const last_sync: Schema = { anyOf: [ref('LastSync'), { type: 'null' }], readOnly: true };
  const ofAdmins = { ...withoutDefaults(schemasOf({ ...SOURCE_FIELDS, ...SUBMISSION_FIELDS })), last_sync };
  const calendar = { ...schemasOf(CALENDAR_FIELDS), ...ofAdmins };
  const user = schemasOf(USER_FIELDS);
  const token: Schema = { ...TEXT, description: 'The secret, shown only when it is made' };
  const counts = { created: INTEGER, updated: INTEGER, unchanged: INTEGER, withdrawn: INTEGER };
  const notices = listOf(ref('Notice'));
  const report = { ...counts, skipped: notices, warnings: notices, changes: listOf(ref('Change')) };
  const time: Schema = { ...TEXT, format: 'date-time' };
  const errors: Schema = { type: 'object', additionalProperties: listOf(TEXT), description: 'Messages by field' };
  return {
    ...eventSchemas(fields),
    Calendar: objectOf('A calendar. Only admins see its source', calendar, Object.keys(ofAdmins)),
    CalendarInput: objectOf(
      'A new calendar needs a slug or a name. Fields left out of a change stay',
      calendar,
      Object.keys(calendar),
    ),
    User: objectOf('An account', { ...withoutDefaults(user), token }, ['email', 'tokens', 'token']),
    UserInput: objectOf('A new user needs a name', user, Object.keys(user)),
    UserChanges: objectOf('The fields to change, by PUT or PATCH alike', withoutDefaults(user), Object.keys(user)),
    Token: objectOf('A new token', { id: INTEGER, token }),
    ImportReport: objectOf('What an import did, or would do', report),
    Change: objectOf('What an import did to one event', {
      id: INTEGER,
      title: TEXT,
      change: { ...TEXT, enum: HAPPENINGS },
      fields: listOf(TEXT),
    }),
    LastSync: objectOf("How a calendar's last sync went", {
      at: time,
      outcome: { ...TEXT, enum: OUTCOMES },
      error: { type: ['string', 'null'] },
      report: { anyOf: [ref('ImportReport'), { type: 'null' }] },
      succeeded_at: { ...time, type: ['string', 'null'] },
    }),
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
      "An RFC 9457 problem document. That of a held sync has the report's members too",
      { type: TEXT, title: TEXT, status: INTEGER, detail: TEXT, errors, ...report },
      ['errors', ...Object.keys(report)],
    ),
  };
}
