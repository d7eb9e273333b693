import { type Kysely, type SelectQueryBuilder, sql } from 'kysely';
import { chunksOf } from '../../lib/chunks.js';
import { type Asker, refuseOthersCalendar } from '../../model/asker.js';
import type { Queries } from '../database.js';
import type { EventRow, GuardedTables, OriginRow, Tables } from '../tables.js';

type AllTables = Tables & GuardedTables;
type Known = Pick<EventRow, 'id' | 'uid' | 'calendar'>;

/** Where an origin's event stands now. All three are null if it has been deleted. */
export interface Whereabouts {
  home: string | null;
  visibility: string | null;
  end_at: number | null;
}

const ROWS_A_STATEMENT = 100;
const COLUMNS = [
  'calendar',
  'uid',
  'came_by',
  'part_of',
  'presence',
  'is_withdrawn',
  'sequence',
  'modified_at',
  'imprint',
] as const;
const IN_PLACE = Object.fromEntries(COLUMNS.map((name) => [name, sql.ref(`excluded.${name}`)]));

function guarded(queries: Queries): Kysely<AllTables> {
  return queries.withTables<GuardedTables>();
}

function origins(queries: Queries): SelectQueryBuilder<AllTables, 'handbill_origins', OriginRow> {
  return guarded(queries).selectFrom('handbill_origins').selectAll('handbill_origins');
}

/** The origin of an event of which nothing has been noted. */
export function blankOrigin({ id, uid, calendar }: Known): OriginRow {
  const unknown = { sequence: 0, modified_at: 0, imprint: null };
  return {
    event_id: id,
    calendar,
    uid,
    came_by: 'unknown',
    part_of: null,
    presence: 'shown',
    is_withdrawn: 0,
    ...unknown,
  };
}

/** By event id, for events that were read in the asker's name. */
export async function originsOf(queries: Queries, events: readonly Known[]): Promise<Map<number, OriginRow>> {
  const ids = events.map(({ id }) => id);
  const rows = ids.length === 0 ? [] : await origins(queries).where('event_id', 'in', ids).execute();
  return new Map(rows.map((row) => [row.event_id, row]));
}

/** The origins of the events that were split from one. */
export function partsOf(queries: Queries, id: number): Promise<OriginRow[]> {
  return origins(queries).where('part_of', '=', id).execute();
}

export function originsIn(queries: Queries, asker: Asker, calendar: string): Promise<(OriginRow & Whereabouts)[]> {
  refuseOthersCalendar(asker, calendar);
  return origins(queries)
    .leftJoin('events', 'events.id', 'event_id')
    .select(['events.calendar as home', 'events.visibility', 'events.end_at'])
    .where('handbill_origins.calendar', '=', calendar)
    .execute();
}

export async function saveOrigins(transaction: Queries, rows: readonly OriginRow[]): Promise<void> {
  for (const chunk of chunksOf(rows, ROWS_A_STATEMENT)) {
    await guarded(transaction)
      .insertInto('handbill_origins')
      .values(chunk)
      .onConflict((conflict) => conflict.column('event_id').doUpdateSet(IN_PLACE))
      .execute();
  }
}

/** Keeps what an event was like before anyone edited it here. Later edits leave that as it is. */
export async function noteFirstEdit(transaction: Queries, event: Known, imprint: string): Promise<void> {
  await guarded(transaction)
    .insertInto('handbill_origins')
    .values({ ...blankOrigin(event), imprint })
    .onConflict((conflict) =>
      conflict.column('event_id').doUpdateSet({ imprint }).where('handbill_origins.imprint', 'is', null),
    )
    .execute();
}

/** Ties a new event to the series that it was split from. The date in its imprint is the day of the cut. */
export async function notePart(transaction: Queries, part: Known, seriesId: number, imprint: string): Promise<void> {
  const series = await origins(transaction).where('event_id', '=', seriesId).executeTakeFirstOrThrow();
  const { calendar, presence, is_withdrawn } = series;
  const part_of = series.part_of ?? seriesId;
  await saveOrigins(transaction, [{ ...blankOrigin(part), calendar, presence, is_withdrawn, part_of, imprint }]);
}

/** For deleted events. One that is followed has to be remembered, or the next sync would bring it back. */
export async function forgetOrigins(transaction: Queries, ids: number[]): Promise<void> {
  await guarded(transaction)
    .deleteFrom('handbill_origins')
    .where('event_id', 'in', ids)
    .where('came_by', '!=', 'sync')
    .execute();
}
