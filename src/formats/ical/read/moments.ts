import { quote } from '../../../lib/text/quote.js';
import { DAY, FIRST_DAY, LAST_DAY, startOfDay, type WallTime } from '../../../lib/time/wall-clock.js';
import type { Instant } from '../../../lib/time/zone.js';
import type { EventLimits } from '../../../model/limits.js';
import { clockNamed, type ZoneBook, type ZoneClock } from '../zones/zone-book.js';
import type { Component } from './component.js';
import type { Notices } from './notices.js';
import type { Calendar } from './outline.js';
import type { Property } from './property.js';
import { parseTimeValue } from './values.js';

/** One VEVENT, and what it takes to read it. */
export interface EventContext {
  event: Component;
  calendar: Calendar;
  zones: ZoneBook;
  /** The zone of times that name none. */
  home: ZoneClock;
  limits: EventLimits;
  notices: Notices;
  /** It is a series that Handbill wrote, and its seal matches. */
  isSealed?: boolean;
}

/** A date or a time from the file, on the clock that it was written in. */
export interface Moment {
  wall: WallTime;
  form: 'date' | 'local' | 'utc';
  clock: ZoneClock;
}

/** Reads one value of a property. A time with no zone, or an unknown one, is on the `floating` clock. */
export function readMoment(
  text: string,
  property: Property,
  floating: ZoneClock,
  context: EventContext,
): Moment | undefined {
  const value = parseTimeValue(text);
  if (value === undefined || !isInRange(value.wall)) return undefined;
  const { wall, form } = value;
  const saysDate = property.parameters.get('VALUE')?.toUpperCase() === 'DATE' && wall === startOfDay(wall);
  if (form === 'date' || saysDate) return { wall, form: 'date', clock: floating };
  if (form === 'utc') return { wall, form, clock: clockNamed('UTC') };
  const tzid = property.parameters.get('TZID');
  if (!tzid) return { wall, form, clock: floating };
  const clock = context.zones.find(tzid, context.calendar);
  const doubt = clock
    ? clock.doubt
    : `the time zone ${quote(tzid)} is not known or defined, so ${floating.name} was used`;
  if (doubt !== undefined) context.notices.warnOnce(property.line, doubt);
  return { wall, form, clock: clock ?? floating };
}

export function isInRange(wall: WallTime): boolean {
  return wall >= FIRST_DAY && wall < LAST_DAY + DAY;
}

export function instantOf({ wall, clock }: Moment): Instant {
  return clock.zone.toInstant(wall);
}

/** A time on another clock. On its own clock it stays as written, even in the gap of a clock change. */
export function wallOn(clock: ZoneClock, moment: Moment): WallTime {
  return moment.clock.zone === clock.zone ? moment.wall : clock.zone.toWall(instantOf(moment));
}
