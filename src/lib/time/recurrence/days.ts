import { DAY, daysInMonth } from '../wall-clock.js';

/** Whole days since 1970-01-01. */
export type DayNumber = number;

/** A remainder that is never negative. */
export function modulo(value: number, divisor: number): number {
  return value - Math.floor(value / divisor) * divisor;
}

/** 0 for Sunday. */
export function weekdayOf(day: DayNumber): number {
  return modulo(day + 4, 7);
}

export function isLeapYear(year: number): boolean {
  return daysInMonth(year, 2) === 29;
}

export function newYearsDay(year: number): DayNumber {
  const past = year - 1;
  return past * 365 + Math.floor(past / 4) - Math.floor(past / 100) + Math.floor(past / 400) - 719_162;
}

export function yearOf(day: DayNumber): number {
  return new Date(day * DAY * 1000).getUTCFullYear();
}
