import { DAY, HOUR, MINUTE, startOfDay, type WallTime } from '../wall-clock.js';
import { type DayNumber, modulo } from './days.js';
import { PERIOD_LENGTHS, type Rule } from './rule.js';

/** Seconds since midnight, in ascending order. */
export type Times = readonly number[];

const MOST_PHASES = 4096;

/** The indexes that BYSETPOS picks from a set of this size, in ascending order. */
export function pickPositions(bySetPos: readonly number[], size: number): number[] {
  const indexes = bySetPos.map((position) => (position > 0 ? position - 1 : size + position));
  return [...new Set(indexes)].filter((index) => index >= 0 && index < size).sort((a, b) => a - b);
}

/** The times of day at which a rule fires on a day that it allows. */
export class DayTimes {
  readonly #rule: Rule;
  readonly #unit: number;
  readonly #origin: WallTime;
  /** Counted from the start of a day, or of the rule's period where that is shorter. */
  readonly #offsets: Times;
  readonly #byPhase = new Map<number, Times>();

  constructor(rule: Rule, start: WallTime) {
    const unit = PERIOD_LENGTHS[rule.frequency];
    const clock = start - startOfDay(start);
    const spread = (listed: number[], size: number, range: number): number[] => {
      if (unit <= size) return [0];
      const values = listed.length > 0 ? listed : [Math.floor(clock / size) % range];
      return values.filter((value) => value < range).map((value) => value * size);
    };
    const minutes = spread(rule.byMinute, MINUTE, 60);
    const seconds = spread(rule.bySecond, 1, 60);
    const offsets: number[] = [];
    for (const hour of spread(rule.byHour, HOUR, 24)) {
      for (const minute of minutes) for (const second of seconds) offsets.push(hour + minute + second);
    }
    const picksHere = unit <= DAY && rule.bySetPos.length > 0;
    this.#offsets = picksHere ? pickPositions(rule.bySetPos, offsets.length).map((at) => offsets[at] ?? 0) : offsets;
    this.#rule = rule;
    this.#unit = unit;
    this.#origin = start - modulo(clock, Math.min(unit, DAY));
  }

  /** How long after a day's midnight the next period of an hourly, minutely or secondly rule begins. */
  phaseOn(day: DayNumber): number {
    return modulo(this.#origin - day * DAY, this.#unit * this.#rule.interval);
  }

  on(day: DayNumber): Times {
    if (this.#unit >= DAY) return this.#offsets;
    const phase = Math.min(this.phaseOn(day), DAY);
    const known = this.#byPhase.get(phase);
    if (known !== undefined) return known;
    const times: number[] = [];
    for (let time = phase; time < DAY; time += this.#unit * this.#rule.interval) {
      if (this.#allows(time)) for (const offset of this.#offsets) times.push(time + offset);
    }
    if (this.#byPhase.size < MOST_PHASES) this.#byPhase.set(phase, times);
    return times;
  }

  #allows(time: number): boolean {
    const { byHour, byMinute, bySecond } = this.#rule;
    return (
      (byHour.length === 0 || byHour.includes(Math.floor(time / HOUR))) &&
      (this.#unit > MINUTE || byMinute.length === 0 || byMinute.includes(Math.floor(time / MINUTE) % 60)) &&
      (this.#unit > 1 || bySecond.length === 0 || bySecond.includes(time % MINUTE))
    );
  }
}
