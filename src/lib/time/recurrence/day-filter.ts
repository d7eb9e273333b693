import { RRuleTemporal } from 'rrule-temporal';
import { DAY, daysInMonth, type WallTime } from '../wall-clock.js';
import { type DayNumber, isLeapYear, modulo, newYearsDay, weekdayOf, yearOf } from './days.js';
import { type Rule, WEEKDAYS } from './rule.js';

const MONTHS = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12];

/**
 * The days that a rule's BY parts allow, whatever its INTERVAL. They are the same in any two years whose calendars look
 * alike, so rrule-temporal is asked once for each kind of year and never has to search.
 */
export class DayFilter {
  readonly #rule: Rule;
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
    if (this.#isPlain) return plainDays(this.#rule, year);
    const kind = this.kindOf(year);
    const days = this.#known.get(kind) ?? libraryDays(this.#rule, 2000 + modulo(year, 400));
    this.#known.set(kind, days);
    return days;
  }
}

/** What a rule does not say about the day is taken from its start. */
function withDefaults(rule: Rule, start: WallTime): Rule {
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

/** Months, days of the month and weekdays are simple tests, far quicker made here than in the library. */
function plainDays({ byMonth, byMonthDay, byDay }: Rule, year: number): number[] {
  const weekdays = byDay.reduce((mask, { weekday }) => mask | (1 << weekday), 0) || 0b111_1111;
  const firstWeekday = weekdayOf(newYearsDay(year));
  const days: number[] = [];
  let before = 0;
  for (const month of MONTHS) {
    const length = daysInMonth(year, month);
    const last = byMonth.length === 0 || byMonth.includes(month) ? length : 0;
    for (let date = 1; date <= last; date++) {
      const day = before + date - 1;
      if ((weekdays & (1 << ((firstWeekday + day) % 7))) === 0) continue;
      if (byMonthDay.length === 0 || byMonthDay.includes(date) || byMonthDay.includes(date - length - 1)) {
        days.push(day);
      }
    }
    before += length;
  }
  return days;
}

/** The library picks numbered weekdays and days of the year; the other parts then narrow its choice. */
function libraryDays(rule: Rule, year: number): number[] {
  const isWithinMonth = rule.frequency === 'MONTHLY' || rule.byMonth.length > 0;
  const choices: string[] = [];
  if (rule.byDay.some(({ ordinal }) => ordinal !== 0)) {
    const names = rule.byDay.map(({ weekday, ordinal }) => `${ordinal || ''}${WEEKDAYS[weekday]}`);
    choices.push(`FREQ=${isWithinMonth ? 'MONTHLY' : 'YEARLY'};BYDAY=${names}`);
  }
  if (rule.byYearDay.length > 0) choices.push(`FREQ=YEARLY;BYYEARDAY=${rule.byYearDay}`);
  const chosen = choices.map((choice) => expand(choice, year));
  const first = newYearsDay(year);
  return plainDays(rule, year).filter((day) => chosen.every((days) => days.has(day)) && isInWeeks(rule, first + day));
}

/** A week belongs to the year that has its fourth day. The library loses the days of week 53 that fall in January. */
function isInWeeks({ byWeekNo, weekStart }: Rule, day: DayNumber): boolean {
  if (byWeekNo.length === 0) return true;
  const fourth = day - modulo(weekdayOf(day) - weekStart, 7) + 3;
  const year = yearOf(fourth);
  const fromStart = Math.floor((fourth - newYearsDay(year)) / 7) + 1;
  const fromEnd = Math.floor((fourth - newYearsDay(year + 1)) / 7);
  return byWeekNo.includes(fromStart) || byWeekNo.includes(fromEnd);
}

function expand(rule: string, year: number): Set<number> {
  const from = Date.UTC(year, 0, 1);
  const found = new RRuleTemporal({ rruleString: `DTSTART:${year - 1}0101T000000Z\nRRULE:${rule}` }).between(
    new Date(from),
    new Date(Date.UTC(year, 11, 31)),
    true,
  );
  return new Set(found.map(({ epochMilliseconds }) => (epochMilliseconds - from) / (DAY * 1000)));
}
