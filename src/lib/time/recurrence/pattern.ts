import { DAY, daysInMonth, type WallTime } from '../wall-clock.js';
import { DayFilter } from './day-filter.js';
import { DayTimes, pickPositions, type Times } from './day-times.js';
import { type DayNumber, modulo, newYearsDay, yearOf } from './days.js';
import { PERIOD_LENGTHS, type Rule } from './rule.js';

/** The days of one year on which a rule fires, in order, and the times on each. */
export interface Year {
  days: DayNumber[];
  times: Times[];
}

/** Where a rule fires in any one year, before its start, COUNT and UNTIL are applied. */
export class Pattern {
  readonly #rule: Rule;
  readonly #filter: DayFilter;
  readonly #times: DayTimes;
  readonly #isSubDaily: boolean;
  readonly #firstPeriod: number;

  constructor(rule: Rule, start: WallTime) {
    const day = Math.floor(start / DAY);
    this.#rule = rule;
    this.#filter = new DayFilter(rule, start);
    this.#times = new DayTimes(rule, start);
    this.#isSubDaily = PERIOD_LENGTHS[rule.frequency] < DAY;
    this.#firstPeriod = this.#periodOf(day, yearOf(day));
  }

  /** Years with the same key have the same occurrences, so a search need look at only one of them. */
  keyOf(year: number): number {
    const day = newYearsDay(year);
    const phase = this.#isSubDaily ? this.#times.phaseOn(day) : this.#phaseOf(this.#periodOf(day, year));
    return phase * 28 + this.#filter.kindOf(year);
  }

  inYear(year: number): Year {
    const first = newYearsDay(year);
    const picksHere = this.#rule.bySetPos.length > 0 && PERIOD_LENGTHS[this.#rule.frequency] > DAY;
    if (picksHere) return this.#pick(year);
    const found: Year = { days: [], times: [] };
    for (const offset of this.#filter.daysIn(year)) {
      const day = first + offset;
      if (!this.#isSubDaily && this.#rule.interval > 1 && this.#phaseOf(this.#periodOf(day, year)) !== 0) continue;
      const times = this.#times.on(day);
      if (times.length === 0) continue;
      found.days.push(day);
      found.times.push(times);
    }
    return found;
  }

  /** BYSETPOS counts through a whole period, and a week can reach into the year before or after. */
  #pick(year: number): Year {
    const [first, next] = [newYearsDay(year), newYearsDay(year + 1)];
    const periods = new Map<number, DayNumber[]>();
    for (const near of this.#rule.frequency === 'WEEKLY' ? [year - 1, year, year + 1] : [year]) {
      const origin = newYearsDay(near);
      for (const offset of this.#filter.daysIn(near)) {
        const day = origin + offset;
        const period = this.#periodOf(day, near);
        if (day < first - 6 || day >= next + 6 || this.#phaseOf(period) !== 0) continue;
        const days = periods.get(period) ?? [];
        days.push(day);
        periods.set(period, days);
      }
    }
    const times = this.#times.on(first);
    const picked = new Map<DayNumber, number[]>();
    for (const days of periods.values()) {
      for (const index of pickPositions(this.#rule.bySetPos, days.length * times.length)) {
        const day = days[Math.floor(index / times.length)] ?? next;
        if (day < first || day >= next) continue;
        const onDay = picked.get(day) ?? [];
        onDay.push(times[index % times.length] ?? 0);
        picked.set(day, onDay);
      }
    }
    return { days: [...picked.keys()], times: [...picked.values()] };
  }

  #phaseOf(period: number): number {
    return modulo(period - this.#firstPeriod, this.#rule.interval);
  }

  #periodOf(day: DayNumber, year: number): number {
    switch (this.#rule.frequency) {
      case 'YEARLY':
        return year;
      case 'MONTHLY': {
        let month = 1;
        for (let left = day - newYearsDay(year); left >= daysInMonth(year, month); month++) {
          left -= daysInMonth(year, month);
        }
        return year * 12 + month;
      }
      case 'WEEKLY':
        return Math.floor((day + 4 - this.#rule.weekStart) / 7);
      default:
        return day;
    }
  }
}
