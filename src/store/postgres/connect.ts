import { Kysely, PostgresDialect, sql } from 'kysely';
import pg from 'pg';
import type { Connections, Queries } from '../database.js';
import type { Tables } from '../tables.js';
import { guardedPool } from './pool.js';

/** Any number will do, as long as every instance takes the same one. */
const WRITE_LOCK = 0x68616e64;

/** Our `bigint` columns hold ids and seconds, which a JavaScript number carries exactly. */
function numbersForBigints(): pg.TypeOverrides {
  const types = new pg.TypeOverrides();
  types.setTypeParser(pg.types.builtins.INT8, Number);
  return types;
}

function queriesOn(url: string, options: pg.PoolConfig): Queries {
  const pool = new pg.Pool({
    connectionString: url,
    fallback_application_name: 'handbill',
    connectionTimeoutMillis: 3000,
    keepAlive: true,
    types: numbersForBigints(),
    ...options,
  });
  return new Kysely<Tables>({ dialect: new PostgresDialect({ pool: guardedPool(pool) }) });
}

export function connectPostgres(url: string): Connections {
  const reader = queriesOn(url, { max: 8, query_timeout: 5000 });
  const writer = queriesOn(url, { max: 1, query_timeout: 120_000 });
  return {
    engine: 'postgres',
    reader,
    writer,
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
      await Promise.all([reader.destroy(), writer.destroy()]);
    },
  };
}
