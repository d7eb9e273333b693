import type { Queries } from '../database.js';
import type { Filter } from '../events/filter.js';
import { type Clause, clause, rowCount, run } from '../statement.js';
import { idInKey, keyDistance, searchKey } from './search-key.js';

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

export interface SearchRange {
  /** No wanted event starts before this instant. */
  earliest: number;
  /** How far, in seconds, the order of the list can differ from the order of starting minutes. */
  slack: number;
  limit: number;
}

/** A `from … where …` that holds the first `limit` events which pass, and few others. */
export async function searchSource(
  queries: Queries,
  { words, tags }: Filter,
  conditions: Clause,
  { earliest, slack, limit }: SearchRange,
): Promise<Clause> {
  const parts = await Promise.all(words.map((word) => completions(queries, word)));
  if (tags.length > 0) parts.push(anyOf(tags));
  const matches = clause`from event_search cross join events on events.id = ${idInKey('event_search.rowid')}
    where event_search match ${parts.join(' AND ')} and event_search.rowid >= ${searchKey(earliest, 0)} and ${conditions}`;
  const lastWanted = clause`select event_search.rowid + ${keyDistance(slack)} ${matches}
    order by event_search.rowid limit 1 offset ${rowCount(limit - 1)}`;
  return clause`${matches} and event_search.rowid <= coalesce((${lastWanted}), 9223372036854775807)`;
}
