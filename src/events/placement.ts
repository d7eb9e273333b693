import { parseTimestamp } from '../lib/time/timestamp.js';
import { DAY, LAST_DAY, startOfDay, type WallTime, wallTime } from '../lib/time/wall-clock.js';
import type { Instant, Zone } from '../lib/time/zone.js';
import { zoneNamed } from '../lib/time/zones.js';
import type { Instants, Timing } from '../model/event.js';

/** Where something lies in time, as numbers that can be compared. */
export interface Placement {
  start: Instant;
  /** Without an end time, this is the end of the last day in the event's zone. */
  end: Instant;
  localStart: WallTime;
  /** The midnight that begins the last day it touches. Ending at midnight does not touch the new day. */
  lastDay: WallTime;
}

/** Later than every date, in every zone. */
export const NEVER = LAST_DAY + 10 * DAY;

const UNDATED: Placement = { start: NEVER, end: NEVER, localStart: NEVER, lastDay: NEVER };

/** The instant that a timestamp names; one without an offset is read in `zone`. */
export function instantOf(timestamp: string, zone: Zone): Instant {
  const parts = parseTimestamp(timestamp);
  if (parts === undefined) throw new RangeError(`not a timestamp: ${timestamp}`);
  return parts.offset === undefined ? zone.toInstant(parts.wall) : parts.wall - parts.offset;
}

function reading(wall: WallTime, zone: Zone, hint: string | null | undefined): Instant {
  const first = zone.toInstant(wall);
  // A time has a second reading only just before the clocks change.
  if (!hint || zone.offsetAt(first + DAY) === zone.offsetAt(first)) return first;
  const hinted = instantOf(hint, zone);
  return zone.toWall(hinted) === wall ? hinted : first;
}

export function lastDayOf(start: Instant, end: Instant, zone: Zone): WallTime {
  return startOfDay(zone.toWall(Math.max(start, end - 1)));
}

export function place(timing: Timing & Partial<Instants>): Placement {
  const { date, start_time, end_time, end_date } = timing;
  if (date === null) return UNDATED;
  const zone = zoneNamed(timing.time_zone);
  const localStart = wallTime(date, start_time);
  const start = reading(localStart, zone, timing.starts_at);
  const localEnd = wallTime(end_date ?? date, end_time);
  if (end_time === null) {
    return { start, end: Math.max(start, zone.toInstant(localEnd + DAY)), localStart, lastDay: localEnd };
  }
  let end = reading(localEnd, zone, timing.ends_at);
  // A clock change can put the start after the end. The event then keeps its length.
  if (end <= start && localEnd >= localStart) end = start + localEnd - localStart;
  return { start, end, localStart, lastDay: lastDayOf(start, end, zone) };
}

export function instantsOf(timing: Timing, { start, end }: Pick<Placement, 'start' | 'end'>): Instants {
  if (timing.date === null || timing.start_time === null) return { starts_at: null, ends_at: null };
  const zone = zoneNamed(timing.time_zone);
  return { starts_at: zone.format(start), ends_at: timing.end_time === null ? null : zone.format(end) };
}
