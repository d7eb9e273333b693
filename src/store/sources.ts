import type { Queries } from './database.js';
import type { SourceRow } from './tables.js';

export function allSources(queries: Queries): Promise<SourceRow[]> {
  return queries.selectFrom('handbill_sources').selectAll().execute();
}

export function sourceRowOf(queries: Queries, calendar: string): Promise<SourceRow | undefined> {
  return queries.selectFrom('handbill_sources').selectAll().where('calendar', '=', calendar).executeTakeFirst();
}

/** The calendars that are to be fetched, the longest waiting first. */
export async function dueCalendars(queries: Queries, now: number): Promise<string[]> {
  const due = queries.selectFrom('handbill_sources').where('url', 'is not', null).where('due_at', '<=', now);
  return (await due.select('calendar').orderBy('due_at').execute()).map(({ calendar }) => calendar);
}

export async function saveSourceRow(transaction: Queries, row: SourceRow): Promise<void> {
  await transaction
    .insertInto('handbill_sources')
    .values(row)
    .onConflict((conflict) => conflict.column('calendar').doUpdateSet(row))
    .execute();
}
