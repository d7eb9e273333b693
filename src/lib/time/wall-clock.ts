/**
 * A wall-clock time is a number: the seconds since 1970-01-01 00:00 on a clock that never changes.
 * It names no instant until a zone is applied, so none of this depends on the process's `TZ`.
 */
export type WallTime = number;

export const MINUTE = 60;
export const HOUR = 3600;
export const DAY = 86_400;

/** Midnight on 0001-01-01. */
export const FIRST_DAY: WallTime = -62_135_596_800;
/** Midnight on 9999-12-31. */
export const LAST_DAY: WallTime = 253_402_214_400;

const DATE = /^\d{4}-\d\d-\d\d$/;
const TIME = /^(?:[01]\d|2[0-3]):[0-5]\d(?::[0-5]\d)?$/;
const ZERO = '0'.charCodeAt(0);
const MONTH_LENGTHS = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];
/** The Gregorian calendar repeats every 400 years, which gets round `Date.UTC` reading years below 100 as 19xx. */
const FOUR_CENTURIES = 146_097 * DAY;

/** @example daysInMonth(2028, 2) // 29 */
export function daysInMonth(year: number, month: number): number {
  const isLeap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  return month === 2 && isLeap ? 29 : (MONTH_LENGTHS[month - 1] ?? 0);
}

/** Midnight on a day, or undefined if the calendar has no such day. */
export function midnightOn(year: number, month: number, day: number): WallTime | undefined {
  if (year < 1 || year > 9999 || day < 1 || day > daysInMonth(year, month)) return undefined;
  return Date.UTC(year + 400, month - 1, day) / 1000 - FOUR_CENTURIES;
}

/** Two digits as a number. An import reads a dozen dates and times for each event, and slicing them was slow. */
function pairAt(text: string, at: number): number {
  return (text.charCodeAt(at) - ZERO) * 10 + text.charCodeAt(at + 1) - ZERO;
}

/** @example parseDate('2027-02-30') // undefined */
export function parseDate(text: string): WallTime | undefined {
  if (!DATE.test(text)) return undefined;
  return midnightOn(pairAt(text, 0) * 100 + pairAt(text, 2), pairAt(text, 5), pairAt(text, 8));
}

/** The seconds since midnight of `HH:MM` or `HH:MM:SS`. */
export function parseTime(text: string): number | undefined {
  if (!TIME.test(text)) return undefined;
  return pairAt(text, 0) * HOUR + pairAt(text, 3) * MINUTE + (text.length > 5 ? pairAt(text, 6) : 0);
}

/**
 * Joins a date and a time that are known to be valid.
 * @example wallTime('1970-01-02', '00:01') // 86460
 */
export function wallTime(date: string, time: string | null = null): WallTime {
  const midnight = parseDate(date);
  const seconds = time === null ? 0 : parseTime(time);
  if (midnight === undefined || seconds === undefined) throw new RangeError(`not a date and time: ${date} ${time}`);
  return midnight + seconds;
}

export function startOfDay(wall: WallTime): WallTime {
  return Math.floor(wall / DAY) * DAY;
}

export function twoDigits(value: number): string {
  return value < 10 ? `0${value}` : `${value}`;
}

/** @example formatDate(0) // '1970-01-01' */
export function formatDate(wall: WallTime): string {
  const date = new Date(wall * 1000);
  const year = `${date.getUTCFullYear()}`.padStart(4, '0');
  return `${year}-${twoDigits(date.getUTCMonth() + 1)}-${twoDigits(date.getUTCDate())}`;
}

/** `HH:MM`, with the seconds only where they are not zero. */
export function formatTime(wall: WallTime): string {
  const seconds = wall - startOfDay(wall);
  const clock = `${twoDigits(Math.floor(seconds / HOUR))}:${twoDigits(Math.floor(seconds / MINUTE) % 60)}`;
  return seconds % MINUTE === 0 ? clock : `${clock}:${twoDigits(seconds % MINUTE)}`;
}
