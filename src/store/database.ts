import type { Kysely, Transaction } from 'kysely';
import type { Tables } from './tables.js';

export type Queries = Kysely<Tables>;
export type Engine = 'sqlite' | 'postgres';

/** What an engine gives: connections that see only committed data, and one whose transactions exclude all other writers. */
export interface Connections {
  engine: Engine;
  reader: Queries;
  writer: Queries;
  /** A reader that never waits behind other reads. */
  lookout: Queries;
  /** Runs once the storage format is known to be ours, before anything is written. */
  claim?(): Promise<void>;
  /** Runs first in each transaction, where beginning one does not already keep other processes out. */
  lock?(transaction: Queries): Promise<void>;
  close(): Promise<void>;
}

/** An open database. Writes take turns, across all processes; reads never wait for them. */
export class Database {
  readonly engine: Engine;
  readonly read: Queries;
  readonly lookout: Queries;
  /** True if this opening made the tables. */
  isNew = false;
  readonly #connections: Connections;
  #lastWrite: Promise<unknown> = Promise.resolve();

  constructor(connections: Connections) {
    this.engine = connections.engine;
    this.read = connections.reader;
    this.lookout = connections.lookout;
    this.#connections = connections;
  }

  /** Runs `work` in one transaction. It is on disk when this resolves, and undone if `work` throws. */
  write<T>(work: (transaction: Transaction<Tables>) => Promise<T>): Promise<T> {
    const result = this.#lastWrite.then(() =>
      this.#connections.writer.transaction().execute(async (transaction) => {
        await this.#connections.lock?.(transaction);
        return work(transaction);
      }),
    );
    // The caller gets the failure through `result`; the queue only needs to know that the turn is over.
    this.#lastWrite = result.catch(() => undefined);
    return result;
  }

  async close(): Promise<void> {
    await this.#lastWrite;
    await this.#connections.close();
  }
}
