import { lowerBound } from '../../lower-bound.js';
import { DAY, type WallTime } from '../wall-clock.js';
import { newYearsDay, yearOf } from './days.js';
import { Pattern, type Year } from './pattern.js';
import { PERIOD_LENGTHS, type Rule } from './rule.js';

/** The times that a rule gives, without regard to COUNT or UNTIL. Infinity stands for "none". */
export interface Sequence {
  firstFrom(wall: WallTime): WallTime;
  /** The nth time after the start, counting from 1. */
  nth(n: number): WallTime;
}

/** One expanded year. `next` is the first time after it, once that has been looked for. */
interface Window extends Year {
  year: number;
  from: WallTime;
  to: WallTime;
  next: WallTime | undefined;
}

const MOST_WINDOWS = 4;

/** `last` is a time past which nothing need be searched. */
export function sequenceOf(rule: Rule, start: WallTime, last: WallTime): Sequence {
  const step = PERIOD_LENGTHS[rule.frequency] * rule.interval;
  if (step === Infinity || rule.text.includes('BY')) return new YearlySearch(new Pattern(rule, start), start, last);
  return {
    firstFrom: (wall) => start + Math.ceil((wall - start) / step) * step,
    nth: (n) => start + n * step,
  };
}

/** Goes a year at a time, and skips a year in one step when it has seen one like it. */
class YearlySearch implements Sequence {
  readonly #pattern: Pattern;
  readonly #start: WallTime;
  readonly #windows: Window[] = [];
  /** Lowered when a search finds nothing, so that a rule that never matches is searched only once. */
  #lastYear: number;

  constructor(pattern: Pattern, start: WallTime, last: WallTime) {
    this.#pattern = pattern;
    this.#start = start;
    this.#lastYear = yearOf(Math.floor(last / DAY));
  }

  firstFrom(wall: WallTime): WallTime {
    const window = this.#windowAt(wall);
    const today = Math.floor(wall / DAY);
    for (let at = countBelow(window.days, today); at < window.days.length; at++) {
      const midnight = (window.days[at] ?? today) * DAY;
      const times = window.times[at] ?? [];
      const time = times[countBelow(times, wall - midnight)];
      if (time !== undefined) return midnight + time;
    }
    if (window.next === undefined) {
      window.next = this.#nthFrom(window.year + 1, 1);
      if (window.next === Infinity) this.#lastYear = Math.min(this.#lastYear, window.year);
    }
    return window.next;
  }

  nth(n: number): WallTime {
    const { year, days, times } = this.#windowAt(this.#start);
    const passed = times.reduce((sum, list, at) => sum + countBelow(list, this.#start + 1 - (days[at] ?? 0) * DAY), 0);
    return this.#nthFrom(year, passed + n);
  }

  #nthFrom(firstYear: number, n: number): WallTime {
    const sizes = new Map<number, number>();
    let left = n;
    for (let year = firstYear; year <= this.#lastYear; year++) {
      const key = this.#pattern.keyOf(year);
      const size = sizes.get(key);
      if (size !== undefined && size < left) {
        left -= size;
        continue;
      }
      const { days, times } = this.#pattern.inYear(year);
      const before = left;
      for (let at = 0; at < days.length; at++) {
        const list = times[at] ?? [];
        if (left <= list.length) return (days[at] ?? 0) * DAY + (list[left - 1] ?? 0);
        left -= list.length;
      }
      sizes.set(key, before - left);
    }
    return Infinity;
  }

  #windowAt(wall: WallTime): Window {
    for (const window of this.#windows) if (wall >= window.from && wall < window.to) return window;
    const year = yearOf(Math.floor(wall / DAY));
    const { days, times } = this.#pattern.inYear(year);
    const [from, to] = [newYearsDay(year) * DAY, newYearsDay(year + 1) * DAY];
    const window: Window = { days, times, year, from, to, next: undefined };
    if (this.#windows.unshift(window) > MOST_WINDOWS) this.#windows.pop();
    return window;
  }
}

function countBelow(ascending: readonly number[], limit: number): number {
  return lowerBound(ascending, (value) => value < limit);
}
