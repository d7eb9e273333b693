import type { PostgresPool, PostgresPoolClient } from 'kysely';
import pg from 'pg';
import { DatabaseUnavailable } from '../errors.js';

/** Connection faults, a full disk, a shutdown, an I/O error, a lock time-out, a standby, an idle time-out. */
const PASSING_FAULT = /^(?:08|53|57|58|55P03|25006|25P03)/;

/** Milliseconds to wait for the answer to a statement. */
export type Patience = (statement: string) => number;

function unavailable(error: unknown): DatabaseUnavailable {
  // Node reports a name with several addresses as an AggregateError, whose own message is empty.
  const first: unknown = error instanceof AggregateError ? error.errors[0] : error;
  return new DatabaseUnavailable(first instanceof Error ? first.message : String(first), { cause: error });
}

function guardedClient(client: pg.PoolClient, patience: Patience): PostgresPoolClient {
  let fault: DatabaseUnavailable | undefined;
  async function query(text: string, values: unknown[]): Promise<pg.QueryResult> {
    // A rollback would only queue behind a query that timed out. Dropping the connection undoes the transaction.
    if (fault !== undefined) throw fault;
    try {
      const statement = { text, values, query_timeout: patience(text) };
      return await client.query(statement);
    } catch (error) {
      if (error instanceof pg.DatabaseError && !PASSING_FAULT.test(error.code ?? '')) throw error;
      fault = unavailable(error);
      throw fault;
    }
  }
  // Kysely's type also has an overload for cursors, which the store does not use.
  return { query: query as unknown as PostgresPoolClient['query'], release: () => client.release(fault !== undefined) };
}

/** A pool that reports every passing fault as `DatabaseUnavailable`, and never reuses a connection that had one. */
export function guardedPool(pool: pg.Pool, patience: Patience): PostgresPool {
  // A connection that drops between queries emits an event that would end the process. The next query reports it.
  const leaveToNextQuery = (): void => undefined;
  pool.on('error', leaveToNextQuery);
  pool.on('connect', (client) => client.on('error', leaveToNextQuery));
  return {
    connect: () =>
      pool.connect().then(
        (client) => guardedClient(client, patience),
        (error: unknown) => {
          throw unavailable(error);
        },
      ),
    end: () => pool.end(),
  };
}
