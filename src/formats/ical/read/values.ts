import { DAY, HOUR, MINUTE, parseDate, parseTime, type WallTime } from '../../../lib/time/wall-clock.js';

export interface TimeValue {
  wall: WallTime;
  form: 'date' | 'local' | 'utc';
}

/** Days follow the wall clock and seconds are exact, so that P1D and PT24H differ across a clock change. */
export interface Duration {
  days: number;
  seconds: number;
}

const TIME = /^(\d{4})-?(\d\d)-?(\d\d)(?:[T ](\d\d):?(\d\d)(?::?(\d\d|0)(?:\.\d+)?)?|T)?(Z|[+-]\d\d:?\d\d)?$/i;
const DURATION = /^([+-])?P(?=T?\d)T?(?:(\d+)W)?(?:(\d+)D)?T?(?:(\d+)H)?(?:(?<=T.*)(\d+)M)?(?:(\d+)S)?$/i;
const OFFSET = /^([+-]?)(\d\d?):?([0-5]\d)?:?([0-5]\d)?$/;

/**
 * A DATE or a DATE-TIME, by what it holds and not by its VALUE parameter, which is often wrong or missing.
 * @example parseTimeValue('19700101T0100Z') // { wall: 3600, form: 'utc' }
 */
export function parseTimeValue(text: string): TimeValue | undefined {
  const [, year, month, day, hour, minute, second = '00', zone] = TIME.exec(text.trim()) ?? [];
  const midnight = parseDate(`${year}-${month}-${day}`);
  if (midnight === undefined) return undefined;
  if (hour === undefined) return { wall: midnight, form: 'date' };
  const clock = `${hour}:${minute}:${second === '60' ? '59' : second.padEnd(2, '0')}`;
  const time = clock === '24:00:00' ? DAY : parseTime(clock);
  const offset = zone === undefined || zone.length === 1 ? 0 : parseOffset(zone);
  if (time === undefined || offset === undefined) return undefined;
  return { wall: midnight + time - offset, form: zone === undefined ? 'local' : 'utc' };
}

/** @example parseDuration('P1DT2H') // { days: 1, seconds: 7200 } */
export function parseDuration(text: string): Duration | undefined {
  const match = text.length > 60 ? null : DURATION.exec(text.trim());
  if (match === null) return undefined;
  const [, sign, weeks = 0, days = 0, hours = 0, minutes = 0, seconds = 0] = match;
  const direction = sign === '-' ? -1 : 1;
  return {
    days: direction * (Number(weeks) * 7 + Number(days)),
    seconds: direction * (Number(hours) * HOUR + Number(minutes) * MINUTE + Number(seconds)),
  };
}

/**
 * Seconds east of UTC, in whole minutes like the offsets of a `Zone`.
 * @example parseOffset('-0330') // -12600
 */
export function parseOffset(text: string): number | undefined {
  const [, sign, hours, minutes = 0, seconds = 0] = OFFSET.exec(text.trim().replace(/^([+-])(\d{3})$/, '$10$2')) ?? [];
  if (hours === undefined || Number(hours) > 23) return undefined;
  const size = Number(hours) * HOUR + Math.round(Number(minutes) + Number(seconds) / MINUTE) * MINUTE;
  return sign === '-' ? 0 - size : size;
}
