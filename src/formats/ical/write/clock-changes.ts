import { WEEKDAYS } from '../../../lib/time/recurrence/index.js';
import { DAY, daysInMonth, type WallTime } from '../../../lib/time/wall-clock.js';
import type { Instant, Zone } from '../../../lib/time/zone.js';

/** A way to name the day of a yearly change, in one of the two forms that Outlook reads. */
export interface Onset {
  /** Such as `BYMONTH=3;BYDAY=-1SU` or `BYMONTH=3;BYMONTHDAY=21`. */
  rule: string;
  /** 1 where a change at midnight is given as 23:59:59 of the day before, and otherwise 0. */
  secondsEarly: number;
}

/** The same change of the clocks, made in one or more years in a row. */
export interface Run {
  from: number;
  to: number;
  first: Instant;
  last: Instant;
  firstYear: number;
  lastYear: number;
  /** Those that give the day in every year of the run, the most widely understood first. */
  onsets: Onset[];
}

export interface History {
  runs: Run[];
  /** The last year that was looked at. */
  lastYear: number;
  /** The runs that reach the last year go on for ever. */
  isSteady: boolean;
}

const STEP = 3 * DAY;
/** Zone data has no change before this year. */
const FIRST_YEAR = 1840;
/** Most zones' data is a plain yearly rule well before this year; those that follow Ramadan go on into the 2080s. */
const SETTLED_YEAR = 2050;
const LAST_YEAR = 2110;
/** In this many years a date falls on every weekday, which leaves only the right rule standing. */
const PROOF_YEARS = 12;

/** A zone's clock changes from the start of a year onward, found from its offsets and grouped into yearly runs. */
export function historyOf(zone: Zone, firstYear: number): History {
  const runs: Run[] = [];
  for (let year = Math.max(firstYear, FIRST_YEAR); ; year++) {
    for (const at of changesIn(zone, year)) extend(runs, zone, at);
    const recent = runs.filter((run) => run.lastYear > year - PROOF_YEARS);
    const isSteady = recent.every((run) => run.lastYear >= year && run.lastYear - run.firstYear >= PROOF_YEARS);
    if ((year >= SETTLED_YEAR && isSteady) || year >= LAST_YEAR) return { runs, lastYear: year, isSteady };
  }
}

function* changesIn(zone: Zone, year: number): Generator<Instant> {
  const end = Date.UTC(year + 1, 0) / 1000;
  for (let from = Date.UTC(year, 0) / 1000; from < end; from += STEP) {
    const before = zone.offsetAt(from);
    let [low, high] = [from, Math.min(from + STEP, end)];
    if (zone.offsetAt(high) === before) continue;
    while (high - low > 1) {
      const middle = Math.floor((low + high) / 2);
      if (zone.offsetAt(middle) === before) low = middle;
      else high = middle;
    }
    yield high;
  }
}

function extend(runs: Run[], zone: Zone, at: Instant): void {
  const [from, to] = [zone.offsetAt(at - 1), zone.offsetAt(at)];
  const year = new Date((at + from) * 1000).getUTCFullYear();
  // The midnight that ends a month's last Thursday, as in Egypt, begins no particular Friday.
  const onsets = [...onsetsAt(at + from, 0), ...((at + from) % DAY === 0 ? onsetsAt(at + from, 1) : [])];
  for (const run of runs) {
    if (run.lastYear !== year - 1 || run.from !== from || run.to !== to || (at - run.last) % DAY !== 0) continue;
    const shared = run.onsets.filter((known) =>
      onsets.some((onset) => onset.rule === known.rule && onset.secondsEarly === known.secondsEarly),
    );
    if (shared.length === 0) continue;
    Object.assign(run, { last: at, lastYear: year, onsets: shared });
    return;
  }
  runs.push({ from, to, first: at, last: at, firstYear: year, lastYear: year, onsets });
}

function onsetsAt(wall: WallTime, secondsEarly: number): Onset[] {
  const date = new Date((wall - secondsEarly) * 1000);
  const [year, month, day] = [date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate()];
  const weekday = WEEKDAYS[date.getUTCDay()];
  return [
    ...(day > daysInMonth(year, month) - 7 ? [`BYDAY=-1${weekday}`] : []),
    ...(day <= 28 ? [`BYDAY=${Math.ceil(day / 7)}${weekday}`] : []),
    `BYMONTHDAY=${day}`,
  ].map((part) => ({ rule: `BYMONTH=${month};${part}`, secondsEarly }));
}
