import { setTimeout as sleep } from 'node:timers/promises';
import Sqlite from 'better-sqlite3';
import { CompiledQuery, type DatabaseConnection, type Driver, type QueryResult } from 'kysely';
import { LRUCache } from 'lru-cache';
import { WRITE_WAIT_MS } from '../database.js';
import { DatabaseUnavailable } from '../errors.js';

const PASSING_FAULT = /^SQLITE_(?:BUSY|LOCKED|FULL|IOERR|CANTOPEN|READONLY|NOMEM|PROTOCOL)/;

function codeOf(error: unknown): string {
  return error instanceof Sqlite.SqliteError ? error.code : '';
}

/**
 * Kysely's own SQLite driver prepares every statement anew, and SQLite's own wait for a lock stops the whole process.
 * This one keeps statements, and waits without blocking.
 */
export class SqliteDriver implements Driver, DatabaseConnection {
  /** When a wait for a lock ends, as a time of `performance.now()`. Without it, each statement waits as a write does. */
  deadline: number | undefined;
  readonly #connection: Sqlite.Database;
  readonly #statements = new LRUCache<string, Sqlite.Statement>({ max: 200 });

  constructor(connection: Sqlite.Database) {
    this.#connection = connection;
  }

  async executeQuery<Row>(query: CompiledQuery): Promise<QueryResult<Row>> {
    let { deadline } = this;
    for (let pause = 1; ; pause = Math.min(2 * pause, 25)) {
      try {
        return this.#run<Row>(query);
      } catch (error) {
        const code = codeOf(error);
        if (!PASSING_FAULT.test(code)) throw error;
        deadline ??= performance.now() + WRITE_WAIT_MS;
        if (!code.startsWith('SQLITE_BUSY') || performance.now() >= deadline) {
          throw new DatabaseUnavailable((error as Error).message, { cause: error });
        }
        await sleep(pause);
      }
    }
  }

  #run<Row>({ sql, parameters }: CompiledQuery): QueryResult<Row> {
    let statement = this.#statements.get(sql);
    if (statement === undefined) {
      statement = this.#connection.prepare(sql);
      this.#statements.set(sql, statement);
    }
    if (statement.reader) return { rows: statement.all(parameters) as Row[] };
    return { rows: [], numAffectedRows: BigInt(statement.run(parameters).changes) };
  }

  streamQuery(): never {
    throw new Error('the store reads in pages, and does not stream');
  }

  async beginTransaction(): Promise<void> {
    await this.executeQuery(CompiledQuery.raw('begin immediate'));
  }

  async commitTransaction(): Promise<void> {
    await this.executeQuery(CompiledQuery.raw('commit'));
  }

  async rollbackTransaction(): Promise<void> {
    // A full disk ends the transaction by itself.
    if (this.#connection.inTransaction) await this.executeQuery(CompiledQuery.raw('rollback'));
  }

  async acquireConnection(): Promise<DatabaseConnection> {
    return this;
  }

  // The one connection is opened, shared and closed by `connectSqlite`.
  async init(): Promise<void> {}
  async releaseConnection(): Promise<void> {}
  async destroy(): Promise<void> {}
}
