import { Faults } from '../lib/validation/faults.js';
import { type Field, type Fields, readFields } from '../lib/validation/field.js';
import { list, oneOf, parsed, readSwitch, text } from '../lib/validation/kinds.js';
import { timeZoneName } from '../lib/validation/zone-name.js';
import type { ImportOptions } from './import-files.js';
import { DATE_ORDERS, type DateOrder } from './options.js';

interface ImportQuery {
  calendar: string;
  dry_run: boolean;
  sync: boolean;
  force: boolean;
  time_zone: string;
  map: string[];
  date_order: DateOrder;
  encoding: string;
  sheet: string;
}

/** `?dry_run` alone means yes. */
function flag(description: string): Field<boolean> {
  return parsed('true or false', { description }, (value) => value === '' || readSwitch(value));
}

export const IMPORT_FIELDS: Fields<ImportQuery> = {
  dry_run: flag('With `true`, reports what would happen and writes nothing'),
  sync: flag(
    "With `true`, the file is the calendar's whole source: edits made here last, and what it lacks is withdrawn",
  ),
  force: flag('With `true`, a sync withdraws what is missing even if that is most of the calendar'),
  calendar: text({ most: 200, description: 'The slug of the calendar that takes the events' }),
  time_zone: parsed(
    'the name of a time zone',
    { description: "The IANA zone of times that name none; the service's by default" },
    timeZoneName,
  ),
  map: list(text({ most: 2000 }), {
    most: 100,
    description: '`COLUMN=FIELD` says which field a column or key holds. `COLUMN=extras.NAME` keeps any column',
  }),
  date_order: oneOf(DATE_ORDERS, { description: 'The order of day, month and year in dates such as 03/04/2027' }),
  encoding: text({ most: 40, description: 'The code page of a file that is not Unicode, such as windows-1250' }),
  sheet: text({ most: 200, description: 'The name or number of the sheet to read in a workbook' }),
};

/**
 * An import's options from a URL's query, or `InvalidFields`. An unknown parameter is refused, because a mistyped
 * `dry_run` would write.
 */
export function readImportQuery(
  parameters: Record<string, unknown>,
  serviceZone: string,
): Omit<ImportOptions, 'asker'> & Partial<Pick<ImportQuery, 'sync' | 'force'>> {
  const faults = new Faults();
  const given = Object.entries(parameters).filter(([name, value]) => value !== '' || !isOptional(name));
  const query = readFields(IMPORT_FIELDS, Object.fromEntries(given), faults);
  if (query.force && !query.sync) faults.add('force', 'only counts together with sync');
  faults.throwIfAny();
  return {
    sync: query.sync,
    force: query.force,
    calendar: query.calendar,
    dryRun: query.dry_run,
    timeZone: query.time_zone ?? serviceZone,
    map: query.map,
    dateOrder: query.date_order,
    encoding: query.encoding,
    sheet: query.sheet,
  };
}

export const SYNC_FIELDS = { dry_run: IMPORT_FIELDS.dry_run, force: IMPORT_FIELDS.force };

/** The options of one fetch from a URL's query, or `InvalidFields`. */
export function readSyncQuery(parameters: Record<string, unknown>): { dryRun?: boolean; force?: boolean } {
  const faults = new Faults();
  const { dry_run: dryRun, force } = readFields<Pick<ImportQuery, 'dry_run' | 'force'>>(
    SYNC_FIELDS,
    parameters,
    faults,
  );
  faults.throwIfAny();
  return { dryRun, force };
}

/** A form sends the fields that were left empty, too. */
function isOptional(name: string): boolean {
  return !['dry_run', 'sync', 'force'].includes(name) && Object.hasOwn(IMPORT_FIELDS, name);
}
