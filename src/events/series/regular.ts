import { DAY, formatDate, formatTime, LAST_DAY, startOfDay, type WallTime } from '../../lib/time/wall-clock.js';
import type { Instant } from '../../lib/time/zone.js';
import type { EventRecord } from '../../model/event.js';
import { instantOf, instantsOf, place } from '../placement.js';
import type { Schedule } from './schedule.js';
import type { OccurrenceSource, Since, Slot } from './source.js';

/** The occurrences of a series that nobody has edited. */
export class Regular implements OccurrenceSource {
  readonly #event: EventRecord;
  readonly #schedule: Schedule;
  readonly #edited: Set<WallTime>;
  readonly #firstStart: Instant;
  /** With an end time, every occurrence lasts exactly as long as the first (RFC 5545, 3.8.5.3). */
  readonly #duration: number | undefined;
  /** Without one, each covers as many days: this is the time from its first midnight to its last. */
  readonly #extraDays: number;

  constructor(series: EventRecord, schedule: Schedule) {
    const { added_dates, removed_dates, overrides = [], ...event } = series;
    const first = place(event);
    this.#event = event;
    this.#schedule = schedule;
    this.#edited = new Set(overrides.map(({ original_date }) => schedule.wallOf(original_date)));
    this.#firstStart = event.starts_at === null ? first.start : instantOf(event.starts_at, schedule.zone);
    this.#duration = event.end_time === null ? undefined : first.end - first.start;
    this.#extraDays = first.lastDay - startOfDay(first.localStart);
  }

  earliestStart(since: Since): Instant {
    const { zone } = this.#schedule;
    if (this.#duration === undefined) {
      const day = 'day' in since ? since.day : startOfDay(zone.toWall(since.instant));
      return zone.toInstant(day - this.#extraDays);
    }
    if ('instant' in since) return since.instant - this.#duration + 1;
    return zone.toInstant(since.day) - Math.max(this.#duration - 1, 0);
  }

  /** Times in a spring gap move forward, so just after one the order of the wall clock is not the order of instants. */
  firstFrom(instant: Instant): Slot | undefined {
    const { zone } = this.#schedule;
    const offset = zone.offsetAt(instant);
    const change = Math.abs(offset - zone.offsetAt(instant - DAY));
    let best: Slot | undefined;
    let wall = this.#schedule.firstFrom(instant + Math.min(offset, zone.offsetAt(instant - change)));
    for (; wall !== undefined; wall = this.#schedule.firstFrom(wall + 1)) {
      const slot = this.slotAt(wall);
      if (slot.start < instant || this.#edited.has(wall)) continue;
      if (best === undefined || slot.start <= best.start) best = slot;
      if (zone.toWall(slot.start) === wall) break;
    }
    return best;
  }

  slotAt(wall: WallTime): Slot {
    const start = wall === this.#schedule.start ? this.#firstStart : this.#schedule.zone.toInstant(wall);
    return { start, id: this.#event.id, original: wall, localStart: wall, source: this };
  }

  endOf({ start, localStart }: Slot): Instant {
    const { zone } = this.#schedule;
    const endOfTime = zone.toInstant(LAST_DAY + DAY);
    if (this.#duration !== undefined) return Math.min(start + this.#duration, endOfTime - 1);
    return Math.min(zone.toInstant(startOfDay(localStart) + this.#extraDays + DAY), endOfTime);
  }

  recordOf(slot: Slot): EventRecord {
    const { zone } = this.#schedule;
    const event = this.#event;
    const end = this.endOf(slot);
    const localStart = event.start_time === null ? slot.localStart : zone.toWall(slot.start);
    const localEnd = zone.toWall(this.#duration === undefined ? end - 1 : end);
    const hasEndDate = event.end_date !== null || startOfDay(localEnd) > startOfDay(localStart);
    const { starts_at, ends_at } = instantsOf(event, { start: slot.start, end });
    return {
      ...event,
      date: formatDate(localStart),
      start_time: event.start_time === null ? null : formatTime(localStart),
      end_time: event.end_time === null ? null : formatTime(localEnd),
      end_date: hasEndDate ? formatDate(Math.max(localStart, localEnd)) : null,
      starts_at,
      ends_at,
      series_id: event.id,
      original_date: this.#schedule.keyOf(slot.original),
    };
  }
}
