import { QUERY_FIELDS, VISIBILITY_FIELDS } from '../events/query.js';
import { IMPORT_FIELDS, SYNC_FIELDS } from '../import/query.js';
import { HOURS } from '../users/user.js';
import { type Schema, schemasOf, TEXT } from './schemas.js';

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

export const VISIBILITY = parameters('query', schemasOf(VISIBILITY_FIELDS));

export const FORCE = parameters('query', { force: about('Deletes its events too', { type: 'boolean' }) });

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

export const VIEW = parameters('query', {
  view: about('A list, or the month of from', { ...TEXT, enum: ['list', 'month'] }),
});

export const SITEMAP_PAGE = parameters('query', {
  page: about('One file of a large sitemap, as its index names it'),
});

export const OCCURRENCE = parameters('query', {
  occurrence: about('The original_date of one occurrence of a series'),
});

export const SCOPE = parameters('query', {
  scope: about('With following, the series ends before this occurrence. A PATCH goes on in the event at Location', {
    ...TEXT,
    enum: ['this', 'following'],
  }),
});

export const SYNC_OPTIONS = parameters('query', schemasOf(SYNC_FIELDS));
export const IMPORT_OPTIONS = parameters('query', schemasOf(IMPORT_FIELDS));

const IN_PATH = parameters('path', {
  id: about('The id. A slug may follow it: 1-lantern-night'),
  slug: about("The calendar's slug"),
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
