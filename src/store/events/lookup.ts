import type { Queries } from '../database.js';
import type { EventRow } from '../tables.js';

const STORED = ['id', 'uid', 'sequence', 'series', 'start_at', 'document'] as const;

/** What it takes to read an event, and to replace it. */
export type StoredRow = Pick<EventRow, (typeof STORED)[number]>;

export function eventById(queries: Queries, id: number): Promise<StoredRow | undefined> {
  return queries.selectFrom('events').select(STORED).where('id', '=', id).executeTakeFirst();
}

export async function eventsByUid(queries: Queries, uids: string[]): Promise<StoredRow[]> {
  return uids.length === 0 ? [] : queries.selectFrom('events').select(STORED).where('uid', 'in', uids).execute();
}

export function eventsAfterId(queries: Queries, id: number, limit: number): Promise<StoredRow[]> {
  return queries.selectFrom('events').select(STORED).where('id', '>', id).orderBy('id').limit(limit).execute();
}

export type PlacedRow = StoredRow & Pick<EventRow, 'end_at' | 'last_day'>;

/** A page, in the order of ids, of the events that were written after a revision. */
export function eventsWrittenAfter(
  queries: Queries,
  revision: number,
  { afterId, limit }: { afterId: number; limit: number },
): Promise<PlacedRow[]> {
  const written = queries.selectFrom('events').where('revision', '>', revision).where('id', '>', afterId);
  return written
    .select([...STORED, 'end_at', 'last_day'])
    .orderBy('id')
    .limit(limit)
    .execute();
}

export function seriesRevisions(queries: Queries): Promise<Pick<EventRow, 'id' | 'revision'>[]> {
  return queries.selectFrom('events').select(['id', 'revision']).where('series', '=', 1).execute();
}

export type SeriesRow = Pick<EventRow, 'revision' | 'sequence' | 'terms' | 'place' | 'status' | 'document'>;

export function seriesById(queries: Queries, ids: number[]): Promise<SeriesRow[]> {
  return queries
    .selectFrom('events')
    .select(['revision', 'sequence', 'terms', 'place', 'status', 'document'])
    .where('id', 'in', ids)
    .where('series', '=', 1)
    .execute();
}
