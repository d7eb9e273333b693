import { setImmediate as nextTurn } from 'node:timers/promises';
import { FIRST_DAY, wallTime } from '../lib/time/wall-clock.js';
import type { Instant } from '../lib/time/zone.js';
import type { ArchivedEvent, EventRecord } from '../model/event.js';
import type { Database } from '../store/database.js';
import { type Listing, listEvents, listEventsWithSequence } from '../store/events/listing.js';
import type { Documents } from './documents.js';
import { DEFAULT_LIMIT, filterOf, type ListQuery } from './query.js';
import type { Window } from './series/merge.js';
import { isSeries } from './series/schedule.js';
import { SeriesIndex } from './series/series-index.js';
import { comparePositions, type Position, type Since } from './series/source.js';

export interface Page {
  events: EventRecord[];
  /** Where the next page begins, if there is one. */
  next: Position | undefined;
  /** When the clock alone will change this answer. */
  goodUntil: Instant;
}

export interface Feed {
  events: ArchivedEvent[];
  goodUntil: Instant;
}

interface Entry<Event = EventRecord> extends Position {
  end: Instant;
  event: Event;
}

const ROWS_A_READ = 1000;

function listingOf(order: Listing['order'], query: ListQuery, since: Since | undefined, limit: number): Listing {
  const after = query.after && { position: query.after.start, id: query.after.id };
  const untilDay = query.to === undefined ? undefined : wallTime(query.to);
  return { order, since, untilDay, after, filter: filterOf(query), limit };
}

function firstEnd(entries: { end: Instant }[], since: Since | undefined): Instant {
  if (since === undefined || 'day' in since) return Infinity;
  return entries.reduce((first, { end }) => Math.min(first, end), Infinity);
}

/** `entries` holds one more than a page if there are more. */
function pageOf(entries: Entry[], limit: number, since: Since | undefined): Page {
  const next = entries.length > limit ? entries[limit - 1] : undefined;
  return { events: entries.slice(0, limit).map(({ event }) => event), next, goodUntil: firstEnd(entries, since) };
}

/** Answers questions about many events. */
export class Lists {
  readonly #database: Database;
  readonly #documents: Documents;
  readonly #now: () => Instant;
  readonly #series: SeriesIndex;

  constructor(database: Database, documents: Documents, now: () => Instant) {
    this.#database = database;
    this.#documents = documents;
    this.#now = now;
    this.#series = new SeriesIndex(database, documents);
  }

  /** Stored events in date order, a series once. */
  async stored(query: ListQuery): Promise<Page> {
    const limit = query.limit ?? DEFAULT_LIMIT;
    const entries = await this.#storedEntries(query, limit + 1);
    const page = pageOf(entries, limit, undefined);
    return { ...page, events: entries.slice(0, limit).map(({ event: { sequence, ...event } }) => event) };
  }

  /** Single events and occurrences that are not over, in start order. */
  async upcoming(query: ListQuery): Promise<Page> {
    const limit = query.limit ?? DEFAULT_LIMIT;
    const since = this.#since(query);
    const listing = listingOf('start', query, since, limit + 1);
    await this.#series.catchUp();
    const rows = await listEvents(this.#database, listing);
    const slots = this.#series.occurrences({ since, untilDay: listing.untilDay, after: query.after }, listing.filter);
    const entries: Entry[] = [];
    let slot = slots.next().value;
    const takeSlotsBefore = (position: Position | undefined): void => {
      while (slot && entries.length <= limit && (position === undefined || comparePositions(slot, position) < 0)) {
        const { start, id, original, source } = slot;
        entries.push({ start, id, original, end: source.endOf(slot), event: source.recordOf(slot) });
        slot = slots.next().value;
      }
    };
    for (const row of rows) {
      const event = this.#documents.read(row.document);
      const entry = { start: row.position, id: event.id, original: 0, end: row.end_at, event };
      takeSlotsBefore(entry);
      if (entries.length > limit) break;
      entries.push(entry);
    }
    takeSlotsBefore(undefined);
    return pageOf(entries, limit, since);
  }

  /** What `stored` lists, on all its pages unless a limit is given. */
  async storedFeed(query: ListQuery): Promise<Feed> {
    const entries = await this.#storedEntries(query, query.limit ?? Infinity);
    return { events: entries.map(({ event }) => event), goodUntil: Infinity };
  }

  /** The events behind `upcoming`, on all its pages unless a limit is given. A series is there once, and whole. */
  async upcomingFeed(query: ListQuery): Promise<Feed> {
    const since = this.#since(query);
    const listing = listingOf('start', query, since, query.limit ?? Infinity);
    await this.#series.catchUp();
    const entries = await this.#read(listing, () => true);
    for (const slot of this.#series.firstOfEach(
      { since, untilDay: listing.untilDay, after: query.after },
      listing.filter,
    )) {
      const event = this.#series.event(slot.id);
      if (event !== undefined) entries.push({ ...slot, end: slot.source.endOf(slot), event });
    }
    const wanted = entries.sort(comparePositions).slice(0, listing.limit);
    return { events: wanted.map(({ event }) => event), goodUntil: firstEnd(wanted, since) };
  }

  #since({ from }: ListQuery): Since {
    return from === undefined ? { instant: this.#now() } : { day: wallTime(from) };
  }

  async #storedEntries(query: ListQuery, count: number): Promise<Entry<ArchivedEvent>[]> {
    const since = query.from === undefined ? undefined : { day: wallTime(query.from) };
    const listing = listingOf('date', query, since, count);
    if (since === undefined && listing.untilDay === undefined) return this.#read(listing, () => true);
    // The database knows when a series begins and ends, but not on which days between it falls.
    await this.#series.catchUp();
    const window: Window = { since: since ?? { day: FIRST_DAY }, untilDay: listing.untilDay, after: undefined };
    const entries = await this.#read(listing, (event) => !isSeries(event) || this.#series.touches(event.id, window));
    if (entries.length === count || listing.untilDay === undefined) return entries;
    const later = this.#series.reachingBack(window, listing.filter, query.after);
    return entries.concat(later.slice(0, count - entries.length).map((entry) => ({ ...entry, end: Infinity })));
  }

  /** Reads until it has `listing.limit` wanted events, and lets other requests in between reads. */
  async #read(listing: Listing, isWanted: (event: EventRecord) => boolean): Promise<Entry<ArchivedEvent>[]> {
    const entries: Entry<ArchivedEvent>[] = [];
    for (let { after } = listing, limit = Math.min(listing.limit, ROWS_A_READ); ; limit = ROWS_A_READ) {
      const rows = await listEventsWithSequence(this.#database, { ...listing, after, limit });
      for (const row of rows) {
        const event = this.#documents.archived(row);
        after = { position: row.position, id: event.id };
        if (isWanted(event)) entries.push({ start: row.position, id: event.id, original: 0, end: row.end_at, event });
        if (entries.length === listing.limit) return entries;
      }
      if (rows.length < limit) return entries;
      await nextTurn();
    }
  }
}
