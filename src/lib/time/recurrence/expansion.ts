import { DAY, LAST_DAY, type WallTime } from '../wall-clock.js';
import type { Instant, Zone } from '../zone.js';
import { type Anchor, type Rule, RuleError } from './rule.js';
import { type Sequence, sequenceOf } from './sequence.js';
import { untilWall } from './until.js';

const END_OF_TIME = LAST_DAY + DAY - 1;

/**
 * The occurrences of a rule on the wall clock, where no time is skipped or repeated. The start is always the first
 * occurrence, whether or not the rule would give it, and counts towards COUNT.
 * @example
 * const start = wallTime('2027-04-23', '19:00');
 * const fridays = new Expansion(parseRule('FREQ=WEEKLY'), { start, zone, allDay: false });
 * fridays.firstFrom(start + 1); // wallTime('2027-04-30', '19:00')
 */
export class Expansion {
  readonly #start: WallTime;
  readonly #zone: Zone;
  readonly #isEndless: boolean;
  readonly #sequence: Sequence;
  readonly #last: WallTime;
  /** An UNTIL in UTC near a clock change falls on no one wall-clock time: those past `#surelyUntil` are each checked. */
  readonly #until: Instant = Infinity;
  readonly #surelyUntil: WallTime = Infinity;
  /** The last answer, which holds for any time from `#askedFrom` up to itself. */
  #askedFrom: WallTime = Infinity;
  #answer: WallTime = -Infinity;

  constructor(rule: Rule, { start, zone, allDay }: Anchor) {
    if (allDay && rule.repeatsWithinDay) {
      throw new RuleError('repeats by the hour, minute or second, which needs an event with a start time');
    }
    let last = END_OF_TIME;
    if (rule.until?.form === 'utc' && !allDay) {
      this.#until = rule.until.wall;
      const offsets = [zone.offsetAt(this.#until - DAY), zone.offsetAt(this.#until)];
      this.#surelyUntil = this.#until + Math.min(...offsets);
      last = Math.min(last, this.#until + Math.max(...offsets));
    } else if (rule.until !== undefined) {
      last = Math.min(last, untilWall(rule.until, zone));
    }
    this.#sequence = sequenceOf(rule, start, last);
    if (rule.count !== undefined) last = Math.min(last, rule.count === 1 ? start : this.#sequence.nth(rule.count - 1));
    this.#start = start;
    this.#zone = zone;
    this.#isEndless = rule.isEndless;
    this.#last = Math.max(start, last);
  }

  /** The first occurrence at or after a time. */
  firstFrom(wall: WallTime): WallTime | undefined {
    if (wall <= this.#start) return this.#start;
    if (wall > this.#last) return undefined;
    if (wall < this.#askedFrom || wall > this.#answer) {
      this.#answer = this.#search(wall);
      this.#askedFrom = wall;
    }
    return this.#answer <= this.#last ? this.#answer : undefined;
  }

  /** No occurrence starts after this. It is the last one itself under COUNT, and Infinity for an endless rule. */
  latest(): WallTime {
    return this.#isEndless ? Infinity : this.#last;
  }

  /** False where the start is an occurrence only because it is the start, as for a rule of Mondays begun on a Sunday. */
  startFitsRule(): boolean {
    return this.#sequence.firstFrom(this.#start) === this.#start;
  }

  /** The occurrences at or after a time, in order. */
  *from(wall: WallTime): Generator<WallTime> {
    for (let next = this.firstFrom(wall); next !== undefined; next = this.firstFrom(next + 1)) yield next;
  }

  #search(wall: WallTime): WallTime {
    let found = this.#sequence.firstFrom(wall);
    while (found > this.#surelyUntil && found <= this.#last && this.#zone.toInstant(found) > this.#until) {
      found = this.#sequence.firstFrom(found + 1);
    }
    return found;
  }
}
