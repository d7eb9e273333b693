import { changesSince } from '../../forms/merge.js';
import { asProse } from '../../forms/values.js';
import { previewImport } from '../../import/preview.js';
import { Faults } from '../../lib/validation/faults.js';
import { readFields } from '../../lib/validation/field.js';
import { OPERATOR } from '../../model/asker.js';
import { parseColor } from '../../model/calendar.js';
import { MAIN_CALENDAR } from '../../model/event.js';
import { SourceFailed } from '../../sources/fetch/errors.js';
import { SOURCE_FIELDS } from '../../sources/fields.js';
import type { ManagedCalendar } from '../../sources/managed-calendars.js';
import { choicesIn, choicesOf, previewRecordOf } from './reading.js';
import type { Visit } from './visit.js';

const OWN_NAMES = ['name', 'slug', 'color', 'source_url', 'refresh_minutes', 'takes_submissions'] as const;
const OPTION_NAMES = ['date_order', 'time_zone', 'encoding', 'sheet'] as const;

/** A calendar as the text in its form's controls. `map` has one pair a line. */
export type CalendarValues = Record<(typeof OWN_NAMES)[number] | (typeof OPTION_NAMES)[number] | 'map', string>;

/** A colour control takes only `#rrggbb`. */
function hexOf(color: string): string {
  return `#${Buffer.from(parseColor(color) ?? []).toString('hex')}`;
}

export function calendarValuesOf(calendar: ManagedCalendar): CalendarValues {
  const { name, slug, color, source_url, refresh_minutes, takes_submissions, source_options } = calendar;
  const { date_order = '', time_zone = '', encoding = '', sheet = '', map = [] } = source_options;
  return {
    ...{ name, slug, color: hexOf(color), source_url: source_url ?? '', refresh_minutes: String(refresh_minutes) },
    ...{ takes_submissions: takes_submissions ? 'true' : '', date_order, time_zone, encoding, sheet },
    map: map.join('\n'),
  };
}

/** The columns have menus only after a test. Until then, the choices from before stand. So does all that was not touched, as it is now. */
export function calendarValuesIn(visit: Visit, stored?: ManagedCalendar): CalendarValues {
  const { map, ...typed } = visit.group('calendar', ...OWN_NAMES, ...OPTION_NAMES, 'map');
  const chosen = choicesIn(visit).map(({ name, meaning }) => `${name.replace(/\s+/g, ' ')}=${meaning}`);
  const values = { ...typed, map: visit.fields.has('column[name]') ? chosen.join('\n') : asProse(map) };
  if (stored === undefined) return values;
  const isChanged = changesSince(visit.field('opened'));
  const changes = Object.entries(values).filter(([name, value]) => name !== 'slug' && isChanged(name, value));
  return { ...calendarValuesOf(stored), ...Object.fromEntries(changes) };
}

/** The body that the API would take. What the form has no control for stays as it is stored. */
export function calendarBodyOf(values: CalendarValues, stored?: ManagedCalendar): Record<string, unknown> {
  const { date_order, time_zone, encoding, sheet, map, color, ...own } = values;
  const options = { ...stored?.source_options, map: map.match(/[^\r\n]+/g), date_order, time_zone, encoding, sheet };
  return { ...own, color: stored && color === hexOf(stored.color) ? stored.color : color, source_options: options };
}

/** Fetches the address in the form, and reads it as a sync would. Nothing is stored. */
export async function trialOf(visit: Visit, values: CalendarValues, stored?: ManagedCalendar): Promise<object> {
  const { catalogue, follower, settings } = visit.service;
  const { source_url, source_options } = calendarBodyOf(values, stored);
  const faults = new Faults();
  const { source_url: url, source_options: own = {} } = readFields(
    SOURCE_FIELDS,
    { source_url, source_options },
    faults,
  );
  if (url === null) faults.add('source_url', 'is needed for a test');
  faults.throwIfAny();
  try {
    const { bytes, charset, hasNextPage } = await follower.sample(url as string, own);
    const { map, date_order: dateOrder, time_zone: timeZone = settings.timeZone, encoding, sheet } = own;
    const options = {
      map,
      dateOrder,
      timeZone,
      encoding,
      sheet,
      calendar: stored?.slug ?? MAIN_CALENDAR,
      asker: OPERATOR,
    };
    const preview = await previewImport(catalogue, { bytes, charset, hasNextPage }, { ...options, asks: 'form' });
    return previewRecordOf(visit, preview, choicesOf(map, preview));
  } catch (error) {
    if (error instanceof SourceFailed) faults.add('source_url', `does not work: ${error.message}`);
    throw faults.isEmpty ? error : faults.toError();
  }
}
