import { QUERY_FIELDS } from '../events/query.js';
import { DATE_ORDERS } from '../formats/read-options.js';
import { HOURS } from '../users/user.js';
import { listOf, type Schema, schemasOf, TEXT } from './schemas.js';

export interface Parameter {
  name: string;
  in: 'path' | 'query' | 'header';
  description: string | undefined;
  required?: true;
  schema: Schema;
}

const about = (description: string, schema = TEXT): Schema => ({ ...schema, description });

function parameters(place: Parameter['in'], schemas: Record<string, Schema>): Parameter[] {
  return Object.entries(schemas).map(([name, { description, ...schema }]) => ({
    name,
    in: place,
    description,
    schema,
  }));
}

export const FILTERS = parameters('query', schemasOf(QUERY_FIELDS));

export const IF_MATCH = parameters('header', {
  'If-Match': about('The ETag of any representation of the event. If it has changed since, the answer is 412'),
});

export const LOOK = parameters('query', {
  lang: about('A language tag for dates and fixed words'),
  theme: about('For a whole page', { ...TEXT, enum: ['light', 'dark'] }),
});

export const LAYOUT = parameters('query', {
  layout: about('A whole page, for an iframe', { ...TEXT, enum: ['page'] }),
});

export const OCCURRENCE = parameters('query', {
  occurrence: about('The original_date of one occurrence of a series'),
});

export const IMPORT_OPTIONS = parameters('query', {
  dry_run: about('Reports what would happen, and writes nothing', { type: 'boolean' }),
  time_zone: about("The zone of times that name none; the service's by default"),
  map: about('COLUMN=FIELD, where a header is not understood', listOf(TEXT)),
  date_order: about('Settles dates such as 03/04/2027', { ...TEXT, enum: DATE_ORDERS }),
  encoding: about("The file's character encoding, where the guess is wrong"),
});

const IN_PATH = parameters('path', {
  id: about('The id. A slug may follow it: 1-lantern-night'),
  user_id: about("The user's id"),
  date: about("The occurrence's original_date"),
  name: about("The file's name. A stylesheet's goes without .xslt"),
  hours: about('How far to look back', HOURS.schema as Schema),
});

export function pathParameter(name: string): Parameter {
  const known = IN_PATH.find((parameter) => parameter.name === name);
  return { name, in: 'path', description: known?.description, required: true, schema: known?.schema ?? TEXT };
}

export function formatParameter(formats: readonly string[]): Parameter[] {
  return parameters('query', { format: about('In place of an extension or Accept', { ...TEXT, enum: formats }) });
}
