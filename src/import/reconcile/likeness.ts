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
  /** How far the item may have been corrected. With none, its title, start and place all have to fit. */
  leewayOf(item: Item): 'none' | 'same day' | 'any';
  /** Whether two of one title, whose dates are a week or more apart, may be one event that has moved. */
  mayHaveMoved(item: Item, event: Event): boolean;
}

function daysBetween(a: Looks, b: Looks): number {
  return Math.abs((parseDate(a.date) ?? Number.NaN) - (parseDate(b.date) ?? Number.NaN)) / DAY;
}

export function areWithinWeek(a: Looks, b: Looks): boolean {
  return daysBetween(a, b) < 7;
}

/** Pairs what is plainly the same event, whatever its uid. The surest rules come first. */
export function pairByLooks<Item extends Looks, Event extends Known>(
  pairing: Pairing<Item, Event>,
  { leewayOf, mayHaveMoved }: Latitude<Item, Event>,
): void {
  const key =
    (...names: (keyof Looks)[]): Key<Looks> =>
    (looks) =>
      names.map((name) => looks[name]).join('\n');
  function onSameDay(keyOf: Key<Looks>): void {
    pairing.ifAlone((item) => (leewayOf(item) === 'none' ? undefined : keyOf(item)), keyOf);
  }
  function corrected(keyOf: Key<Looks>, test: (item: Item, event: Event) => boolean): void {
    pairing.ifAlone((item) => (leewayOf(item) === 'any' ? keyOf(item) : undefined), keyOf, test);
  }
  pairing.inOrder(key('title', 'start', 'venue'), key('title', 'start', 'venue'));
  onSameDay(key('title', 'start'));
  onSameDay(key('title', 'date', 'venue'));
  onSameDay(key('title', 'date'));
  corrected(key('start', 'venue'), (item, event) => areAlike(item.title, event.title));
  // A feed that drops last week's quiz and adds another has moved nothing.
  const hasMoved = (item: Item, event: Event): boolean =>
    !event.hasEnded &&
    (item.date === '' || event.date === '' || areWithinWeek(item, event) || mayHaveMoved(item, event));
  // A weekly quiz that moves by a day is within a week of two of its dates.
  corrected(key('title', 'venue'), (item, event) => !event.hasEnded && daysBetween(item, event) <= 3);
  corrected(key('title', 'venue'), hasMoved);
  corrected(key('title'), hasMoved);
}
