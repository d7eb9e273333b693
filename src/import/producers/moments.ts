import type { Duration } from '../../formats/ical/read/values.js';
import { quote } from '../../lib/text/quote.js';
import { parseTimestamp, type Timestamp } from '../../lib/time/timestamp.js';
import {
  DAY,
  formatDate,
  formatTime,
  LAST_DAY,
  parseDate,
  startOfDay,
  type WallTime,
} from '../../lib/time/wall-clock.js';
import { findZone, unknownZone, zoneNamed } from '../../lib/time/zones.js';
import { BadRow } from '../rows/row.js';
import { zoneMeantBy } from '../spellings/zones.js';
import type { Rewritten } from './producer.js';
import { textsOf } from './values.js';

/* Dates and times stay text here. One that is not ISO 8601 is passed on as it is, for the row to read or refuse. */

export function isDate(text: string | undefined): boolean {
  return parseDate(text ?? '') !== undefined;
}

/** A date is its midnight. */
export function momentOf(text: string | undefined = ''): Timestamp | undefined {
  const midnight = parseDate(text);
  return midnight === undefined ? parseTimestamp(text) : { wall: midnight, offset: undefined };
}

export function dayOf(text: string | undefined): string | undefined {
  const moment = momentOf(text);
  return moment === undefined ? text : formatDate(moment.wall);
}

/** @example localText(60) // '1970-01-01T00:01' */
export function localText(wall: WallTime): string {
  return `${formatDate(wall)}T${formatTime(wall)}`;
}

/** The IANA name of the first zone that is known. */
export function knownZone(...names: unknown[]): string | undefined {
  return textsOf(names).flatMap((name) => (name.includes('/') && findZone(name) ? name : (zoneMeantBy(name) ?? [])))[0];
}

/** A time in one zone on the clock of another, with its offset. */
export function converted(text: string | undefined, from: string | undefined, to = from): string | undefined {
  const moment = parseTimestamp(text ?? '');
  if (moment === undefined || moment.offset !== undefined || !from) return text;
  const own = knownZone(from);
  if (own === undefined) throw new BadRow(`its time zone ${quote(from)} ${unknownZone(from)}`);
  return zoneNamed(knownZone(to) ?? own).format(zoneNamed(own).toInstant(moment.wall));
}

/**
 * Whole days, up to an end that is not one of them.
 * @example wholeDays('2027-04-23', '2027-04-26') // { starts_at: '2027-04-23', ends_at: '2027-04-25', all_day: true }
 */
export function wholeDays(start: string | undefined, end: string | undefined): Rewritten {
  const [from, to] = [momentOf(start), momentOf(end)];
  const days = { starts_at: dayOf(start), all_day: true };
  if (from === undefined || to === undefined || to.wall < startOfDay(from.wall)) return { ...days, ends_at: end };
  const last = startOfDay(to.wall - 1);
  return { ...days, ends_at: last > from.wall ? formatDate(last) : undefined };
}

/** @example lasting('2027-04-23T10:00Z', { days: 0, seconds: 1800 }).ends_at // '2027-04-23T10:30Z' */
export function lasting(start: string | undefined, duration: Duration | undefined): Rewritten {
  const from = momentOf(start);
  const length = duration === undefined ? 0 : duration.days * DAY + duration.seconds;
  if (from === undefined || !(length > 0) || from.wall + length > LAST_DAY) return { starts_at: start };
  const end = localText(from.wall + length);
  if (isDate(start)) return wholeDays(start, end);
  const offset = from.offset === undefined ? '' : /(?:Z|[+-][\d:]+)$/i.exec(start ?? '')?.[0];
  return { starts_at: start, ends_at: end + offset };
}

/** @example clockLength('1.02:30') // { days: 1, seconds: 9000 } */
export function clockLength(text: string | undefined): Duration | undefined {
  const [, days = 0, hours, minutes, seconds = 0] =
    /^(?:(\d+)\.)?(\d+):(\d\d)(?::(\d\d)(?:\.\d+)?)?$/.exec(text ?? '') ?? [];
  if (hours === undefined) return undefined;
  return { days: Number(days), seconds: (Number(hours) * 60 + Number(minutes)) * 60 + Number(seconds) };
}
