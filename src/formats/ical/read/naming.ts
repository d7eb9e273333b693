import { DAY, HOUR, startOfDay, type WallTime } from '../../../lib/time/wall-clock.js';
import { clockNamed } from '../zones/zone-book.js';
import { type EventContext, type Moment, readMoment } from './moments.js';
import type { Schedule } from './schedule.js';

/* Which occurrence a RECURRENCE-ID or an EXDATE names, where a program has lost or changed its zone. */

/** No zone is further from UTC. */
const FURTHEST = 14 * HOUR;

function only(walls: WallTime[]): WallTime[] {
  return walls.length === 1 ? walls : [];
}

function onDayOf(wall: WallTime, schedule: Schedule): WallTime[] {
  return schedule.between(startOfDay(wall), startOfDay(wall) + DAY);
}

/** The occurrence that a time names if its digits are right: in UTC, on the series' clock, or on the calendar's. */
export function byDigits(moment: Moment, schedule: Schedule, { home }: EventContext): WallTime[] {
  if (moment.form === 'date') return [];
  const readings: Moment[] = [
    { wall: moment.wall, form: 'utc', clock: clockNamed('UTC') },
    { wall: moment.wall, form: 'local', clock: schedule.period.start.clock },
    { wall: moment.wall, form: 'local', clock: home },
  ];
  return readings
    .map((reading) => schedule.locate(reading))
    .filter((wall) => schedule.gives(wall))
    .slice(0, 1);
}

/** The only occurrence on a time's day. Failing that, the only one that it could be in some zone, if it has none. */
export function byDay(moment: Moment, schedule: Schedule, hasZone: boolean): WallTime[] {
  const wall = schedule.locate(moment);
  const thatDay = onDayOf(wall, schedule);
  if (thatDay.length > 0 || hasZone || moment.form === 'date') return only(thatDay);
  return only(schedule.between(wall - FURTHEST, wall + FURTHEST + 1));
}

function momentOf(name: string, schedule: Schedule, context: EventContext): Moment | undefined {
  const property = context.event.first(name);
  return property && readMoment(property.value, property, schedule.period.start.clock, context);
}

/** Where a RECURRENCE-ID falls as it is written, which may be on no occurrence. */
export function asWritten(context: EventContext, schedule: Schedule): WallTime | undefined {
  const moment = momentOf('RECURRENCE-ID', schedule, context);
  return moment && schedule.locate(moment);
}

/**
 * The occurrences that an edit may mean, whose RECURRENCE-ID is on none, the likeliest first. Other edits have `taken`
 * some. One that `hides` its occurrence is also believed where only the day of its DTSTART fits.
 */
export function likelyMeant(
  context: EventContext,
  schedule: Schedule,
  taken: ReadonlySet<WallTime>,
  hides: boolean,
): WallTime[] {
  const [id, start] = ['RECURRENCE-ID', 'DTSTART'].map((name) => momentOf(name, schedule, context));
  const isFree = (wall: WallTime): boolean => !taken.has(wall);
  const own = start && schedule.locate(start);
  const hasZone = id?.form === 'utc' || context.event.first('RECURRENCE-ID')?.parameters.has('TZID') === true;
  const exact = id === undefined ? [] : byDigits(id, schedule, context);
  // Exchange names an occurrence by the midnight of its day.
  const mayBeDay = id !== undefined && (exact.length === 0 || id.wall === startOfDay(id.wall));
  const named = [...new Set([...exact, ...(mayBeDay ? byDay(id, schedule, hasZone).filter(isFree) : [])])];
  if (own === undefined) return named;
  const onOwnDay = named.filter((wall) => startOfDay(wall) === startOfDay(own));
  if (named.length > 0) return onOwnDay.length > 0 ? onOwnDay : named;
  return (schedule.gives(own) ? [own] : hides ? only(onDayOf(own, schedule)) : []).filter(isFree);
}
