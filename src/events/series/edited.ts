import type { WallTime } from '../../lib/time/wall-clock.js';
import type { Instant } from '../../lib/time/zone.js';
import type { EventRecord } from '../../model/event.js';
import { type Placement, place } from '../placement.js';
import type { OccurrenceSource, Since, Slot } from './source.js';

/** One occurrence that has been moved or edited. */
export class Edited implements OccurrenceSource {
  readonly placement: Placement;
  readonly #slot: Slot;

  constructor(
    readonly record: EventRecord,
    readonly original: WallTime,
  ) {
    this.placement = place(record);
    const { start, localStart } = this.placement;
    this.#slot = { start, id: record.id, original, localStart, source: this };
  }

  earliestStart(since: Since): Instant {
    const { start, end, lastDay } = this.placement;
    const isOver = 'day' in since ? lastDay < since.day : end <= since.instant;
    return isOver ? start + 1 : start;
  }

  firstFrom(instant: Instant): Slot | undefined {
    return this.#slot.start >= instant ? this.#slot : undefined;
  }

  endOf(): Instant {
    return this.placement.end;
  }

  recordOf(): EventRecord {
    return this.record;
  }
}
