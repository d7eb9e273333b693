import type { Database, Queries } from '../database.js';
import { termsBySample } from '../postgres/search.js';
import { matchOf, type SearchRange, searchSource } from '../sqlite/search.js';
import { shortestWay } from '../sqlite/search-choice.js';
import { type Clause, clause, joined, listOf } from '../statement.js';
import { type Filter, termsByRow, usesTerms } from './filter.js';

function inIndex({ visibilities }: Filter): Clause {
  return clause`visibility in (${listOf(visibilities)}) and visibility <> 'public'`;
}

async function onSqlite(queries: Queries, filter: Filter, conditions: Clause, range: SearchRange): Promise<Clause> {
  const { calendars } = filter;
  const match = usesTerms(filter) ? await matchOf(queries, filter) : undefined;
  const byWords = match && clause`from event_search where ${match}`;
  const byVisibility = clause`from events indexed by events_by_visibility where ${inIndex(filter)}`;
  const byCalendar = clause`from events indexed by events_by_calendar_date where calendar in (${listOf(calendars)})`;
  const others = [...(calendars.length > 0 ? [byCalendar] : []), ...(byWords ? [byWords] : [])];
  const way = await shortestWay(queries, [byVisibility, ...others]);
  if (match && way === byWords) return searchSource(match, conditions, range);
  return joined([way, conditions, ...termsByRow('sqlite', filter)], ' and ');
}

/**
 * The `from … where …` of a list in date order that has no public events. It reads the index of what is not public,
 * unless the calendars or the words have fewer events altogether: withdrawn events can pile up by the thousand.
 */
export async function unpublishedSource(
  { read, engine }: Database,
  filter: Filter,
  conditions: Clause,
  range: SearchRange,
): Promise<Clause> {
  if (engine === 'sqlite') return onSqlite(read, filter, conditions, range);
  if (!usesTerms(filter)) return clause`from events where ${conditions}`;
  const list = clause`from events where ${inIndex(filter)} and local_start >= ${range.from}
    order by visibility, local_start`;
  return clause`from events where ${conditions} and ${await termsBySample(read, filter, list)}`;
}
