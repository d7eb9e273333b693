import { setImmediate as nextTurn } from 'node:timers/promises';
import { type Calendars, refuseUnknownCalendars } from '../calendars/calendars.js';
import { FIRST_DAY, wallTime } from '../lib/time/wall-clock.js';
import type { Instant } from '../lib/time/zone.js';
import type { Asker } from '../model/asker.js';
import type { ArchivedEvent, EventRecord } from '../model/event.js';
import type { Database } from '../store/database.js';
import { type ListedRow, type Listing, listEvents } from '../store/events/listing.js';
import type { Documents } from './documents.js';
import { withFeedUids } from './feed-uids.js';
import { pastRows } from './past.js';
import { DEFAULT_LIMIT, filterOf, type ListQuery } from './query.js';
import type { Window } from './series/merge.js';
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

/** A listing, but for how many events it is to have. */
type Search = Omit<Listing, 'limit'>;

function entryOf<Event>({ position, id, end_at }: ListedRow, event: Event): Entry<Event> {
  return { start: position, id, original: 0, end: end_at, event };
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
  readonly #calendars: Calendars;
  readonly #now: () => Instant;
  readonly #series: SeriesIndex;

  constructor(database: Database, documents: Documents, calendars: Calendars, now: () => Instant) {
    this.#database = database;
    this.#documents = documents;
    this.#calendars = calendars;
    this.#now = now;
    this.#series = new SeriesIndex(database, documents);
  }

  /** Stored events in date order, a series once. */
  async stored(query: ListQuery, asker: Asker): Promise<Page> {
    const limit = query.limit ?? DEFAULT_LIMIT;
    const entries = await this.#storedEntries(query, asker, limit + 1);
    const page = pageOf(entries, limit, undefined);
    return { ...page, events: entries.slice(0, limit).map(({ event: { sequence, ...event } }) => event) };
  }

  /** Single events and occurrences that are not over, in start order. */
  async upcoming(query: ListQuery, asker: Asker): Promise<Page> {
    const limit = query.limit ?? DEFAULT_LIMIT;
    const since = this.#since(query);
    const search = await this.#search('start', query, asker, since);
    const window = { since, untilDay: search.untilDay, after: query.after };
    const rows = await this.#singles(search, window, limit + 1);
    const slots = this.#series.occurrences(window, search.filter);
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
      const entry = entryOf(row, this.#documents.read(row.document));
      takeSlotsBefore(entry);
      if (entries.length > limit) break;
      entries.push(entry);
    }
    takeSlotsBefore(undefined);
    return pageOf(entries, limit, since);
  }

  /** Stored events that are over, the latest start first, a series once. `from` and `to` do not count. */
  async past(query: ListQuery, asker: Asker): Promise<Page> {
    const limit = query.limit ?? DEFAULT_LIMIT;
    const now = this.#now();
    const { after, filter } = await this.#search('start', query, asker, undefined);
    const rows = await pastRows(this.#database, this.#series, { now, after, filter, limit: limit + 1 });
    const entries = rows.map((row) => entryOf(row, this.#documents.read(row.document)));
    // Nothing on the page tells when the next event will end and join it.
    return { ...pageOf(entries, limit, undefined), goodUntil: now };
  }

  /** What `stored` lists, on all its pages unless a limit is given. */
  async storedFeed(query: ListQuery, asker: Asker): Promise<Feed> {
    const entries = await this.#storedEntries(query, asker, query.limit ?? Infinity);
    return { events: withFeedUids(entries.map(({ event }) => event)), goodUntil: Infinity };
  }

  /** The events behind `upcoming`, on all its pages unless a limit is given. A series is there once, and whole. */
  async upcomingFeed(query: ListQuery, asker: Asker): Promise<Feed> {
    const since = this.#since(query);
    const limit = query.limit ?? Infinity;
    const search = await this.#search('start', query, asker, since);
    const window = { since, untilDay: search.untilDay, after: query.after };
    const entries = await this.#archived(await this.#singles(search, window, limit));
    for (const slot of this.#series.firstOfEach(window, search.filter)) {
      const event = this.#series.event(slot.id);
      if (event !== undefined) entries.push({ ...slot, end: slot.source.endOf(slot), event });
    }
    const wanted = entries.sort(comparePositions).slice(0, limit);
    return { events: withFeedUids(wanted.map(({ event }) => event)), goodUntil: firstEnd(wanted, since) };
  }

  /** The series behind an occurrence that `upcoming` has just given. */
  series(id: number): EventRecord | undefined {
    return this.#series.event(id);
  }

  #since({ from }: ListQuery): Since {
    return from === undefined ? { instant: this.#now() } : { day: wallTime(from) };
  }

  async #search(order: Listing['order'], query: ListQuery, asker: Asker, since: Since | undefined): Promise<Search> {
    if (query.calendar?.length) refuseUnknownCalendars(query.calendar, await this.#calendars.all());
    const after = query.after && { position: query.after.start, id: query.after.id };
    const untilDay = query.to === undefined ? undefined : wallTime(query.to);
    return { order, since, untilDay, after, filter: filterOf(query, asker) };
  }

  /** The events that are no series, but for those that another calendar has as an occurrence of one. */
  async #singles(search: Search, window: Window, count: number): Promise<ListedRow[]> {
    await this.#series.catchUp();
    return this.#read(search, count, (row) => !this.#series.hasAt(row, row.start_at, window, search.filter));
  }

  async #storedEntries(query: ListQuery, asker: Asker, count: number): Promise<Entry<ArchivedEvent>[]> {
    const since = query.from === undefined ? undefined : { day: wallTime(query.from) };
    const search = await this.#search('date', query, asker, since);
    const { untilDay, filter } = search;
    if (since === undefined && untilDay === undefined)
      return this.#archived(await this.#read(search, count, () => true));
    // The database knows when a series begins and ends, but not on which days between it falls.
    await this.#series.catchUp();
    const window: Window = { since: since ?? { day: FIRST_DAY }, untilDay, after: undefined };
    const isWanted = (row: ListedRow): boolean =>
      (row.series === 0 || this.#series.touches(row.id, window)) &&
      !this.#series.listsAt(row, row.start_at, window, filter, row.series === 0 ? Infinity : row.id);
    const entries = await this.#archived(await this.#read(search, count, isWanted));
    if (entries.length === count || untilDay === undefined) return entries;
    const later = this.#series.reachingBack(window, filter, query.after);
    return entries.concat(later.slice(0, count - entries.length).map((entry) => ({ ...entry, end: Infinity })));
  }

  /** Reads until it has `count` wanted rows, and lets other requests in between reads. */
  async #read(search: Search, count: number, isWanted: (row: ListedRow) => boolean): Promise<ListedRow[]> {
    const wanted: ListedRow[] = [];
    for (let { after } = search, limit = Math.min(count, ROWS_A_READ); ; limit = ROWS_A_READ) {
      const rows = await listEvents(this.#database, { ...search, after, limit });
      for (const row of rows) if (isWanted(row) && wanted.push(row) === count) return wanted;
      if (rows.length < limit) return wanted;
      after = rows.at(-1);
      await nextTurn();
    }
  }

  async #archived(rows: readonly ListedRow[]): Promise<Entry<ArchivedEvent>[]> {
    const entries: Entry<ArchivedEvent>[] = [];
    for (const row of rows) {
      if (entries.push(entryOf(row, this.#documents.archived(row))) % ROWS_A_READ === 0) await nextTurn();
    }
    return entries;
  }
}
