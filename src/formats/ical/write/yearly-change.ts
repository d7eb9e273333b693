import { Expansion, parseRule } from '../../../lib/time/recurrence/index.js';
import { FIRST_DAY, startOfDay, type WallTime } from '../../../lib/time/wall-clock.js';
import type { Zone } from '../../../lib/time/zone.js';
import { zoneNamed } from '../../../lib/time/zones.js';
import type { History, Onset, Run } from './clock-changes.js';

/** Weekdays and leap years fall in the same way again after this many years. */
const CYCLE_YEARS = 28;

/** One change of the clocks, made by the same rule in every year. */
export class YearlyChange {
  readonly from: number;
  readonly to: number;
  readonly rule: string;
  readonly #walls: Expansion;

  constructor({ from, to, last }: Run, { rule, secondsEarly }: Onset) {
    const wall = last + from - secondsEarly;
    const anchor = { start: FIRST_DAY + wall - startOfDay(wall), zone: zoneNamed('UTC'), allDay: false };
    this.from = from;
    this.to = to;
    this.rule = `FREQ=YEARLY;${rule}`;
    this.#walls = new Expansion(parseRule(this.rule), anchor);
  }

  firstFrom(wall: WallTime): WallTime {
    return this.#walls.firstFrom(wall) ?? Infinity;
  }

  /** The next change that a local time comes before. A time that the clocks skip is read as before their change. */
  firstAfter(wall: WallTime): WallTime {
    return this.firstFrom(wall - Math.max(0, this.to - this.from) + 1);
  }
}

/**
 * The changes that a zone goes on making for ever, or none. Where no rule gives the day in every year, as for Israel's
 * Friday before the last Sunday, it is the rule that is right most often.
 */
export function lastingChanges({ runs, lastYear, isSteady }: History, zone: Zone): YearlyChange[] {
  const recent = runs.filter((run) => run.lastYear > lastYear - CYCLE_YEARS);
  const yearsRight = (change: YearlyChange): number =>
    Array.from(
      { length: CYCLE_YEARS },
      (_, ago) => change.firstFrom(Date.UTC(lastYear - ago, 0) / 1000) - change.from,
    ).filter((at) => zone.offsetAt(at - 1) === change.from && zone.offsetAt(at + 1) === change.to).length;
  return recent
    .filter((run) => run.lastYear >= lastYear)
    .flatMap((last) =>
      (isSteady ? [last] : recent.filter(({ from, to }) => from === last.from && to === last.to))
        .flatMap((run) => run.onsets.slice(0, 1).map((onset) => new YearlyChange(run, onset)))
        .map((change) => ({ change, score: yearsRight(change) }))
        .sort((a, b) => b.score - a.score)
        .slice(0, 1)
        .map(({ change }) => change),
    );
}
