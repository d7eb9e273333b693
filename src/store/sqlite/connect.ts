import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { type Driver, Kysely, SqliteAdapter, SqliteIntrospector, SqliteQueryCompiler, sql } from 'kysely';
import { type Connections, LONG_WORK_MS, type Queries, type Work, type WriteSize } from '../database.js';
import type { Tables } from '../tables.js';
import { SqliteDriver } from './driver.js';
import { openFile, openToRead, refuseStrayLog } from './file.js';
import { ThreadDriver } from './thread-driver.js';
import { WRITER_SETTINGS } from './writer-settings.js';

function queriesOn(driver: Driver): Queries {
  return new Kysely<Tables>({
    dialect: {
      createAdapter: () => new SqliteAdapter(),
      createDriver: () => driver,
      createIntrospector: (queries) => new SqliteIntrospector(queries),
      createQueryCompiler: () => new SqliteQueryCompiler(),
    },
  });
}

/**
 * Separate connections, so that reads go on, and see nothing half done, while a long write yields to them.
 * SQLite's `:memory:` cannot be shared that way, so that name gets a file which is removed on closing.
 */
export function connectSqlite(location: string): Connections {
  const scratch = location === ':memory:' ? mkdtempSync(join(tmpdir(), 'handbill-')) : undefined;
  const file = scratch === undefined ? location : join(scratch, 'events.db');
  mkdirSync(dirname(file), { recursive: true });
  refuseStrayLog(file);
  const writing = openFile(file, { timeout: 0 });
  const reading = openToRead(file, { timeout: 0 });
  const drivers = { small: new SqliteDriver(writing), large: new ThreadDriver(file) };
  const writers = { small: queriesOn(drivers.small), large: queriesOn(drivers.large) };
  const reader = queriesOn(new SqliteDriver(reading));
  function transact<T>(deadline: number, work: Work<T>, size: WriteSize = 'small'): Promise<T> {
    drivers[size].deadline = deadline;
    return writers[size].transaction().execute(work);
  }
  return {
    engine: 'sqlite',
    reader,
    lookout: reader,
    async claim() {
      for (const setting of WRITER_SETTINGS) await sql.raw(`pragma ${setting}`).execute(writers.small);
    },
    transact,
    transactLong: (work) => transact(performance.now() + LONG_WORK_MS, work),
    async snapshot(work) {
      await sql`begin`.execute(reader);
      return work(reader).finally(() => reading.inTransaction && reading.exec('rollback'));
    },
    async close() {
      await drivers.large.destroy();
      reading.close();
      writing.close();
      if (scratch !== undefined) rmSync(scratch, { recursive: true, force: true });
    },
  };
}
