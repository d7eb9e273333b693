import { BoundedMap } from '../../lib/bounded-map.js';
import { parseTimestamp } from '../../lib/time/timestamp.js';
import { DAY, formatDate, formatTime, LAST_DAY, wallTime } from '../../lib/time/wall-clock.js';
import type { Zone } from '../../lib/time/zone.js';
import { type Duration, readDuration, type Unit } from '../spellings/durations.js';
import type { Row } from './row.js';
import type { RowTiming } from './timing.js';
import { isNothing } from './values.js';

type End = Pick<RowTiming, 'end_date' | 'end_time' | 'ends_at'>;

const ALL_DAY = /^(?:all|full|whole)[ -]?day$/i;
const known = new BoundedMap<string, Duration | undefined>(1000);

function durationIn(text: string, unit: Unit | undefined): Duration | undefined {
  const key = `${unit} ${text.slice(0, 100)}`;
  if (!known.has(key)) known.set(key, readDuration(text, unit));
  return known.get(key);
}

/** The whole days that a row's duration says, or 0. */
export function daysIn(row: Row): number {
  const [column] = row.columns('duration');
  const duration = column && durationIn(`${row.cell(column)}`, row.layout.durationUnit);
  return duration?.seconds === 0 ? duration.days : 0;
}

/** The end that a duration gives, or why it gives none. */
function endAfter({ days, seconds }: Duration, date: string, timing: RowTiming, zone: Zone): End | string {
  const { start_time, end_time, starts_at } = timing;
  const start = wallTime(date, start_time);
  if (start + days * DAY + seconds >= LAST_DAY) return 'is too long';
  // "10:00 to 16:00, 2 days" counts days as an all-day event does.
  const hasOwnHours = seconds === 0 && start_time !== null && end_time !== null && end_time > start_time;
  if (start_time === null || hasOwnHours) {
    if (seconds % DAY !== 0) return 'has no start time to count from';
    return { end_date: formatDate(start + (days - 1) * DAY + seconds), end_time };
  }
  const offset = days === 0 ? parseTimestamp(starts_at ?? '')?.offset : undefined;
  const instant = (offset === undefined ? zone.toInstant(start + days * DAY) : start - offset) + seconds;
  const wall = zone.toWall(instant);
  const end = { end_date: formatDate(wall), end_time: formatTime(wall) };
  return zone.toInstant(wall) === instant ? end : { ...end, ends_at: zone.format(instant) };
}

/** Gives `timing` the end that the row's duration says. Returns a warning if that cannot be done. */
export function addDuration(timing: RowTiming, row: Row, zone: Zone): string | undefined {
  const [column] = row.columns('duration');
  const { date } = timing;
  if (column === undefined || date === null) return undefined;
  const cell = row.cell(column);
  const text = typeof cell === 'string' ? cell : cell.join();
  if (isNothing(text) || (timing.start_time === null && ALL_DAY.test(text))) return undefined;
  const leftOut = (cause: string): string => `${row.describe(column)} ${cause}, so it was left out`;
  const duration = durationIn(text, row.layout.durationUnit);
  if (duration === undefined) return leftOut('is not a duration that can be read without a guess, such as 90 min');
  if (duration.days === 0 && duration.seconds === 0) return undefined;
  const end = endAfter(duration, date, timing, zone);
  if (typeof end === 'string') return leftOut(end);
  const agrees = (name: 'end_date' | 'end_time'): boolean => timing[name] === null || timing[name] === end[name];
  if (!agrees('end_date') || !agrees('end_time')) return leftOut('disagrees with the end');
  Object.assign(timing, end, end.end_date === date && { end_date: timing.end_date });
  return undefined;
}
