import { type Anchor, parseRule, type Rule } from '../../../lib/time/recurrence/index.js';
import { DAY, startOfDay, type WallTime } from '../../../lib/time/wall-clock.js';
import { zoneNamed } from '../../../lib/time/zones.js';
import type { ArchivedEvent, Details } from '../../../model/event.js';
import { isWholeDay, wallOfKey } from '../../../model/occurrence-key.js';
import type { Strand } from './strands.js';
import { type FeedTiming, feedTimingOf, isSecondPass, moveTiming } from './timing.js';

export interface FeedOccurrence {
  details: Details;
  timing: FeedTiming;
  /** It has a timing of its own. */
  isMoved: boolean;
}

/** A stored series, with its keys turned into times on its wall clock. */
export class FeedSeries {
  readonly rule: Rule | undefined;
  readonly anchor: Anchor;
  readonly added: WallTime[];
  /** The occurrences that a rule and the series' own fields do not describe, by their original start. */
  readonly edited = new Map<WallTime, FeedOccurrence>();
  readonly #removed = new Set<WallTime>();
  readonly #removedDays = new Set<WallTime>();

  constructor(
    readonly event: ArchivedEvent,
    readonly timing: FeedTiming,
  ) {
    const start = timing.start.wall;
    this.rule = event.recurrence === null ? undefined : parseRule(event.recurrence);
    this.anchor = { start, zone: zoneNamed(timing.zoneName), allDay: timing.allDay };
    this.added = (event.added_dates ?? []).map((key) => wallOfKey(key, start));
    for (const key of event.removed_dates ?? []) {
      if (isWholeDay(key, this.rule)) this.#removedDays.add(startOfDay(wallOfKey(key, start)));
      else this.#removed.add(wallOfKey(key, start));
    }
    // A rule needs a local DTSTART, which cannot name the second pass of a repeated hour; an override then does.
    if (isSecondPass(timing.start, timing) && !this.isRemoved(start)) this.edited.set(start, this.occurrenceAt(start));
    for (const { original_date, ...changes } of event.overrides ?? []) {
      const original = wallOfKey(original_date, start);
      const details = { ...event, starts_at: null, ends_at: null, ...changes };
      const own = changes.date ? feedTimingOf({ ...details, date: changes.date }) : undefined;
      this.edited.set(original, {
        details,
        timing: own ?? this.occurrenceAt(original).timing,
        isMoved: own !== undefined,
      });
    }
  }

  occurrenceAt(wall: WallTime): FeedOccurrence {
    const { event, timing } = this;
    const edited = this.edited.get(wall);
    return (
      edited ?? {
        details: event,
        timing: wall === timing.start.wall ? timing : moveTiming(timing, wall),
        isMoved: false,
      }
    );
  }

  isRemoved(wall: WallTime): boolean {
    return this.#removed.has(wall) || this.#removedDays.has(startOfDay(wall));
  }

  /** EXDATE cannot name a whole day of a timed series, so each occurrence on such a day is named. */
  removedFrom(strand: Strand): WallTime[] {
    const onDays = [...this.#removedDays].flatMap((midnight) => strand.between(midnight, midnight + DAY));
    return [...new Set([...[...this.#removed].filter((wall) => strand.gives(wall)), ...onDays])];
  }

  /** Whether the EXDATEs of a strand say all that the removed dates say. */
  isAllRemovedFrom(strand: Strand): boolean {
    return this.#removedDays.size === 0 && [...this.#removed].every((wall) => strand.gives(wall));
  }
}
