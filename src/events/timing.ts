import { DAY, FIRST_DAY, formatDate, formatTime, LAST_DAY, type WallTime } from '../lib/time/wall-clock.js';
import { zoneNamed } from '../lib/time/zones.js';
import type { Instants, Timing } from '../model/event.js';
import type { DetailsInput } from '../model/input.js';
import { instantOf, instantsOf, place } from './placement.js';

type Complain = (field: keyof DetailsInput, message: string) => void;

/** The wall-clock fields that `starts_at` and `ends_at` stand for. */
function fromInstants(input: Partial<DetailsInput>, base: Timing, complain: Complain): Partial<Timing> {
  const zone = zoneNamed(input.time_zone ?? base.time_zone);
  function wallOf(name: keyof Instants, timestamp: string): WallTime {
    const wall = zone.toWall(instantOf(timestamp, zone));
    if (wall < FIRST_DAY || wall >= LAST_DAY + DAY) complain(name, 'must lie in the years 1 to 9999');
    return Math.min(Math.max(wall, FIRST_DAY), LAST_DAY + DAY - 1);
  }
  const set: Partial<Timing> = {};
  if (input.starts_at === null) set.start_time = input.start_time ?? null;
  if (input.ends_at === null) set.end_time = input.end_time ?? null;
  if (input.starts_at) {
    const wall = wallOf('starts_at', input.starts_at);
    set.date = formatDate(wall);
    set.start_time = formatTime(wall);
    if (input.start_time && input.start_time !== set.start_time) complain('start_time', 'disagrees with starts_at');
  }
  if (input.ends_at) {
    const wall = wallOf('ends_at', input.ends_at);
    const lastDate = formatDate(wall);
    set.end_date = lastDate === (set.date ?? base.date) ? null : lastDate;
    set.end_time = formatTime(wall);
    if (input.end_time && input.end_time !== set.end_time) complain('end_time', 'disagrees with ends_at');
    if (input.end_date && input.end_date !== lastDate) complain('end_date', 'disagrees with ends_at');
  }
  return set;
}

function check(timing: Timing & Instants, endIsInstant: boolean, complain: Complain): void {
  const { date, start_time, end_time, end_date } = timing;
  const blame = (field: 'end_date' | 'end_time', message: string): void =>
    endIsInstant ? complain('ends_at', 'needs a start that is not after it') : complain(field, message);
  if (end_time !== null && start_time === null) blame('end_time', 'needs a start_time');
  else if (date === null) {
    if (end_date !== null) blame('end_date', 'needs a date');
  } else if (end_date !== null && end_date < date) blame('end_date', `must not be before date (${date})`);
  else if (end_time !== null && start_time !== null && end_time < start_time && (end_date ?? date) === date) {
    // In the hour that repeats, 02:45 can come before 02:15.
    const { start, end } = place(timing);
    if (end < start) blame('end_time', `must not be before start_time (${start_time}); past midnight, set end_date`);
  }
}

function either<T>(given: T | undefined, otherwise: T): T {
  return given === undefined ? otherwise : given;
}

/** Lays the timing in `input` over `base`, and derives the instants. The result is only good if nothing complained. */
export function settleTiming(
  input: Partial<DetailsInput>,
  base: Timing & Instants,
  complain: Complain,
): Timing & Instants {
  const usesInstants = input.date === undefined && (input.starts_at !== undefined || input.ends_at !== undefined);
  const given = usesInstants ? { ...input, ...fromInstants(input, base, complain) } : input;
  const timing = {
    date: either(given.date, base.date),
    start_time: either(given.start_time, base.start_time),
    // Taking away a start takes away the end that goes with it.
    end_time: either(given.end_time, given.start_time === null ? null : base.end_time),
    end_date: either(given.end_date, given.date === null ? null : base.end_date),
    time_zone: given.time_zone ?? base.time_zone,
    starts_at: either(given.starts_at, base.starts_at),
    ends_at: either(given.ends_at, base.ends_at),
  };
  check(timing, usesInstants && Boolean(input.ends_at), complain);
  return Object.assign(timing, instantsOf(timing, place(timing)));
}
