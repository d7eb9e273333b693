import { HOUR, MINUTE, parseDate, parseTime, type WallTime } from './wall-clock.js';

export interface Timestamp {
  wall: WallTime;
  /** Seconds east of UTC; undefined where the text has no offset. */
  offset: number | undefined;
}

const TIMESTAMP =
  /^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d(?::\d\d)?)(?:(?<=:\d\d:\d\d)\.\d+)?(?:(Z)|([+-])([01]\d|2[0-3])(?::?([0-5]\d))?)?$/i;

/**
 * Reads an ISO 8601 date and time. A fraction of a second is dropped.
 * @example parseTimestamp('1970-01-01T10:00+10:00') // { wall: 36000, offset: 36000 }
 */
export function parseTimestamp(text: string): Timestamp | undefined {
  const [, date = '', time = '', utc, sign, hours, minutes = 0] = TIMESTAMP.exec(text) ?? [];
  const midnight = parseDate(date);
  const seconds = parseTime(time);
  if (midnight === undefined || seconds === undefined) return undefined;
  const wall = midnight + seconds;
  if (sign === undefined) return { wall, offset: utc === undefined ? undefined : 0 };
  const size = Number(hours) * HOUR + Number(minutes) * MINUTE;
  return { wall, offset: sign === '-' ? 0 - size : size };
}
