import { distance } from 'fastest-levenshtein';
import { fold } from '../../events/search/fold.js';
import { DAY, parseDate } from '../../lib/time/wall-clock.js';
import type { Trace } from '../../model/candidate.js';
import type { Key, Pairing } from './pairing.js';

/** What a person would know an event by. Each is empty where the event has none. */
export interface Looks {
  title: string;
  date: string;
  start: string;
  venue: string;
}

export interface Known extends Looks {
  hasEnded: boolean;
}

const LONGEST_COMPARED = 200;
const SHORTEST_PART = 4;

/** Text without its case, accents, spacing and punctuation, unless that is all it has. */
export function plainly(text: string | null | undefined): string {
  const folded = fold(text ?? '');
  return folded.replace(/[^\p{L}\p{M}\d]+/gu, ' ').trim() || folded.trim();
}

export function looksOf({ title, date, start_time, location }: Trace): Looks {
  return {
    title: plainly(title),
    date: date ?? '',
    start: `${date ?? ''}T${start_time ?? ''}`,
    venue: plainly(location),
  };
}

/** One has a word more, or a slip of the keys. Another number makes another event. */
export function areAlike(a: string, b: string): boolean {
  const [short = '', long = ''] = [a, b].sort((x, y) => x.length - y.length);
  if (a === b || (short.length >= SHORTEST_PART && ` ${long} `.includes(` ${short} `))) return true;
  if (long.length > LONGEST_COMPARED || a.replace(/\D/g, '') !== b.replace(/\D/g, '')) return false;
  return (
    short.length >= SHORTEST_PART && distance(a, b) <= Math.max(2, long.length / 5) && distance(a, b) < short.length - 1
  );
}

/** Whether two events under one uid may be one event. */
export function areRelated(a: Looks, b: Looks): boolean {
  return a.start === b.start || areAlike(a.title, b.title);
}

interface Latitude<Item, Event> {
  /** Whether the item may have been corrected. If not, its title, start and place all have to fit. */
  mayDiffer(item: Item): boolean;
  /** Whether two of one title, whose dates are a week or more apart, may be one event that has moved. */
  mayHaveMoved(item: Item, event: Event): boolean;
}

function areWithinWeek(a: Looks, b: Looks): boolean {
  return Math.abs((parseDate(a.date) ?? Number.NaN) - (parseDate(b.date) ?? Number.NaN)) < 7 * DAY;
}

/** Pairs what is plainly the same event, whatever its uid. The surest rules come first. */
export function pairByLooks<Item extends Looks, Event extends Known>(
  pairing: Pairing<Item, Event>,
  { mayDiffer, mayHaveMoved }: Latitude<Item, Event>,
): void {
  const key =
    (...names: (keyof Looks)[]): Key<Looks> =>
    (looks) =>
      names.map((name) => looks[name]).join('\n');
  function corrected(
    keyOf: Key<Looks>,
    test?: (item: Item, event: Event) => boolean,
    isOpen?: (event: Event) => boolean,
  ): void {
    pairing.ifAlone(
      (item) => (mayDiffer(item) ? keyOf(item) : undefined),
      (event) => (isOpen?.(event) === false ? undefined : keyOf(event)),
      test,
    );
  }
  pairing.inOrder(key('title', 'start', 'venue'), key('title', 'start', 'venue'));
  corrected(key('title', 'start'));
  corrected(key('title', 'date', 'venue'));
  corrected(key('title', 'date'));
  corrected(key('start', 'venue'), (item, event) => areAlike(item.title, event.title));
  // A feed that drops last week's quiz and adds another has moved nothing.
  const isAhead = (event: Event): boolean => !event.hasEnded;
  const hasMoved = (item: Item, event: Event): boolean =>
    item.date === '' || event.date === '' || areWithinWeek(item, event) || mayHaveMoved(item, event);
  corrected(key('title', 'venue'), hasMoved, isAhead);
  corrected(key('title'), hasMoved, isAhead);
}
