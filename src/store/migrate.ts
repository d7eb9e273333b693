import { sql } from 'kysely';
import type { Connections, Database, Engine, Queries } from './database.js';
import { initial } from './migrations/001-initial.js';
import { calendars } from './migrations/002-calendars.js';
import { sources } from './migrations/003-sources.js';
import { editor } from './migrations/004-editor.js';
import { markZoneRules } from './state.js';

/** Storage format N is what the first N of these make. Add to the end; never edit one that has been released. */
const MIGRATIONS: ((queries: Queries, engine: Engine) => Promise<void>)[] = [initial, calendars, sources, editor];

export const FORMAT = MIGRATIONS.length;

const TABLES = sql.join(['handbill_state', 'events', 'users', 'tokens']);

/** One statement, so that tables which another instance is making are seen all together or not at all. */
const FIND_TABLES = {
  sqlite: sql<{ name: string }>`select lower(name) as name from sqlite_schema where lower(name) in (${TABLES})`,
  postgres: sql<{ name: string }>`select relname as name from pg_class join pg_namespace n on n.oid = relnamespace
    where nspname = current_schema() and relname in (${TABLES})`,
};

const REMEDY = {
  sqlite: 'give Handbill a file of its own',
  postgres: 'give Handbill a database of its own, or a schema with ?options=-csearch_path=NAME',
};

/** The storage format, 0 if there are no tables of ours. Only reads, and refuses what is too new or someone else's. */
export async function storedFormat(queries: Queries, engine: Engine): Promise<number> {
  const names = (await FIND_TABLES[engine].execute(queries)).rows.map(({ name }) => name).sort();
  if (names.length === 0) return 0;
  if (!names.includes('handbill_state')) {
    throw new Error(`another program has tables there (${names.join(', ')}); ${REMEDY[engine]}`);
  }
  const { format } = await queries.selectFrom('handbill_state').select('format').executeTakeFirstOrThrow();
  if (format <= FORMAT) return format;
  throw new Error(`a newer Handbill wrote it (storage format ${format}; this one reads up to ${FORMAT}), so upgrade`);
}

/** Takes the tables from one storage format to a later one. */
export async function upgrade(transaction: Queries, engine: Engine, from: number, to = FORMAT): Promise<void> {
  for (const migration of MIGRATIONS.slice(from, to)) await migration(transaction, engine);
  await transaction.updateTable('handbill_state').set({ format: to }).execute();
}

/** Brings the tables up to date in one transaction, and says whether it made them. */
export async function migrate(database: Database, connections: Connections, formatSeen: number): Promise<boolean> {
  if (formatSeen === FORMAT) return false;
  async function work(transaction: Queries): Promise<boolean> {
    // Another process may have got here first.
    const format = await storedFormat(transaction, database.engine);
    await upgrade(transaction, database.engine, format);
    if (format === 0) await markZoneRules(transaction);
    return format === 0;
  }
  return formatSeen === 0 ? database.write(work) : connections.transactLong(work);
}
