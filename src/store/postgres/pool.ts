import { Kysely, PostgresDialect, type PostgresPoolClient } from 'kysely';
import type pg from 'pg';
import type { Queries } from '../database.js';
import type { Tables } from '../tables.js';
import { Turns } from '../turns.js';
import { CONNECT_MS } from './open-client.js';
import { Seat } from './seat.js';
import type { Server } from './url.js';

/** The server gets this long to say that it has cancelled a statement, before we take it for gone. */
const GRACE_MS = 1000;

export interface PoolOptions {
  size: number;
  /** After how many milliseconds the server is due to cancel the statement that is about to be sent. */
  limitMs(): number;
  send(client: pg.Client, text: string, values: unknown[]): Promise<pg.QueryResult>;
}

/** Not `pg`'s pool, which cannot try a second kind of encryption, and forgets a backend when it drops its connection. */
export function pooledQueries(server: Server, { size, limitMs, send }: PoolOptions): Queries {
  const seats = Array.from({ length: size }, () => new Seat(server));
  const turns = new Turns(seats);
  const lent = new Set<Seat>();
  let isClosed = false;

  async function connect(): Promise<PostgresPoolClient> {
    const seat = await turns.take({ ms: CONNECT_MS, refusal: 'timeout: every connection is busy' });
    lent.add(seat);
    function release(): void {
      lent.delete(seat);
      seat.rest();
      if (isClosed) seat.close();
      turns.giveBack(seat, { lastResort: !seat.isConnected });
    }
    try {
      await seat.wake();
    } catch (error) {
      release();
      throw error;
    }
    const query = (text: string, values: unknown[]): Promise<pg.QueryResult> =>
      seat.ask(limitMs() + GRACE_MS, (client) => send(client, text, values));
    // Kysely's type also has an overload for cursors, which the store does not use.
    return { query: query as unknown as PostgresPoolClient['query'], release };
  }

  async function end(): Promise<void> {
    isClosed = true;
    for (const seat of seats) if (!lent.has(seat)) seat.close();
  }

  return new Kysely<Tables>({ dialect: new PostgresDialect({ pool: { connect, end } }) });
}
