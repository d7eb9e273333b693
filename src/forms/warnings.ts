import type { Catalogue } from '../events/catalogue.js';
import { occurrenceOf } from '../events/editor.js';
import { isSeries } from '../events/series/schedule.js';
import { Series } from '../events/series/series.js';
import { areAlike, looksOf } from '../import/reconcile/likeness.js';
import { parseDate } from '../lib/time/wall-clock.js';
import type { Asker } from '../model/asker.js';
import type { EventRecord } from '../model/event.js';
import type { Plan, Subject } from './plan.js';
import type { Values } from './values.js';

const MOST_COMPARED = 500;
const MOST_TWINS = 3;

/** Other events on that day with much the same title, or at the same time and place. */
export async function twinsOf(
  { lists }: Catalogue,
  asker: Asker,
  { title, date, start_time, location }: Values,
  ownId: number | undefined,
): Promise<EventRecord[]> {
  if (title === '' || (date !== '' && parseDate(date) === undefined)) return [];
  const where = date === '' ? { q: title.slice(0, 60) } : { from: date, to: date };
  const { events } = await lists.upcoming(
    { ...where, visibility: ['public', 'draft', 'pending'], limit: MOST_COMPARED },
    asker,
  );
  const own = looksOf({ title, date, start_time, location });
  function isTwin(event: EventRecord): boolean {
    const other = looksOf(event);
    const isSameSlot = start_time !== '' && own.venue !== '' && own.venue === other.venue && own.start === other.start;
    return event.id !== ownId && (isSameSlot || areAlike(own.title, other.title));
  }
  return events.filter(isTwin).slice(0, MOST_TWINS);
}

/** The edited occurrences that a change would drop, as they are now. */
export function droppedBy({ event, cut }: Plan, { stored, key: opened }: Subject): EventRecord[] {
  if (!stored?.overrides?.length) return [];
  const halves = [event, cut?.before].flatMap((half) => (half && isSeries(half) ? new Series(half) : []));
  // The date that was opened may have become an event of its own.
  const single = cut && !isSeries(event) ? opened : undefined;
  const lost = stored.overrides.filter(
    ({ original_date: key }) => key !== single && halves.every((half) => half.find(key) === undefined),
  );
  // An edit may have moved with its series, to a key that none had before.
  const known = new Set(stored.overrides.map(({ original_date }) => original_date));
  const moved = halves.flatMap((half) => half.event.overrides ?? []).filter((each) => !known.has(each.original_date));
  return moved.length >= lost.length ? [] : lost.map(({ original_date }) => occurrenceOf(stored, original_date));
}
