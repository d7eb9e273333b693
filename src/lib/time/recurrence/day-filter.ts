import { daysInMonth, type WallTime } from '../wall-clock.js';
import { type DayNumber, isLeapYear, modulo, newYearsDay, weekdayOf, yearOf } from './days.js';
import type { Rule } from './rule.js';

const MONTHS = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12];

/**
 * The days that a rule's BY parts allow, whatever its INTERVAL. They are the same in any two years whose calendars look
 * alike, so each kind of year is worked out once.
 */
export class DayFilter {
  readonly #rule: Rule;
  /** Such days are quick to find and many to keep, and every series is held in memory. */
  readonly #isPlain: boolean;
  readonly #known = new Map<number, readonly number[]>();

  constructor(rule: Rule, start: WallTime) {
    this.#rule = withDefaults(rule, start);
    this.#isPlain = rule.byWeekNo.length + rule.byYearDay.length === 0 && rule.byDay.every((day) => day.ordinal === 0);
  }

  /** A number below 28, shared by the years in which the same days are allowed. */
  kindOf(year: number): number {
    const weekday = weekdayOf(newYearsDay(year));
    if (isLeapYear(year)) return 7 + weekday;
    // The numbers of a year's first and last weeks depend on the lengths of its neighbours.
    if (this.#rule.byWeekNo.length === 0) return weekday;
    if (isLeapYear(year - 1)) return 14 + weekday;
    return isLeapYear(year + 1) ? 21 + weekday : weekday;
  }

  /** In ascending order, with 0 for 1 January. */
  daysIn(year: number): readonly number[] {
    if (this.#isPlain) return allowedDays(this.#rule, year);
    const kind = this.kindOf(year);
    const days = this.#known.get(kind) ?? allowedDays(this.#rule, year);
    this.#known.set(kind, days);
    return days;
  }
}

/** What a rule does not say about the day is taken from its start. */
export function withDefaults(rule: Rule, start: WallTime): Rule {
  if (rule.byDay.length + rule.byMonthDay.length + rule.byYearDay.length > 0) return rule;
  const date = new Date(start * 1000);
  if (rule.frequency === 'WEEKLY' || rule.byWeekNo.length > 0) {
    return { ...rule, byDay: [{ weekday: date.getUTCDay(), ordinal: 0 }] };
  }
  if (rule.frequency === 'MONTHLY') return { ...rule, byMonthDay: [date.getUTCDate()] };
  if (rule.frequency !== 'YEARLY') return rule;
  const byMonth = rule.byMonth.length > 0 ? rule.byMonth : [date.getUTCMonth() + 1];
  return { ...rule, byMonth, byMonthDay: [date.getUTCDate()] };
}

function allowedDays(rule: Rule, year: number): number[] {
  const { byMonth, byMonthDay, byYearDay, byWeekNo, byDay } = rule;
  const isNumbered = byDay.some(({ ordinal }) => ordinal !== 0);
  const weekdays = byDay.reduce((mask, { weekday }) => mask | (1 << weekday), 0) || 0b111_1111;
  const countsInMonth = rule.frequency === 'MONTHLY' || byMonth.length > 0;
  const first = newYearsDay(year);
  const firstWeekday = weekdayOf(first);
  const yearLength = isLeapYear(year) ? 366 : 365;
  const days: number[] = [];
  let before = 0;
  for (const month of MONTHS) {
    const length = daysInMonth(year, month);
    const last = byMonth.length === 0 || byMonth.includes(month) ? length : 0;
    for (let index = 0; index < last; index++) {
      const day = before + index;
      const weekday = (firstWeekday + day) % 7;
      if ((weekdays & (1 << weekday)) === 0) continue;
      if (byMonthDay.length > 0 && !isListed(byMonthDay, index, length)) continue;
      if (byYearDay.length > 0 && !isListed(byYearDay, day, yearLength)) continue;
      if (isNumbered && !isInByDay(rule, weekday, countsInMonth ? index : day, countsInMonth ? length : yearLength))
        continue;
      if (byWeekNo.length === 0 || isInWeeks(rule, first + day)) days.push(day);
    }
    before += length;
  }
  return days;
}

/** Positions count from 1 at the start and from -1 at the end. */
function isListed(positions: readonly number[], index: number, length: number): boolean {
  return positions.includes(index + 1) || positions.includes(index - length);
}

/** `index` and `length` are those of the month or the year in which `2TU` or `-1FR` is counted. */
function isInByDay({ byDay }: Rule, weekday: number, index: number, length: number): boolean {
  const ordinals = [0, Math.floor(index / 7) + 1, Math.floor((index - length) / 7)];
  return byDay.some((named) => named.weekday === weekday && ordinals.includes(named.ordinal));
}

/** A week belongs to the year that has its fourth day. */
function isInWeeks({ byWeekNo, weekStart }: Rule, day: DayNumber): boolean {
  const fourth = day - modulo(weekdayOf(day) - weekStart, 7) + 3;
  const year = yearOf(fourth);
  const fromStart = Math.floor((fourth - newYearsDay(year)) / 7) + 1;
  const fromEnd = Math.floor((fourth - newYearsDay(year + 1)) / 7);
  return byWeekNo.includes(fromStart) || byWeekNo.includes(fromEnd);
}
