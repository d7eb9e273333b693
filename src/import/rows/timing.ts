import { quote } from '../../lib/text/quote.js';
import { DAY, formatDate, formatTime, HOUR, startOfDay, type WallTime } from '../../lib/time/wall-clock.js';
import type { Zone } from '../../lib/time/zone.js';
import { NOON, readRange } from '../spellings/clocks.js';
import type { WrittenMoment } from '../spellings/ranges.js';
import type { Settling, TimingCell } from './dates.js';
import { BadRow, type Row } from './row.js';

/** What one cell, or several together, say about the start or the end. */
interface Side extends WrittenMoment {
  day: WallTime | undefined;
  cell: TimingCell;
}

export interface RowTiming {
  date: string | null;
  start_time: string | null;
  end_time: string | null;
  end_date: string | null;
  starts_at?: string;
  ends_at?: string;
}

export interface TimingContext {
  row: Row;
  dates: Settling;
  zone: Zone;
  isAllDay: boolean;
}

/** Spreadsheets put a time of day alone on a day around 1900-01-01. */
const YEAR_1901 = -2_177_452_800;
const EXAMPLES = {
  date: 'is not a date that can be read without a guess, such as 2027-04-23 or 23 April 2027',
  time: 'is not a time that can be read without a guess, such as 19:30 or 7:30pm',
};

function fault({ column, text }: TimingCell, cause: string): BadRow {
  return new BadRow(`column ${quote(column.name)}: ${quote(text)} ${cause}`);
}

function isInUtc({ column }: TimingCell): boolean {
  return /utc|gmt/i.test(column.name);
}

function sidesOf(cells: readonly TimingCell[], { row, dates }: TimingContext): [Side[], Side[]] {
  const [starts, ends]: [Side[], Side[]] = [[], []];
  for (const cell of cells) {
    const { role, range } = cell;
    const isTime = role.endsWith('time');
    const isEnd = role.startsWith('end');
    const lacksDay = role.endsWith('date') && range?.length !== 0 && range?.[0]?.day === undefined;
    if (range === undefined || lacksDay || (isEnd && range.length > 1))
      throw fault(cell, EXAMPLES[isTime ? 'time' : 'date']);
    for (const [index, { day: written, seconds, style, offset }] of range.entries()) {
      let day = typeof written === 'object' ? dates.settle(written, cell, row) : written;
      if (day === undefined && written !== undefined) throw fault(cell, 'is not a date in the order given');
      if (isTime && day !== undefined && day < YEAR_1901) day = undefined;
      (isEnd || index > 0 ? ends : starts).push({
        day,
        seconds,
        style,
        offset: offset ?? (seconds !== undefined && isInUtc(cell) ? 0 : undefined),
        cell,
      });
    }
  }
  return [starts, ends];
}

function inZone(side: Side, zone: Zone): Side {
  if (side.day === undefined || side.seconds === undefined || side.offset === undefined) return side;
  const instant = side.day + side.seconds - side.offset;
  const wall = zone.toWall(instant);
  return { ...side, day: startOfDay(wall), seconds: wall - startOfDay(wall), offset: wall - instant };
}

function differ(a: number | undefined, b: number | undefined): boolean {
  return a !== undefined && b !== undefined && a !== b;
}

function merge(a: Side, b: Side): Side | undefined {
  if (differ(a.day, b.day) || differ(a.seconds, b.seconds)) return undefined;
  const clock = a.seconds === undefined ? b : a;
  return {
    day: a.day ?? b.day,
    seconds: clock.seconds,
    style: clock.style,
    offset: a.offset ?? b.offset,
    cell: clock.cell,
  };
}

/** Joins the cells of one side. They have to agree, as they are written or on the clock of the event's zone. */
function join(sides: readonly Side[], { dates, zone, isAllDay }: TimingContext): Side | undefined {
  let joined: Side | undefined;
  for (let side of sides) {
    if (side.seconds === 0 && side.day !== undefined && !isAllDay) {
      const isTimeElsewhere = side.cell.role.endsWith('date') && sides.some(({ seconds }) => seconds);
      if (isTimeElsewhere || dates.isMidnightPadding(side.cell))
        side = { ...side, seconds: undefined, offset: undefined };
    }
    const next = joined === undefined ? side : (merge(joined, side) ?? merge(inZone(joined, zone), inZone(side, zone)));
    if (next === undefined) throw fault(side.cell, `disagrees with column ${quote(joined?.cell.column.name ?? '')}`);
    joined = next;
  }
  return joined;
}

/** "7:00" in one column and "9:00 PM" in the next are read as they would be in one cell. */
function shareHalfOfDay(start?: Side, end?: Side): (Side | undefined)[] {
  if (start?.seconds === undefined || end?.seconds === undefined || differ(start.day, end.day)) return [start, end];
  // A cell of its own that says "08:00" is on the 24-hour clock, whatever the next one is on.
  const style = start.style === 'open' && /^0\d:?\d\d$/.test(start.cell.text) ? 'full' : start.style;
  const [from, to] = readRange({ seconds: start.seconds, style }, { seconds: end.seconds, style: end.style }) ?? [];
  return [
    { ...start, seconds: from },
    { ...end, seconds: to },
  ];
}

function allDay(start: WallTime, end: Side | undefined, isExclusive: boolean): RowTiming {
  let last = end?.day;
  // Outlook ends an all-day event at midnight on the day after.
  if (last !== undefined && last > start && (isExclusive || end?.seconds === 0))
    last = last - DAY > start ? last - DAY : undefined;
  return {
    date: formatDate(start),
    start_time: null,
    end_time: null,
    end_date: last === undefined ? null : formatDate(last),
  };
}

/** Puts a time on the zone's clock. The timestamp says which is meant of a time that happens twice. */
function onClock(day: WallTime, seconds: number, offset: number | undefined, zone: Zone): [WallTime, string?] {
  if (offset === undefined) return [day + seconds];
  const instant = day + seconds - offset;
  const wall = zone.toWall(instant);
  return zone.toInstant(wall) === instant ? [wall] : [wall, zone.format(instant)];
}

function isNight(start: number, { seconds = 0, style }: Side): boolean {
  return seconds <= NOON && (style === 'half' || seconds === 0 || start >= NOON + HOUR);
}

function timed(
  day: WallTime,
  seconds: number,
  offset: number | undefined,
  end: Side | undefined,
  zone: Zone,
): RowTiming {
  const [start, startsAt] = onClock(day, seconds, offset, zone);
  const timing: RowTiming = { date: formatDate(start), start_time: formatTime(start), end_time: null, end_date: null };
  if (startsAt !== undefined) timing.starts_at = startsAt;
  if (end?.seconds === undefined) return { ...timing, end_date: end?.day === undefined ? null : formatDate(end.day) };
  const isNextDay = end.seconds - (end.offset ?? 0) < seconds - (end.offset === undefined ? 0 : (offset ?? end.offset));
  // A night runs from after noon into the morning. "9:30" to "5:00" more likely lacks a pm.
  if (isNextDay && end.day === undefined && end.offset === undefined && !isNight(seconds, end))
    throw fault(end.cell, 'ends before the start: write am and pm, or 24-hour times, or give an end date');
  const endOffset = end.offset ?? (end.day === undefined ? offset : undefined);
  const [finish, endsAt] = onClock(end.day ?? day + (isNextDay ? DAY : 0), end.seconds, endOffset, zone);
  timing.end_time = formatTime(finish);
  if (end.day !== undefined || startOfDay(finish) !== startOfDay(start)) timing.end_date = formatDate(finish);
  if (endsAt !== undefined) timing.ends_at = endsAt;
  return timing;
}

/**
 * When a row's event happens, on the clock of its zone, and a key for its start that no choice of zone changes.
 * With `isSeriesEnd`, the day of the end is not that of the first occurrence, and is left out.
 * @example readTiming(dates.cellsOf(row), context).timing // { date: '2027-04-23', start_time: '19:00', ... }
 */
export function readTiming(
  cells: readonly TimingCell[],
  context: TimingContext,
  isSeriesEnd = false,
): { timing: RowTiming; key: string } {
  const { row, zone, isAllDay } = context;
  const [first, last] = sidesOf(cells, context).map((sides) => join(sides, context));
  const [start, end] = shareHalfOfDay(
    first,
    last && isSeriesEnd ? { ...inZone(last, zone), day: undefined, offset: undefined } : last,
  );
  const clock = (side: Side | undefined): string | null =>
    side?.seconds === undefined || isAllDay ? null : formatTime(side.seconds);
  if (start?.day === undefined) {
    if (end?.day !== undefined) throw fault(end.cell, 'is an end, but the row has no start date');
    return {
      timing: { date: null, start_time: clock(start), end_time: clock(end), end_date: null },
      key: `${clock(start)}`,
    };
  }
  if (isAllDay || start.seconds === undefined) {
    if (!isAllDay && end?.seconds) throw fault(end.cell, 'is an end time, but the row has no start time');
    // Google Calendar's API, known by its keys, gives the day after as the end.
    const isExclusive = end?.cell.column.name === 'end.date' && row.layout.names.includes('iCalUID');
    return { timing: allDay(start.day, end, isExclusive), key: `${start.day}` };
  }
  const key = `${start.day + start.seconds - (start.offset ?? 0)}T`;
  return { timing: timed(start.day, start.seconds, start.offset, end, zone), key };
}
