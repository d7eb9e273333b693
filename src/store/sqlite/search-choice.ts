import type { Queries } from '../database.js';
import { type Clause, clause, rowCount, run } from '../statement.js';

/** Counting this many entries of an index takes about as long as reading a page. */
const MOST_COUNTED = 2000;

/**
 * SQLite keeps no statistics here, so this counts. Each way is a `from … where …` that an index answers alone.
 * @returns the way with the fewest entries, or the first if all have many
 */
export async function shortestWay(queries: Queries, ways: readonly [Clause, ...Clause[]]): Promise<Clause> {
  let shortest = ways[0];
  if (ways.length === 1) return shortest;
  let fewest = MOST_COUNTED;
  for (const way of ways) {
    const counted = clause`select count(*) as count from (select 1 ${way} limit ${rowCount(fewest)})`;
    const [{ count } = { count: 0 }] = await run<{ count: number }>(queries, 'sqlite', counted);
    if (count < fewest) [shortest, fewest] = [way, count];
  }
  return shortest;
}
