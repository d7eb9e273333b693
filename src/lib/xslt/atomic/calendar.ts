import { daysInMonth } from '../../time/wall-clock.js';
import { fault } from '../errors.js';
import { Moment, type MomentType } from './types.js';

// The calendar is the Gregorian one throughout, with a year 0, as in XML Schema 1.1. Its range is far beyond `Date`'s.

/** Lengths of time in nanoseconds. */
export const SECOND = 1e9;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

const LAST_YEAR = 999_999_999;
const DAYS_BEFORE_MONTH = [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334];
const DAYS_BEFORE_1970 = 719_162;

/** The remainder that is never negative. */
export function modulo(value: number, divisor: number): number {
  return value - Math.floor(value / divisor) * divisor;
}

export function checkedYear(year: number): number {
  return Math.abs(year) <= LAST_YEAR ? year : fault('FODT0001', 'the year of a date cannot have more than 9 digits');
}

export function dayOfYear(year: number, month: number, day: number): number {
  return (DAYS_BEFORE_MONTH[month - 1] ?? 0) + day + (month > 2 ? daysInMonth(year, 2) - 28 : 0);
}

/** Days since 1970-01-01. */
export function dayNumber(year: number, month: number, day: number): number {
  const past = year - 1;
  const leapDays = Math.floor(past / 4) - Math.floor(past / 100) + Math.floor(past / 400);
  return past * 365 + leapDays + dayOfYear(year, month, day) - 1 - DAYS_BEFORE_1970;
}

export function daysOf({ year, month, day }: Moment): number {
  return dayNumber(year, month, day);
}

/** The moment at a day number. The nanoseconds may run over into other days, forwards or backwards. */
export function momentAt(type: MomentType, days: number, nanoseconds: number, offset: number | undefined): Moment {
  const wanted = days + Math.floor(nanoseconds / DAY);
  // The guess is a year off at most.
  let year = 1971 + Math.floor(wanted / 365.2425);
  for (let tries = 0; tries < 2 && dayNumber(year, 1, 1) > wanted; tries++) year--;
  let day = wanted - dayNumber(checkedYear(year), 1, 1) + 1;
  let month = 1;
  while (day > daysInMonth(year, month)) day -= daysInMonth(year, month++);
  return new Moment(type, year, month, day, modulo(nanoseconds, DAY), offset);
}

/** From 1 for Monday to 7 for Sunday. */
export function weekdayOf(moment: Moment): number {
  return modulo(daysOf(moment) + 3, 7) + 1;
}

/** By ISO 8601 a week belongs to the year, and to the month, that its Thursday is in. */
export function thursdayOf(moment: Moment): Moment {
  return momentAt('date', daysOf(moment) + 4 - weekdayOf(moment), 0, undefined);
}

export function weekOfYear(moment: Moment): number {
  const { year, month, day } = thursdayOf(moment);
  return Math.ceil(dayOfYear(year, month, day) / 7);
}

export const hourOf = (moment: Moment): number => Math.floor(moment.nanoseconds / HOUR);
export const minuteOf = (moment: Moment): number => Math.floor(moment.nanoseconds / MINUTE) % 60;
export const secondOf = (moment: Moment): number => Math.floor(moment.nanoseconds / SECOND) % 60;

/** The nanoseconds in the digits after a decimal point. Any beyond the ninth are dropped. */
export function parseFraction(digits = ''): number {
  return Number(digits.slice(0, 9).padEnd(9, '0'));
}

/** The point and the digits of the part of a second, or nothing for a whole one. */
export function fractionText(nanoseconds: number): string {
  const part = nanoseconds % SECOND;
  return part === 0 ? '' : `.${`${part}`.padStart(9, '0').replace(/0+$/, '')}`;
}
