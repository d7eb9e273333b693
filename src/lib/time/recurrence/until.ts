import { DAY, startOfDay, type WallTime } from '../wall-clock.js';
import type { Instant, Zone } from '../zone.js';
import type { Until } from './rule.js';

/**
 * The last wall-clock time that UNTIL allows, for an all-day series or an UNTIL that is not in UTC.
 * Calendar apps end an all-day series with its last day's first or last second in their own zone, turned into UTC.
 * @example untilWall({ wall: 0, form: 'date' }, zoneNamed('UTC')) // 86399
 */
export function untilWall({ wall, form }: Until, zone: Zone): WallTime {
  if (form === 'date') return wall + DAY - 1;
  if (form === 'floating') return wall;
  const local = zone.toWall(wall);
  return local === startOfDay(local) || local + 1 === startOfDay(local + 1) ? local : wall;
}

/**
 * The last instant that UNTIL allows a timed series.
 * @example untilInstant({ wall: 3600, form: 'floating' }, zoneNamed('Europe/Berlin')) // 0
 */
export function untilInstant(until: Until, zone: Zone): Instant {
  return until.form === 'utc' ? until.wall : zone.toInstant(untilWall(until, zone));
}
