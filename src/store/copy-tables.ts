import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Engine, Queries } from './database.js';
import { SearchIndexChanges } from './sqlite/search-index.js';
import { Clause, run, type Value } from './statement.js';
import type { EventRow, GuardedTables, Tables } from './tables.js';

/** One side of a copy, inside its transaction. */
export interface Side {
  queries: Queries;
  engine: Engine;
}

interface Table<Row> {
  /** The storage format that added it. */
  since: number;
  /** Its primary key, by which it is read in batches. */
  key: (keyof Row & string)[];
  rowsABatch: number;
}

type Row = Record<string, Value>;
type AllTables = Tables & GuardedTables;
export type TableName = keyof AllTables;

/** Each table comes after those that it refers to. One that is added to tables.ts does not compile until it is here. */
const TABLES: { [Name in TableName]: Table<AllTables[Name]> } = {
  handbill_state: { since: 1, key: ['format'], rowsABatch: 1 },
  handbill_calendars: { since: 2, key: ['slug'], rowsABatch: 1000 },
  users: { since: 1, key: ['id'], rowsABatch: 1000 },
  tokens: { since: 1, key: ['id'], rowsABatch: 1000 },
  events: { since: 1, key: ['id'], rowsABatch: 100 },
  handbill_places: { since: 2, key: ['place'], rowsABatch: 1000 },
  handbill_images: { since: 2, key: ['name', 'width'], rowsABatch: 10 },
  handbill_event_images: { since: 2, key: ['event_id', 'name'], rowsABatch: 1000 },
  handbill_sources: { since: 3, key: ['calendar'], rowsABatch: 100 },
  handbill_origins: { since: 3, key: ['event_id'], rowsABatch: 500 },
  handbill_passwords: { since: 4, key: ['user_id'], rowsABatch: 1000 },
  handbill_passes: { since: 4, key: ['hash'], rowsABatch: 1000 },
  handbill_uploads: { since: 4, key: ['id'], rowsABatch: 1 },
  handbill_submissions: { since: 4, key: ['event_id'], rowsABatch: 500 },
};

/** PostgreSQL derives this column of the events itself. SQLite has a search index in its place. */
const DERIVED = 'search';

export function tablesOf(format: number): TableName[] {
  return (Object.keys(TABLES) as TableName[]).filter((name) => TABLES[name].since <= format);
}

async function* batchesOf({ queries, engine }: Side, name: TableName): AsyncGenerator<Row[]> {
  const { key, rowsABatch } = TABLES[name];
  for (let after: Value[] = []; ; ) {
    const where = after.length === 0 ? '' : `where (${key}) > (${key.map(() => '?')})`;
    const text = `select * from ${name} ${where} order by ${key} limit ${rowsABatch}`;
    const rows = await run<Row>(queries, engine, new Clause(text, after));
    const last = rows.at(-1);
    if (last === undefined) return;
    yield rows;
    after = key.map((column) => last[column] as Value);
  }
}

async function insert({ queries, engine }: Side, name: TableName, rows: Row[]): Promise<void> {
  const columns = Object.keys(rows[0] ?? {}).filter((column) => name !== 'events' || column !== DERIVED);
  const placeholders = `(${columns.map(() => '?')})`;
  const text = `insert into ${name} (${columns.map((column) => `"${column}"`)}) values ${rows.map(() => placeholders)}`;
  const values = rows.flatMap((row) => columns.map((column) => row[column] as Value));
  await run(queries, engine, new Clause(text, values));
  if (name !== 'events' || engine !== 'sqlite') return;
  const search = new SearchIndexChanges();
  for (const row of rows) search.add(row as unknown as EventRow);
  await search.apply(queries, false);
}

/** Puts one table's rows in place of the target's. */
export async function copyTable(source: Side, target: Side, name: TableName): Promise<void> {
  await run(target.queries, target.engine, new Clause(`delete from ${name}`));
  for await (const rows of batchesOf(source, name)) {
    await insert(target, name, rows);
    // Between two SQLite files nothing else would let a signal in.
    await nextTurn();
  }
  if (target.engine === 'postgres') await run(target.queries, 'postgres', new Clause(`analyze ${name}`));
}
