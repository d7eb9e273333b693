import { type Asker, refuseOthersCalendar } from '../../model/asker.js';
import type { Queries } from '../database.js';
import type { EventRow, GuardedTables, SubmissionRow } from '../tables.js';

export type Sender = Omit<SubmissionRow, 'event_id'>;

export async function insertSubmission(transaction: Queries, row: SubmissionRow): Promise<void> {
  await transaction.withTables<GuardedTables>().insertInto('handbill_submissions').values(row).execute();
}

/** Only for the event's editors, also once it is public. */
export function senderOf(
  queries: Queries,
  asker: Asker,
  { id, calendar }: Pick<EventRow, 'id' | 'calendar'>,
): Promise<Sender | undefined> {
  refuseOthersCalendar(asker, calendar);
  const own = queries.withTables<GuardedTables>().selectFrom('handbill_submissions').where('event_id', '=', id);
  return own.select(['name', 'contact', 'note']).executeTakeFirst();
}
