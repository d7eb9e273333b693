import { sql } from 'kysely';
import type { Database, Engine, Queries } from './database.js';
import { initial } from './migrations/001-initial.js';

/** Storage format N is what the first N of these make. Add to the end; never edit one that has been released. */
const MIGRATIONS: ((queries: Queries, engine: Engine) => Promise<void>)[] = [initial];

export const FORMAT = MIGRATIONS.length;

const FIND_STATE = {
  sqlite: sql`select 1 from sqlite_schema where name = 'handbill_state'`,
  postgres: sql`select 1 from pg_tables where tablename = 'handbill_state' and schemaname = current_schema()`,
};

/** The database's storage format, 0 if it has no tables of ours. Only reads, and refuses a format that is too new. */
export async function storedFormat(queries: Queries, engine: Engine): Promise<number> {
  if ((await FIND_STATE[engine].execute(queries)).rows.length === 0) return 0;
  const { format } = await queries.selectFrom('handbill_state').select('format').executeTakeFirstOrThrow();
  if (format <= FORMAT) return format;
  throw new Error(`a newer Handbill wrote it (storage format ${format}; this one reads up to ${FORMAT}), so upgrade`);
}

/** Brings the tables up to date in one transaction, and says whether it made them. */
export async function migrate(database: Database, formatSeen: number): Promise<boolean> {
  if (formatSeen === FORMAT) return false;
  return database.write(async (transaction) => {
    // Another process may have got here first.
    const format = await storedFormat(transaction, database.engine);
    for (const migration of MIGRATIONS.slice(format)) await migration(transaction, database.engine);
    await transaction.updateTable('handbill_state').set({ format: FORMAT }).execute();
    return format === 0;
  });
}
