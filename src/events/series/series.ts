import { DAY, startOfDay, type WallTime } from '../../lib/time/wall-clock.js';
import type { EventRecord, OccurrenceKey, Override } from '../../model/event.js';
import { parseKey } from '../../model/occurrence-key.js';
import { instantsOf, lastDayOf, type Placement, place } from '../placement.js';
import { Edited } from './edited.js';
import { Regular } from './regular.js';
import { Schedule } from './schedule.js';

/** An event that repeats, ready to give its occurrences. */
export class Series {
  readonly schedule: Schedule;
  readonly regular: Regular;
  readonly edited: Edited[];

  constructor(readonly event: EventRecord) {
    this.schedule = new Schedule(event);
    this.regular = new Regular(event, this.schedule);
    this.edited = (event.overrides ?? []).map((override) => this.#apply(override));
  }

  #apply(override: Override): Edited {
    const original = this.schedule.wallOf(override.original_date);
    const record = { ...this.unedited(original), ...override };
    return new Edited({ ...record, ...instantsOf(record, place(record)) }, original);
  }

  /** The occurrence at a time in the schedule, as the series alone would have it. */
  unedited(wall: WallTime): EventRecord {
    return this.regular.recordOf(this.regular.slotAt(wall));
  }

  occurrenceAt(wall: WallTime): EventRecord {
    return this.edited.find(({ original }) => original === wall)?.record ?? this.unedited(wall);
  }

  /** The time in the schedule that a key names. A bare date also names an occurrence that is alone on its day. */
  find(key: OccurrenceKey): WallTime | undefined {
    const parts = parseKey(key);
    if (parts === undefined) return undefined;
    const wall = this.schedule.wallOf(key);
    if (!this.schedule.isWholeDay(key) && this.schedule.has(wall)) return wall;
    const first = parts.time === undefined ? this.schedule.firstFrom(parts.day) : undefined;
    if (first === undefined || startOfDay(first) !== parts.day) return undefined;
    return (this.schedule.firstFrom(first + 1) ?? Infinity) >= parts.day + DAY ? first : undefined;
  }

  /** Sorted by the series' own date, and lasting until its last occurrence is over. */
  placement(): Placement {
    const own = place(this.event);
    const last = this.regular.slotAt(this.schedule.latest());
    const lastEnd = this.regular.endOf(last);
    const moved = this.edited.map(({ placement }) => placement);
    return {
      ...own,
      end: Math.max(own.end, lastEnd, ...moved.map(({ end }) => end)),
      lastDay: Math.max(lastDayOf(last.start, lastEnd, this.schedule.zone), ...moved.map(({ lastDay }) => lastDay)),
    };
  }
}
