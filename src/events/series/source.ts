import type { WallTime } from '../../lib/time/wall-clock.js';
import type { Instant } from '../../lib/time/zone.js';
import type { EventRecord } from '../../model/event.js';
import type { Listing } from '../../store/events/listing.js';

export type Since = NonNullable<Listing['since']>;

/** A place in the list of upcoming events. `original` tells apart occurrences of one series that start together. */
export interface Position {
  start: Instant;
  id: number;
  original: WallTime;
}

export function comparePositions(a: Position, b: Position): number {
  return a.start - b.start || a.id - b.id || a.original - b.original;
}

/** One occurrence, before the work of making its record. */
export interface Slot extends Position {
  localStart: WallTime;
  source: OccurrenceSource;
}

/** Gives occurrences that are all alike but for their times: those of a series as it is, or one edited occurrence. */
export interface OccurrenceSource {
  /** The occurrences that are not over by `since` are those that start at this instant or later. */
  earliestStart(since: Since): Instant;
  firstFrom(instant: Instant): Slot | undefined;
  endOf(slot: Slot): Instant;
  recordOf(slot: Slot): EventRecord;
}
