import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Queries } from '../database.js';
import { Clause, run } from '../statement.js';

const INDEXES = new Clause(
  `select name, sql from sqlite_master where type = 'index' and tbl_name = 'events' and sql like 'create index events_by_%'`,
);

/**
 * Drops the listing indexes inside a transaction, and gives the function that builds them again. Sorting a whole table
 * once is much quicker than filing each row by itself. Readers keep the old indexes until the commit.
 */
export async function suspendIndexes(transaction: Queries): Promise<() => Promise<void>> {
  const indexes = await run<{ name: string; sql: string }>(transaction, 'sqlite', INDEXES);
  for (const { name } of indexes) await transaction.schema.dropIndex(name).execute();
  return async () => {
    for (const { sql } of indexes) {
      await nextTurn();
      await run(transaction, 'sqlite', new Clause(sql));
    }
  };
}
