import type { Calendar } from '../model/calendar.js';
import type { Queries } from './database.js';

/** In no order: the two engines sort text differently. */
export function allCalendars(queries: Queries): Promise<Calendar[]> {
  return queries.selectFrom('handbill_calendars').select(['slug', 'name', 'color']).execute();
}

export async function insertCalendar(transaction: Queries, calendar: Calendar): Promise<void> {
  await transaction.insertInto('handbill_calendars').values(calendar).execute();
}

export async function updateCalendar(transaction: Queries, { slug, ...fields }: Calendar): Promise<void> {
  await transaction.updateTable('handbill_calendars').set(fields).where('slug', '=', slug).execute();
}

export async function deleteCalendar(transaction: Queries, slug: string): Promise<void> {
  await transaction.deleteFrom('handbill_calendars').where('slug', '=', slug).execute();
}

/** The slugs of the calendars that take submissions. */
export async function openCalendars(queries: Queries): Promise<string[]> {
  const open = queries.selectFrom('handbill_calendars').where('takes_submissions', '=', 1);
  return (await open.select('slug').execute()).map(({ slug }) => slug);
}

export async function setOpen(transaction: Queries, slug: string, isOpen: boolean): Promise<void> {
  const calendar = transaction.updateTable('handbill_calendars').where('slug', '=', slug);
  await calendar.set({ takes_submissions: isOpen ? 1 : 0 }).execute();
}
