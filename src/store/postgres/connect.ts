import { Kysely, PostgresDialect, sql } from 'kysely';
import pg from 'pg';
import type { Connections, Queries } from '../database.js';
import type { Tables } from '../tables.js';
import { guardedPool, type Patience } from './pool.js';

/** Any number will do, as long as every instance takes the same one. */
const WRITE_LOCK = 0x68616e64;

/** How long a statement may go unanswered. A write may first wait 30 seconds for the lock. */
const READ_MS = 5000;
const LOOK_MS = 3000;
const WRITE_MS = 60_000;

/** Our `bigint` columns hold ids and seconds, which a JavaScript number carries exactly. */
function numbersForBigints(): pg.TypeOverrides {
  const types = new pg.TypeOverrides();
  types.setTypeParser(pg.types.builtins.INT8, Number);
  return types;
}

function queriesOn(url: string, max: number, patience: Patience): Queries {
  const pool = new pg.Pool({
    connectionString: url,
    fallback_application_name: 'handbill',
    connectionTimeoutMillis: 3000,
    keepAlive: true,
    // Or a server that never answers our goodbye would keep the process from ending.
    allowExitOnIdle: true,
    types: numbersForBigints(),
    max,
  });
  return new Kysely<Tables>({ dialect: new PostgresDialect({ pool: guardedPool(pool, patience) }) });
}

export function connectPostgres(url: string): Connections {
  const reader = queriesOn(url, 8, () => READ_MS);
  const lookout = queriesOn(url, 1, () => LOOK_MS);
  // A connection that died unnoticed shows at the first statement, which has nothing else to wait for.
  const writer = queriesOn(url, 1, (statement) => (statement === 'begin' ? READ_MS : WRITE_MS));
  return {
    engine: 'postgres',
    reader,
    lookout,
    writer,
    async claim() {
      const { rows } = await sql<{ server_encoding: string }>`show server_encoding`.execute(reader);
      const encoding = rows[0]?.server_encoding;
      // SQL_ASCII keeps bytes as they come, so it holds any text too.
      if (encoding === 'UTF8' || encoding === 'SQL_ASCII') return;
      throw new Error(`its encoding ${encoding} cannot hold all text; create it with the encoding UTF8`);
    },
    async lock(transaction) {
      // Set for the transaction, as poolers refuse start-up options. The idle limit frees the lock of a vanished instance.
      const statements = [
        'set transaction isolation level read committed',
        `set local lock_timeout = '30s'`,
        `set local idle_in_transaction_session_timeout = '60s'`,
        `select pg_advisory_xact_lock(${WRITE_LOCK})`,
      ];
      await sql.raw(statements.join('; ')).execute(transaction);
    },
    async close() {
      await Promise.all([reader.destroy(), lookout.destroy(), writer.destroy()]);
    },
  };
}
