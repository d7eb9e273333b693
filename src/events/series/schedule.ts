import { lowerBound } from '../../lib/lower-bound.js';
import { Expansion, parseRule } from '../../lib/time/recurrence/index.js';
import {
  DAY,
  formatDate,
  formatTime,
  LAST_DAY,
  startOfDay,
  type WallTime,
  wallTime,
} from '../../lib/time/wall-clock.js';
import type { Zone } from '../../lib/time/zone.js';
import { zoneNamed } from '../../lib/time/zones.js';
import type { EventRecord, OccurrenceKey, Timing } from '../../model/event.js';
import { isWholeDay, wallOfKey } from '../../model/occurrence-key.js';

export type Scheduled = Timing & Pick<EventRecord, 'recurrence' | 'added_dates' | 'removed_dates'>;

export function isSeries({ recurrence, added_dates = [] }: Pick<EventRecord, 'recurrence' | 'added_dates'>): boolean {
  return recurrence !== null || added_dates.length > 0;
}

/** The wall-clock times at which a series puts its occurrences: the rule's and the added ones, less the removed. */
export class Schedule {
  readonly zone: Zone;
  readonly start: WallTime;
  readonly repeatsWithinDay: boolean;
  readonly #expansion: Expansion | undefined;
  readonly #listed: WallTime[];
  readonly #removed = new Set<WallTime>();
  readonly #removedDays = new Set<WallTime>();

  /** Throws a RuleError if the rule does not suit the event. */
  constructor(event: Scheduled) {
    if (event.date === null) throw new RangeError('a series needs a date');
    this.zone = zoneNamed(event.time_zone);
    this.start = wallTime(event.date, event.start_time);
    const rule = event.recurrence === null ? undefined : parseRule(event.recurrence);
    this.repeatsWithinDay = rule?.repeatsWithinDay ?? false;
    this.#expansion =
      rule && new Expansion(rule, { start: this.start, zone: this.zone, allDay: event.start_time === null });
    this.#listed = [this.start, ...(event.added_dates ?? []).map((key) => this.wallOf(key))].sort((a, b) => a - b);
    for (const key of event.removed_dates ?? []) {
      if (this.isWholeDay(key)) this.#removedDays.add(startOfDay(this.wallOf(key)));
      else this.#removed.add(this.wallOf(key));
    }
  }

  /** Whether a removed date takes out every occurrence of its day. */
  isWholeDay(key: OccurrenceKey): boolean {
    return isWholeDay(key, this);
  }

  wallOf(key: OccurrenceKey): WallTime {
    return wallOfKey(key, this.start);
  }

  keyOf(wall: WallTime): OccurrenceKey {
    const isUsualTime = !this.repeatsWithinDay && (wall - this.start) % DAY === 0;
    return isUsualTime ? formatDate(wall) : `${formatDate(wall)}T${formatTime(wall)}`;
  }

  has(wall: WallTime): boolean {
    return this.firstFrom(wall) === wall;
  }

  firstFrom(from: WallTime): WallTime | undefined {
    for (let at = from; ; ) {
      const wall = this.#givenFrom(at);
      if (wall === Infinity) return undefined;
      if (this.#removedDays.has(startOfDay(wall))) at = startOfDay(wall) + DAY;
      else if (this.#removed.has(wall) || this.#isDouble(wall)) at = wall + 1;
      else return wall;
    }
  }

  #givenFrom(from: WallTime): WallTime {
    const listed = this.#listed[lowerBound(this.#listed, (wall) => wall < from)] ?? Infinity;
    return Math.min(listed, this.#expansion?.firstFrom(from) ?? Infinity);
  }

  /** A time in a spring gap that moves forward onto another of the series' times is that occurrence, and not a second. */
  #isDouble(wall: WallTime): boolean {
    if (!this.repeatsWithinDay && this.#listed.length === 1) return false;
    const moved = this.zone.toWall(this.zone.toInstant(wall));
    return moved !== wall && this.#givenFrom(moved) === moved;
  }

  /** No occurrence starts after this. */
  latest(): WallTime {
    return Math.min(
      Math.max(this.#listed.at(-1) ?? this.start, this.#expansion?.latest() ?? this.start),
      LAST_DAY + DAY - 1,
    );
  }
}
