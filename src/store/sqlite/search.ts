import type { Queries } from '../database.js';
import type { Filter } from '../events/filter.js';
import { Clause, clause, rowCount, run } from '../statement.js';
import { idInKey, keyDistance, LARGEST_ID, searchKey } from './search-key.js';

const MOST_COMPLETIONS = 24;

function quoted(term: string): string {
  return `"${term.replaceAll('"', '""')}"`;
}

function anyOf(terms: string[]): string {
  return `(${terms.map(quoted).join(' OR ')})`;
}

/** FTS5 reads every match of a prefix before it gives the first, but can skip ahead among whole words. */
async function completions(queries: Queries, prefix: string): Promise<string> {
  const rows = await run<{ word: string }>(
    queries,
    'sqlite',
    clause`select word from event_words where word >= ${prefix} and word < ${`${prefix}\u{10ffff}`}
      limit ${rowCount(MOST_COMPLETIONS + 1)}`,
  );
  if (rows.length > MOST_COMPLETIONS) return `${quoted(prefix)}*`;
  return anyOf(rows.length === 0 ? [prefix] : rows.map(({ word }) => word));
}

/** The condition on `event_search` that finds a filter's words and tags. */
export async function matchOf(queries: Queries, { words, tags }: Filter): Promise<Clause> {
  const parts = await Promise.all(words.map((word) => completions(queries, word)));
  if (tags.length > 0) parts.push(anyOf(tags));
  return clause`event_search match ${parts.join(' AND ')}`;
}

export interface SearchRange {
  /** No wanted event starts before this instant, or after it if the search goes backwards. */
  from: number;
  isBackwards?: boolean;
  /** How far, in seconds, the order of the list can differ from the order of starting minutes. */
  slack: number;
  limit: number;
}

const FORWARDS = { onward: new Clause('>='), upTo: new Clause('<='), order: new Clause('asc'), end: 2n ** 63n - 1n };
const BACKWARDS = { onward: new Clause('<='), upTo: new Clause('>='), order: new Clause('desc'), end: 0n };

/** A `from … where …` that holds the first `limit` events which pass, and few others. */
export function searchSource(match: Clause, conditions: Clause, range: SearchRange): Clause {
  const { from, isBackwards, slack, limit } = range;
  const { onward, upTo, order, end } = isBackwards ? BACKWARDS : FORWARDS;
  const matches = clause`from event_search cross join events on events.id = ${idInKey('event_search.rowid')}
    where ${match} and event_search.rowid ${onward} ${searchKey(from, isBackwards ? LARGEST_ID : 0)} and ${conditions}`;
  const lastWanted = clause`select event_search.rowid + ${keyDistance(isBackwards ? -slack : slack)} ${matches}
    order by event_search.rowid ${order} limit 1 offset ${rowCount(limit - 1)}`;
  return clause`${matches} and event_search.rowid ${upTo} coalesce((${lastWanted}), ${end})`;
}
