import { readCalendar } from '../../formats/ical/index.js';
import { isRecord } from '../../lib/validation/field.js';
import { DETAIL_NAMES } from '../../model/input.js';
import type { ReadOptions } from '../options.js';
import type { Candidate } from '../stages.js';
import type { Json } from './producer.js';
import { listOf } from './values.js';

/** One occurrence that differs from its series, or with no candidate is left out of it. */
export interface Edit {
  /** In ISO 8601. */
  original: string;
  candidate?: Candidate;
}

const REPEATING = /^(?:RRULE|EXRULE|RDATE|EXDATE)[:;][^\r\n]*$/i;

function startLine({ date, start_time, time_zone }: Json): string {
  return start_time ? `DTSTART;TZID=${time_zone}:${date}T${start_time}` : `DTSTART;VALUE=DATE:${date}`;
}

/** Only the dates go through iCalendar. An edit's number stands in for its title, to know it by afterwards. */
function calendarOf(fields: Json, lines: readonly string[], edits: readonly Edit[]): string {
  const events = [
    ['SUMMARY:series', startLine(fields), ...lines],
    ...edits.map(({ original, candidate }, index) => [
      `RECURRENCE-ID:${original.replace(/\s/g, ' ')}`,
      candidate === undefined ? 'CLASS:PRIVATE' : `SUMMARY:${index}`,
    ]),
  ];
  const body = events.flatMap((own) => ['BEGIN:VEVENT', 'UID:series', ...own, 'END:VEVENT']);
  return ['BEGIN:VCALENDAR', ...body, 'END:VCALENDAR', ''].join('\r\n');
}

function overrideOf(found: Json, edits: readonly Edit[]): Json {
  const edited = edits[Number(found.title)]?.candidate;
  if (edited === undefined) return found;
  const { fields, extras } = edited;
  const details = DETAIL_NAMES.filter((name) => fields[name] !== undefined).map((name) => [name, fields[name]]);
  const ownExtras = extras && {
    extras: Object.fromEntries(Object.entries(extras).filter(([, text]) => text !== null)),
  };
  return { original_date: found.original_date, ...Object.fromEntries(details), ...ownExtras };
}

/** The fields that make an event a series, by iCalendar's rules. There are none if no occurrence is left. */
export function readSeries(
  fields: Json,
  repeats: readonly string[],
  edits: readonly Edit[],
  { limits }: ReadOptions,
): { series: Json | undefined; warnings: string[] } {
  const lines = repeats.filter((line) => REPEATING.test(line));
  const found = [...readCalendar(calendarOf(fields, lines, edits), { timeZone: `${fields.time_zone}`, limits })];
  const warnings = found.flatMap((entry) => (entry.kind === 'warning' ? entry.cause : []));
  if (lines.length < repeats.length) warnings.push('a line of its recurrence is no rule or date, and was left out');
  const event = found.find((entry) => entry.kind === 'candidate');
  if (event === undefined) return { series: undefined, warnings };
  const { recurrence, added_dates = [], removed_dates = [] } = event.fields;
  const overrides = listOf(event.fields.overrides)
    .filter(isRecord)
    .map((override) => overrideOf(override, edits));
  return { series: { recurrence, added_dates, removed_dates, overrides }, warnings };
}
