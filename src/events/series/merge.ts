import { lowerBound } from '../../lib/lower-bound.js';
import { DAY, type WallTime } from '../../lib/time/wall-clock.js';
import type { Instant } from '../../lib/time/zone.js';
import { comparePositions, type OccurrenceSource, type Position, type Since, type Slot } from './source.js';

export interface Window {
  since: Since;
  untilDay: WallTime | undefined;
  after: Position | undefined;
}

/** A source, and an instant before which it has nothing to give. */
export interface Waiting {
  source: OccurrenceSource;
  notBefore: Instant;
}

export function firstInWindow(source: OccurrenceSource, { since, untilDay, after }: Window): Slot | undefined {
  let slot = source.firstFrom(Math.max(source.earliestStart(since), after?.start ?? -Infinity));
  if (slot !== undefined && after !== undefined && comparePositions(slot, after) <= 0) {
    slot = source.firstFrom(slot.start + 1);
  }
  return slot !== undefined && untilDay !== undefined && slot.localStart >= untilDay + DAY ? undefined : slot;
}

/**
 * Orders sources by their first occurrence in a window, asking only those that are not known to wait beyond its
 * beginning. The order also serves every window that begins later.
 */
export function lineUp(line: Waiting[], window: Window): Waiting[] {
  const begins = window.after?.start ?? Infinity;
  const asked = (source: OccurrenceSource): Waiting => ({
    source,
    notBefore: firstInWindow(source, window)?.start ?? Infinity,
  });
  return line
    .map((waiting) => (waiting.notBefore >= begins ? waiting : asked(waiting.source)))
    .filter(({ notBefore }) => notBefore !== Infinity)
    .sort((a, b) => a.notBefore - b.notBefore);
}

/** The occurrences in a window, in order. A source is not asked until the merge has come as far as its place in line. */
export function* merge(line: Waiting[], window: Window): Generator<Slot, undefined> {
  const heads: Slot[] = [];
  function admit(slot: Slot | undefined): void {
    if (slot === undefined) return;
    heads.splice(
      lowerBound(heads, (head) => comparePositions(head, slot) > 0),
      0,
      slot,
    );
  }
  for (let next = 0; ; ) {
    for (
      let waiting = line[next];
      waiting && waiting.notBefore <= (heads.at(-1)?.start ?? Infinity);
      waiting = line[++next]
    ) {
      admit(firstInWindow(waiting.source, window));
    }
    const slot = heads.pop();
    if (slot === undefined) return undefined;
    yield slot;
    admit(firstInWindow(slot.source, { ...window, after: slot }));
  }
}
