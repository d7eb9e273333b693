import { WEEKDAYS } from '../../../lib/time/recurrence/index.js';
import { DAY, daysInMonth, startOfDay, type WallTime } from '../../../lib/time/wall-clock.js';
import type { Instant, Zone } from '../../../lib/time/zone.js';

/** The same change of the clocks, made in one or more years in a row. */
export interface Run {
  from: number;
  to: number;
  first: Instant;
  last: Instant;
  lastYear: number;
  /** The BY parts that give the day in every year so far, the most widely understood first. */
  rules: string[];
  /** The change is made every year from now on. */
  isOpen: boolean;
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
export function runsOf(zone: Zone, firstYear: number): Run[] {
  const runs: Run[] = [];
  let year = Math.max(firstYear, FIRST_YEAR);
  for (; ; year++) {
    for (const at of changesIn(zone, year)) extend(runs, zone, at);
    const recent = runs.filter((run) => run.lastYear > year - PROOF_YEARS);
    const isSteady = recent.every((run) => run.lastYear >= year && run.last - run.first > PROOF_YEARS * 365 * DAY);
    if ((year >= SETTLED_YEAR && isSteady) || year >= LAST_YEAR) break;
  }
  return runs.map((run) => ({ ...run, isOpen: run.lastYear >= year }));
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
  const rules = rulesFor(at + from);
  for (const run of runs) {
    if (run.lastYear !== year - 1 || run.from !== from || run.to !== to || (at - run.last) % DAY !== 0) continue;
    const shared = run.rules.filter((rule) => rules.includes(rule));
    if (shared.length === 0) continue;
    Object.assign(run, { last: at, lastYear: year, rules: shared });
    return;
  }
  runs.push({ from, to, first: at, last: at, lastYear: year, rules, isOpen: false });
}

/** Every way in which a yearly rule might have chosen this day. */
function rulesFor(wall: WallTime): string[] {
  const date = new Date(wall * 1000);
  const [year, month, day] = [date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate()];
  const weekday = WEEKDAYS[date.getUTCDay()];
  const length = daysInMonth(year, month);
  const week = (first: number): number[] => Array.from({ length: 7 }, (_, index) => first + index);
  const fromYearEnd = (startOfDay(wall) - Date.UTC(year + 1, 0) / 1000) / DAY;
  return [
    ...(day > length - 7 ? [`BYMONTH=${month};BYDAY=-1${weekday}`] : []),
    ...(day <= 28 ? [`BYMONTH=${month};BYDAY=${Math.ceil(day / 7)}${weekday}`] : []),
    `BYMONTH=${month};BYMONTHDAY=${day}`,
    ...week(day - 6)
      .filter((first) => first >= 1 && first + 6 <= length)
      .map((first) => `BYMONTH=${month};BYMONTHDAY=${week(first)};BYDAY=${weekday}`),
    // The day after a month's last Thursday, as in Egypt, can be in the next month.
    ...week(fromYearEnd - 6)
      .filter((first) => first >= -365 && first + 6 <= -1)
      .map((first) => `BYYEARDAY=${week(first)};BYDAY=${weekday}`),
  ];
}
