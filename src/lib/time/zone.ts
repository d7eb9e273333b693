import { BoundedMap } from '../bounded-map.js';
import { DAY, formatDate, formatTime, HOUR, MINUTE, twoDigits, type WallTime } from './wall-clock.js';

/** Whole seconds since 1970-01-01T00:00:00Z. */
export type Instant = number;

/** The release of the zone rules in this Node, such as `2025b`. A later release sorts after an earlier one. */
export const ZONE_RULES = process.versions.tz ?? '';

interface Stretch {
  before: number;
  changeAt: Instant;
  after: number;
}

/** No zone has changed its clocks twice within this time, so a stretch holds one change at most. */
const STRETCH = 3 * DAY;
const MOST_STRETCHES = 20_000;
const OFFSET = /GMT([+\-−])(\d\d):(\d\d)(?::(\d\d))?/;

/** A time zone's rules, from Node's own zone data. `Intl` is slow, so each stretch of time is looked up once. */
export class Zone {
  readonly #format: Intl.DateTimeFormat;
  readonly #stretches = new BoundedMap<number, Stretch>(MOST_STRETCHES);
  /** The name that `Intl` files this zone under, which may be an older one (`Asia/Calcutta`). */
  readonly id: string;

  /** Throws a RangeError for an unknown name. Use `findZone`, which shares instances. */
  constructor(name: string) {
    this.#format = new Intl.DateTimeFormat('en-US', { timeZone: name, timeZoneName: 'longOffset', year: 'numeric' });
    this.id = this.#format.resolvedOptions().timeZone;
  }

  /** Seconds east of UTC, in whole minutes because a timestamp's offset cannot carry more. */
  offsetAt(instant: Instant): number {
    if (this.id === 'UTC') return 0;
    const stretch = this.#stretchAt(instant);
    return instant < stretch.changeAt ? stretch.before : stretch.after;
  }

  /** When the clocks change between two instants that are a day or so apart, or `until` if they do not. */
  changeBefore(from: Instant, until: Instant): Instant {
    if (this.offsetAt(from) === this.offsetAt(until)) return until;
    const changes = [from, until].map((instant) => this.#stretchAt(instant));
    return changes.find(({ before, changeAt, after }) => before !== after && changeAt > from)?.changeAt ?? until;
  }

  toWall(instant: Instant): WallTime {
    return instant + this.offsetAt(instant);
  }

  /** As RFC 5545 reads a local time: one that happens twice is the first, and one in a gap moves forward by the gap. */
  toInstant(wall: WallTime): Instant {
    const before = this.offsetAt(wall - DAY);
    if (this.offsetAt(wall - before) === before) return wall - before;
    const after = this.offsetAt(wall + DAY);
    return this.offsetAt(wall - after) === after ? wall - after : wall - before;
  }

  /** @example zoneNamed('Australia/Sydney').format(0) // '1970-01-01T10:00:00+10:00' */
  format(instant: Instant): string {
    const offset = this.offsetAt(instant);
    const time = formatTime(instant + offset);
    const local = `${formatDate(instant + offset)}T${time}${time.length === 5 ? ':00' : ''}`;
    if (this.id === 'UTC') return `${local}Z`;
    const minutes = Math.abs(offset) / MINUTE;
    return `${local}${offset < 0 ? '-' : '+'}${twoDigits(Math.floor(minutes / 60))}:${twoDigits(minutes % 60)}`;
  }

  #stretchAt(instant: Instant): Stretch {
    const index = Math.floor(instant / STRETCH);
    return this.#stretches.get(index) ?? this.#learn(index);
  }

  #learn(index: number): Stretch {
    let low = index * STRETCH;
    let high = low + STRETCH;
    const before = this.#stretches.get(index - 1)?.after ?? this.#lookUp(low);
    const after = this.#lookUp(high);
    while (before !== after && high - low > 1) {
      const middle = Math.floor((low + high) / 2);
      if (this.#lookUp(middle) === before) low = middle;
      else high = middle;
    }
    const stretch = { before, changeAt: high, after };
    this.#stretches.set(index, stretch);
    return stretch;
  }

  #lookUp(instant: Instant): number {
    const [, sign, hours = 0, minutes = 0, seconds = 0] = OFFSET.exec(this.#format.format(instant * 1000)) ?? [];
    const size = Number(hours) * HOUR + Math.round(Number(minutes) + Number(seconds) / MINUTE) * MINUTE;
    return sign === '+' || size === 0 ? size : -size;
  }
}
