import { DAY, MINUTE } from '../../lib/time/wall-clock.js';
import type { Database } from '../database.js';
import { termsBySample } from '../postgres/search.js';
import { matchOf, searchSource } from '../sqlite/search.js';
import { shortestWay } from '../sqlite/search-choice.js';
import { Clause, clause, joined, listOf, rowCount, run } from '../statement.js';
import { byColumns, termsByRow, usesTerms } from './filter.js';
import { LISTED_COLUMNS, type ListedRow, type Listing } from './listing.js';

export interface PastListing extends Pick<Listing, 'after' | 'filter' | 'limit'> {
  now: number;
}

/** A series whose row reaches further ahead than this is endless. */
const CENTURY = 36_525 * DAY;

function conditionsOf({ engine }: Database, { now, after, filter }: PastListing, latest: number): Clause[] {
  const conditions = [clause`start_at <= ${latest}`, ...byColumns(engine, filter)];
  conditions.push(clause`(end_at <= ${now} or (series = 1 and end_at < ${now + CENTURY}))`);
  if (after !== undefined) conditions.push(clause`(start_at < ${after.position} or id < ${after.id})`);
  return conditions;
}

/** What to ask SQLite's full-text index, unless the calendars have fewer past events than the words have matches. */
async function worthMatching({ read }: Database, { filter }: PastListing, latest: number): Promise<Clause | undefined> {
  const match = await matchOf(read, filter);
  if (filter.calendars.length === 0) return match;
  const byWords = clause`from event_search where ${match}`;
  const byCalendar = clause`from events indexed by events_by_calendar_start
    where calendar in (${listOf(filter.calendars)}) and series in (0, 1) and start_at <= ${latest}`;
  return (await shortestWay(read, [byWords, byCalendar])) === byWords ? match : undefined;
}

/** One page of the single events that are over and of the series that may be, the latest start first. */
export async function listPast(database: Database, listing: PastListing): Promise<ListedRow[]> {
  const { engine } = database;
  const { now, after, filter, limit } = listing;
  const latest = Math.min(now, after?.position ?? now);
  const conditions = conditionsOf(database, listing, latest);
  const read = (source: Clause): Promise<ListedRow[]> =>
    run<ListedRow>(
      database.read,
      engine,
      clause`select start_at as position, ${LISTED_COLUMNS} ${source}
        order by start_at desc, id desc limit ${rowCount(limit)}`,
    );
  if (usesTerms(filter) && engine === 'postgres') {
    const list = clause`from events where series = 0 and start_at <= ${latest} order by start_at desc`;
    conditions.push(await termsBySample(database.read, filter, list));
  } else if (usesTerms(filter)) {
    const match = await worthMatching(database, listing, latest);
    const range = { from: latest, isBackwards: true, slack: 2 * MINUTE, limit };
    if (match) return read(searchSource(match, joined(conditions, ' and '), range));
    conditions.push(...termsByRow(engine, filter));
  }
  const name = filter.calendars.length > 0 ? 'events_by_calendar_start' : 'events_by_start';
  const index = new Clause(engine === 'sqlite' ? `indexed by ${name}` : '');
  const source = clause`from events ${index} where ${joined(conditions, ' and ')}`;
  const singles = await read(clause`${source} and series = 0`);
  // Most series never end. Without a floor, the search for those that have would read them all.
  const floor = singles[limit - 1]?.position;
  const series = await read(
    floor === undefined ? clause`${source} and series = 1` : clause`${source} and series = 1 and start_at >= ${floor}`,
  );
  return [...singles, ...series].sort((a, b) => b.position - a.position || b.id - a.id).slice(0, limit);
}
