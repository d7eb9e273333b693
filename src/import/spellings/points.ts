import { HOUR, MINUTE, startOfDay, type WallTime } from '../../lib/time/wall-clock.js';
import { readClock, type TimeOfDay } from './clocks.js';
import { type Day, hasFullYear, readDay, readSerial } from './days.js';

/** A date, a time of day, or both. */
export interface Point {
  day?: Day | undefined;
  clock?: TimeOfDay | undefined;
  /** Seconds east of UTC. */
  offset?: number | undefined;
}

/** What a column is for, which decides whether `193000` is a date or a time. */
export type Expected = 'date' | 'time';

const OFFSET = /^(.*?[\dm]) ?(?:(z|utc|gmt)|(utc|gmt)?([+-])(\d\d?)(?::?([0-5]\d))?)(?: ?\[[\w/+-]+\]| \([a-z ]+\))?$/;
const BETWEEN = /,? (?:at|um|a|om|from|ab|@) |,? |(?<=\d)[t_@](?=\d)/g;

function pointAt(wall: WallTime, offset?: number): Point {
  const day = startOfDay(wall);
  return { day, clock: { seconds: wall - day, style: 'full' }, offset };
}

function readNumber(text: string): Point | undefined {
  const serial = readSerial(text);
  if (serial !== undefined) return serial === startOfDay(serial) ? { day: serial } : pointAt(serial);
  if (/^1\d{9}(?:\d{3})?$/.test(text)) return pointAt(Number(text.slice(0, 10)), 0);
  const [, date, time] = /^(\d{8})(?:\.0|(\d{4}|\d{6}))$/.exec(text) ?? [];
  if (date === undefined) return undefined;
  return time === undefined ? dateAlone(date) : dateWithTime(date, time);
}

function dateAlone(text: string): Point | undefined {
  const day = readDay(text);
  return day === undefined ? undefined : { day };
}

function timeAlone(text: string): Point | undefined {
  const clock = readClock(text);
  return clock === undefined ? undefined : { clock };
}

function dateWithTime(date: string, time: string): Point | undefined {
  // After a date with no full year, "2027" is more likely the year than 20:27.
  const clock = /^(?:19|20)\d\d$/.test(time) && !hasFullYear(date) ? undefined : readClock(time);
  const day = clock === undefined ? undefined : readDay(date);
  return day === undefined ? undefined : { day, clock };
}

function readLocal(text: string, expected: Expected): Point | undefined {
  const time = timeAlone(text);
  if (time !== undefined && expected === 'time') return time;
  const alone = dateAlone(text) ?? readNumber(text) ?? time;
  if (alone !== undefined) return alone;
  for (const { index, 0: between } of text.matchAll(BETWEEN)) {
    const [left, right] = [text.slice(0, index), text.slice(index + between.length)];
    // A number before a date is the start of a range or a slip, unless it is spelled as only a time can be.
    const point = dateWithTime(left, right) ?? (/[:a-z]/.test(left) ? dateWithTime(right, left) : undefined);
    if (point !== undefined) return point;
  }
  return undefined;
}

function readWithOffset(text: string): Point | undefined {
  const [, local = '', utc, named, sign, hours = 0, minutes = 0] = OFFSET.exec(text) ?? [];
  // "19:00-21:00" is a range. A minus starts an offset only in the spellings that programs use.
  const isFromProgram = named !== undefined || /\dt\d|:\d\d:\d\d/.test(local) || /:\d\d ?-\d{4}$/.test(text);
  if (Number(hours) > 14 || (sign === '-' && !isFromProgram)) return undefined;
  const point = local === '' ? undefined : readLocal(local, 'time');
  if (point?.clock === undefined) return undefined;
  const size = Number(hours) * HOUR + Number(minutes) * MINUTE;
  return { ...point, offset: utc === undefined && sign === '-' ? 0 - size : size };
}

/**
 * Reads a folded date or time, or both, with any offset.
 * @example readPoint('2 jan 1970 at 1am', 'date') // { day: 86400, clock: { seconds: 3600, style: 'half' } }
 */
export function readPoint(text: string, expected: Expected): Point | undefined {
  return readWithOffset(text) ?? readLocal(text, expected);
}
