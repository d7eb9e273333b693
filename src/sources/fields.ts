import { Type } from '@sinclair/typebox';
import { UnreadableFile } from '../formats/unreadable-file.js';
import { IMPORT_FIELDS } from '../import/query.js';
import { ColumnMap } from '../import/rows/column-map.js';
import { Faults } from '../lib/validation/faults.js';
import { type Field, type Fields, isRecord, readFields } from '../lib/validation/field.js';
import { orElse, orNull, parsed, wholeNumber } from '../lib/validation/kinds.js';
import { Wrong } from '../lib/validation/wrong.js';
import { checkSourceUrl } from './fetch/source-url.js';
import { type SourceOptions, USUAL_REFRESH_MINUTES } from './source.js';

/** What an admin sets of a calendar, beside what anyone may see. */
export interface SourceSettings {
  source_url: string | null;
  refresh_minutes: number;
  source_options: SourceOptions;
}

export const MOST_REFRESH_MINUTES = 30 * 24 * 60;

function columnMap(): Field<string[]> {
  const { schema, read } = IMPORT_FIELDS.map;
  return {
    schema,
    read(given) {
      const map = read(isRecord(given) ? Object.entries(given).map((pair) => pair.join('=')) : given);
      try {
        if (!(map instanceof Wrong)) new ColumnMap({ map });
        return map;
      } catch (error) {
        if (error instanceof UnreadableFile) return new Wrong(`is wrong: ${error.message}`);
        throw error;
      }
    },
  };
}

const { date_order, time_zone, encoding, sheet } = IMPORT_FIELDS;
const OPTION_FIELDS: Fields<SourceOptions> = {
  map: columnMap(),
  date_order,
  time_zone,
  encoding,
  sheet,
  user_agent: parsed(
    'one line of ASCII, of 500 characters at most',
    { description: 'What Handbill calls itself when it fetches the source' },
    (text) => (/^[ -~]{1,500}$/.test(text) ? text : undefined),
  ),
};

function sourceOptions(): Field<SourceOptions> {
  const schemas = Object.entries(OPTION_FIELDS).map(([name, { schema }]) => [name, Type.Optional(schema)]);
  const about = { additionalProperties: false, description: 'How the source is read. A change replaces all of them' };
  return {
    schema: Type.Object(Object.fromEntries(schemas), about),
    read(given) {
      // An empty XML element may have a line break in it.
      if (given === null || (typeof given === 'string' && given.trim() === '')) return {};
      if (!isRecord(given)) return new Wrong('must be an object of options');
      const faults = new Faults();
      const filled = Object.entries(given).filter(([, value]) => value !== '' && value !== null);
      const options = readFields(OPTION_FIELDS, Object.fromEntries(filled), faults);
      return faults.isEmpty ? options : new Wrong(`are wrong: ${faults.toError().message}`);
    },
  };
}

export const SOURCE_FIELDS: Fields<SourceSettings> = {
  source_url: orNull(parsed('a URL', { description: 'A feed or a file to follow. It is a secret' }, checkSourceUrl)),
  refresh_minutes: orElse(wholeNumber(1, MOST_REFRESH_MINUTES), USUAL_REFRESH_MINUTES),
  source_options: sourceOptions(),
};
