import { sql } from 'kysely';
import type { Asker } from '../../model/asker.js';
import type { Queries } from '../database.js';
import type { EventRow } from '../tables.js';
import type { Filterable } from './filter.js';
import { eventsSeenBy } from './seen-by.js';

const STORED = ['id', 'uid', 'calendar', 'visibility', 'sequence', 'series', 'start_at', 'document'] as const;

/** What it takes to read an event, and to replace it. */
export type StoredRow = Pick<EventRow, (typeof STORED)[number]>;

/** A page of events in the order of their ids. */
interface IdPage {
  afterId: number;
  limit: number;
}

export function eventsById(queries: Queries, asker: Asker, ids: number[]): Promise<StoredRow[]> {
  return eventsSeenBy(queries, asker).select(STORED).where('id', 'in', ids).execute();
}

/** From every calendar. */
export async function eventsByUid(queries: Queries, asker: Asker, uids: string[]): Promise<StoredRow[]> {
  return uids.length === 0 ? [] : eventsSeenBy(queries, asker).select(STORED).where('uid', 'in', uids).execute();
}

export function eventsAfterId(queries: Queries, asker: Asker, { afterId, limit }: IdPage): Promise<StoredRow[]> {
  return eventsSeenBy(queries, asker).select(STORED).where('id', '>', afterId).orderBy('id').limit(limit).execute();
}

/** Any `limit` of them. */
export function eventsInCalendar(queries: Queries, asker: Asker, slug: string, limit: number): Promise<StoredRow[]> {
  return eventsSeenBy(queries, asker).select(STORED).where('calendar', '=', slug).limit(limit).execute();
}

/** In the calendars that the asker may edit, or in one of them. */
export async function countPending(queries: Queries, asker: Asker, calendar?: string): Promise<number> {
  let pending = eventsSeenBy(queries, asker)
    .select(({ fn }) => fn.countAll().as('count'))
    .where('visibility', '=', 'pending')
    // The index of what is not public is used only by a statement that says so in these words.
    .where(sql<boolean>`visibility <> 'public'`);
  // Given the bare column, SQLite would count through the calendar's index, public events and all.
  if (calendar !== undefined) pending = pending.where(sql<string>`calendar || ''`, '=', calendar);
  return Number((await pending.executeTakeFirstOrThrow()).count);
}

export type DatedRow = StoredRow & Pick<EventRow, 'local_start' | 'end_at'>;

/** A page of a calendar's events up to `lastId`, in date order. */
export function eventsDatedAfter(
  queries: Queries,
  asker: Asker,
  { calendar, lastId, limit }: { calendar: string; lastId: number; limit: number },
  after: Pick<EventRow, 'local_start' | 'id'>,
): Promise<DatedRow[]> {
  return eventsSeenBy(queries, asker)
    .select([...STORED, 'local_start', 'end_at'])
    .where('calendar', '=', calendar)
    .where('id', '<=', lastId)
    .where(({ eb, refTuple, tuple }) => eb(refTuple('local_start', 'id'), '>', tuple(after.local_start, after.id)))
    .orderBy('local_start')
    .orderBy('id')
    .limit(limit)
    .execute();
}

export type PlacedRow = StoredRow & Pick<EventRow, 'end_at' | 'last_day'>;

export function eventsWrittenAfter(
  queries: Queries,
  asker: Asker,
  revision: number,
  { afterId, limit }: IdPage,
): Promise<PlacedRow[]> {
  const written = eventsSeenBy(queries, asker).where('revision', '>', revision).where('id', '>', afterId);
  return written
    .select([...STORED, 'end_at', 'last_day'])
    .orderBy('id')
    .limit(limit)
    .execute();
}

export function seriesRevisions(queries: Queries, asker: Asker): Promise<Pick<EventRow, 'id' | 'revision'>[]> {
  return eventsSeenBy(queries, asker).select(['id', 'revision']).where('series', '=', 1).execute();
}

export type SeriesRow = Filterable & Pick<EventRow, 'revision' | 'sequence' | 'start_at' | 'document'>;

export function seriesById(queries: Queries, asker: Asker, ids: number[]): Promise<SeriesRow[]> {
  return eventsSeenBy(queries, asker)
    .select(['revision', 'sequence', 'start_at', 'terms', 'place', 'status', 'calendar', 'visibility', 'document'])
    .where('id', 'in', ids)
    .where('series', '=', 1)
    .execute();
}
