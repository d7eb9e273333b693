import type { Queries } from '../database.js';
import { type Filter, termsByRow } from '../events/filter.js';
import { type Clause, clause, joined, rowCount, run } from '../statement.js';

const SAMPLE = 500;
/** Terms that this many of the sample have are common. */
const COMMON = 5;

function lexeme(term: string): string {
  return `'${term.replace(/['\\]/g, '$&$&')}'`;
}

/** A cast takes the terms as they are, where `to_tsquery` would cut and stem them again. */
export function termsByIndex({ words, tags }: Filter): Clause {
  const parts = words.map((word) => `${lexeme(word)}:*`);
  if (tags.length > 0) parts.push(`(${tags.map(lexeme).join(' | ')})`);
  return clause`search @@ ${parts.join(' & ')}::tsquery`;
}

/**
 * The GIN index reads every match of a prefix, in the whole table, before it gives the first. So where the terms are
 * common among the first rows of a list, or the list is short, each row is tested instead.
 * @param list a `from … where … order by …` that an index answers in that order
 */
export async function termsBySample(queries: Queries, filter: Filter, list: Clause): Promise<Clause> {
  const byRow = joined(termsByRow('postgres', filter), ' and ');
  const asked = clause`select count(*) < ${SAMPLE} or count(*) filter (where ${byRow}) >= ${COMMON} as by_row
    from (select terms ${list} limit ${rowCount(SAMPLE)}) as events`;
  const [answer] = await run<{ by_row: boolean }>(queries, 'postgres', asked);
  return answer?.by_row ? byRow : termsByIndex(filter);
}
