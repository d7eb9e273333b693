import { quote } from '../../lib/text/quote.js';
import { zoneNamed } from '../../lib/time/zones.js';
import type { Fields } from '../../lib/validation/field.js';
import type { Wording } from '../../model/event.js';
import type { ReadOptions } from '../options.js';
import type { Candidate } from '../stages.js';
import { readCells } from './cells.js';
import type { Dates, TimingCell } from './dates.js';
import { addDuration } from './duration.js';
import { readExtras } from './extras.js';
import { titleOf, uidsOf } from './identity.js';
import { markOf } from './mark.js';
import { readMinorCells } from './minor-cells.js';
import { BadRow, causeOf, type Row } from './row.js';
import { readSeries } from './series-end.js';
import { readMarkup, removeControls, withoutEntities } from './text.js';
import type { RowTiming } from './timing.js';
import { isAllDay, readRule, readZone } from './values.js';

/** What the rows of one file are read with. */
interface Reading {
  dates: Dates;
  checks: Fields<Wording>;
  options: ReadOptions;
}

const TOTAL = /^(?:grand |sub-?)?(?:totals?|sum|summe|gesamt)\b\W*\d*(?: (?:events|rows|items))?$/i;

/** An empty date means "to be announced", but headings, footers and the rows under a merged cell have one too. */
function doubtAboutUndated(row: Row, cells: readonly TimingCell[], { start_time }: RowTiming): string | undefined {
  if (row.isVerbatim || cells.some(({ role, text }) => role === 'date' && text !== '')) return undefined;
  const isBare = row.cells.filter((cell) => cell.length > 0).length === 1 && row.layout.names.length > 2;
  if (start_time === null && !isBare) return undefined;
  return `it has ${isBare ? 'only a title' : 'a time but no date'}, and was imported as "to be announced"`;
}

function zoneOrFault(row: Row): string | BadRow | null {
  try {
    return readZone(row);
  } catch (error) {
    return new BadRow(causeOf(error));
  }
}

/** A time with an offset is one instant in any zone, but a series follows its zone's clock changes. */
function needsZone(row: Row, cells: readonly TimingCell[]): boolean {
  const isLocal = ({ range = [] }: TimingCell): boolean =>
    range.some(({ seconds, offset }) => seconds !== undefined && offset === undefined);
  return cells.some(isLocal) || readRule(row) !== null;
}

/**
 * The event in a row, in the fields of the API. Throws a BadRow for a value that cannot be read.
 * @example rowCandidate(row, dates.cellsOf(row), reading).fields // { title: 'Lantern Night', date: '2027-04-23', ... }
 */
export function rowCandidate(row: Row, all: readonly TimingCell[], { dates, checks, options }: Reading): Candidate {
  const title = titleOf(row);
  if (title === '') throw new BadRow('it has no title');
  const until = all.find(({ role }) => role === 'repeat_until');
  const cells = until === undefined ? all : all.filter((cell) => cell !== until);
  const isUndated = cells.length > 0 && cells.every(({ range }) => range?.[0]?.day === undefined);
  if (isUndated && !row.isVerbatim && TOTAL.test(title)) throw new BadRow(`${quote(title)} is a total, not an event`);

  const warnings: string[] = [];
  const ownZone = zoneOrFault(row);
  const zoneName = typeof ownZone === 'string' ? ownZone : options.timeZone;
  const zone = zoneNamed(zoneName);
  const series = readSeries(cells, until, { row, dates, zone, isAllDay: isAllDay(row, warnings) });
  const { timing, recurrence } = series;
  if (ownZone instanceof BadRow) {
    if (timing.start_time !== null && needsZone(row, cells)) throw ownZone;
    warnings.push(`${ownZone.message}; no time depends on it, so it was left out`);
  }
  const doubtAboutDuration = series.hasUsedDuration ? undefined : addDuration(timing, row, zone);

  const fields = readCells(row);
  if (cells.length > 0) Object.assign(fields, timing);
  if (cells.length > 0 || typeof ownZone === 'string') fields.time_zone = zoneName;
  if (recurrence !== undefined) fields.recurrence = recurrence;
  fields.title = withoutEntities(title, row);
  const { layout, place } = row;
  const doubts = [
    series.warning,
    doubtAboutDuration,
    removeControls(fields),
    readMarkup(fields, row, options.limits.description),
    isUndated ? doubtAboutUndated(row, cells, timing) : undefined,
  ];
  for (const doubt of doubts) if (doubt !== undefined) warnings.push(doubt);
  readMinorCells(row, fields, checks, warnings);
  const extras = layout.extras.size === 0 ? undefined : readExtras(row, options.limits.extraLength, warnings);
  const { uid, formerUid } = uidsOf(row, series.key, series.formerKey);
  fields.uid = uid;
  const mark = row.text('uid') === '' ? markOf(row.cells) : undefined;
  const [warning, isExported] = [warnings.join('; ') || undefined, layout.origin === 'export'];
  return {
    kind: 'candidate',
    place,
    fields,
    formerUid,
    isPartial: true,
    isExported,
    extras,
    mark,
    warning,
    columns: layout.sources,
  };
}
