import { quote } from '../../../lib/text/quote.js';
import { DAY, formatDate, formatTime, LAST_DAY, startOfDay, type WallTime } from '../../../lib/time/wall-clock.js';
import type { Instant } from '../../../lib/time/zone.js';
import type { Timing } from '../../../model/event.js';
import { IMPLIED } from '../extensions.js';
import type { ZoneClock } from '../zones/zone-book.js';
import { only } from './component.js';
import { type EventContext, instantOf, isInRange, type Moment, readMoment, wallOn } from './moments.js';
import { type Duration, parseDuration } from './values.js';

/** When a VEVENT, or one of its occurrences, happens. */
export interface Period {
  start: Moment;
  /** In exact seconds, or in whole days' worth of them for an all-day event. */
  length: number | undefined;
  /** The end as the file gives it, which can be in the gap of a clock change. */
  end?: Moment;
  /** The end is the close of a last day, and no time of day. */
  endsWithDay: boolean;
}

/** The two timestamps are there only to choose the second pass of a repeated hour. */
export interface ExactTiming extends Timing {
  starts_at?: string;
  ends_at?: string;
}

/** The period that begins at `start` and ends as the event's DTEND or DURATION says. */
export function readPeriod(start: Moment, context: EventContext): Period {
  const { event, notices } = context;
  const property = only(event, 'DTEND', notices) ?? event.first('DURATION');
  if (property === undefined) return { start, length: undefined, endsWithDay: false };
  const end =
    property.name === 'DTEND'
      ? readMoment(property.value, property, start.clock, context)
      : parseDuration(property.value);
  const period = end && periodTo(isFlaggedAllDay(start, end, context) ? { ...start, form: 'date' } : start, end);
  if (period !== undefined) return { ...period, endsWithDay: property.parameters.has(IMPLIED) };
  const fault = end === undefined ? 'cannot be read' : 'is before the start or out of range';
  notices.warn(property.line, `${property.name} ${quote(property.value)} ${fault}, so the event was given no end`);
  return { start, length: undefined, endsWithDay: false };
}

/** Undefined if the end comes before the start. */
export function periodTo(start: Moment, end: Moment | Duration): Period | undefined {
  let length: number;
  if ('days' in end) {
    const wall = start.wall + end.days * DAY;
    if (!isInRange(wall + end.seconds - 1) || !isInRange(wall - 1)) return undefined;
    length =
      (start.form === 'date' ? wall - start.wall : instantOf({ ...start, wall }) - instantOf(start)) + end.seconds;
  } else length = start.form === 'date' ? end.wall - start.wall : instantOf(end) - instantOf(start);
  if (length < 0) return undefined;
  if (start.form === 'date') return { start, length: Math.ceil(length / DAY) * DAY, endsWithDay: false };
  return { start, length, endsWithDay: false, ...('days' in end ? {} : { end }) };
}

/** Exchange can write an all-day event as midnight to midnight in a zone, with a flag. */
function isFlaggedAllDay(start: Moment, end: Moment | Duration, { event }: EventContext): boolean {
  const edges = [start.wall, 'days' in end ? end.seconds : end.wall];
  const isFlagged = event.keyword('X-MICROSOFT-CDO-ALLDAYEVENT') === 'TRUE';
  return isFlagged && start.form === 'local' && edges.every((wall) => wall % DAY === 0);
}

/** The same period, starting at another time on its own clock. */
export function moved({ start, length, endsWithDay }: Period, wall: WallTime): Period {
  return { start: { ...start, wall }, length, endsWithDay };
}

/** A period as an event's fields, in an IANA zone. */
export function timingOf({ start, end: written, length, endsWithDay }: Period, clock: ZoneClock): ExactTiming {
  const allDay = start.form === 'date';
  const wall = allDay ? start.wall : wallOn(clock, start);
  const timing: ExactTiming = {
    date: formatDate(wall),
    start_time: allDay ? null : formatTime(wall),
    end_time: null,
    end_date: null,
    time_zone: clock.name,
  };
  const isSecondPass = (local: WallTime, instant: Instant): boolean => clock.zone.toInstant(local) !== instant;
  if (!allDay && isSecondPass(wall, instantOf(start))) timing.starts_at = clock.zone.format(instantOf(start));
  if (length === undefined) return timing;

  const endsAt = instantOf(start) + length;
  const isAsWritten = written?.clock.zone === clock.zone && written.wall >= wall && instantOf(written) === endsAt;
  const end = allDay ? wall + length : isAsWritten ? written.wall : clock.zone.toWall(endsAt);
  const lastDay = startOfDay(allDay || endsWithDay ? end - DAY : end);
  // "No end" is often written as the last second of 9999 in UTC, which in the east is a year later.
  if (lastDay > LAST_DAY) return { ...timing, end_date: formatDate(LAST_DAY) };
  if (lastDay > wall) timing.end_date = formatDate(lastDay);
  if (allDay || endsWithDay) return timing;
  timing.end_time = formatTime(end);
  if (isSecondPass(end, endsAt)) timing.ends_at = clock.zone.format(endsAt);
  return timing;
}
