import type { Kysely, Transaction } from 'kysely';
import type { Tables } from './tables.js';
import { Turns } from './turns.js';

export type Queries = Kysely<Tables>;
export type Engine = 'sqlite' | 'postgres';
export type Work<T> = (transaction: Transaction<Tables>) => Promise<T>;
/** On SQLite, a large write runs in a thread, which takes a moment to start. */
export type WriteSize = 'small' | 'large';

/** Long enough to wait out a large import. */
export const WRITE_WAIT_MS = 30_000;
/** For an upgrade or a copy, whose statements take as long as the database is large. */
export const LONG_WORK_MS = 6 * 3_600_000;

/** What an engine gives: connections that see only committed data, and transactions that exclude all other writers. */
export interface Connections {
  engine: Engine;
  reader: Queries;
  /** A reader that never waits behind other reads. */
  lookout: Queries;
  /** Runs once the storage format is known to be ours, before anything is written. */
  claim(): Promise<void>;
  /** Called for one write at a time. It waits for other processes until `deadline`, a time of `performance.now()`. */
  transact<T>(deadline: number, work: Work<T>, size?: WriteSize): Promise<T>;
  /** As `transact`, with `LONG_WORK_MS` for each statement and for its turn, which may come after other such work. */
  transactLong<T>(work: Work<T>): Promise<T>;
  /** Reads the database as it is at one moment, while others write to it. Nothing else may use these connections meanwhile. */
  snapshot<T>(work: (queries: Queries) => Promise<T>): Promise<T>;
  close(): Promise<void>;
}

/** An open database. Writes take turns, across all processes; reads never wait for them. */
export class Database {
  readonly engine: Engine;
  readonly read: Queries;
  readonly lookout: Queries;
  /** True if this opening made the tables. */
  isNew = false;
  /** The last moment at which a write can be called off. */
  beforeCommit: (() => Promise<void>) | undefined;
  readonly #turns: Turns<Connections>;
  readonly #writeWaitMs: number;

  constructor(connections: Connections, writeWaitMs = WRITE_WAIT_MS) {
    this.engine = connections.engine;
    this.read = connections.reader;
    this.lookout = connections.lookout;
    this.#turns = new Turns([connections]);
    this.#writeWaitMs = writeWaitMs;
  }

  /**
   * Runs `work` in one transaction. It is on disk when this resolves, and undone if `work` throws.
   * The wait behind this process's writes and the wait behind other processes share one limit, which counts from now.
   */
  async write<T>(work: Work<T>, size?: WriteSize): Promise<T> {
    const ms = this.#writeWaitMs;
    const deadline = performance.now() + ms;
    const connections = await this.#turns.take({ ms, refusal: `other writes took more than ${ms / 1000} seconds` });
    const upToCommit: Work<T> = async (transaction) => {
      const result = await work(transaction);
      await this.beforeCommit?.();
      return result;
    };
    try {
      return await connections.transact(deadline, upToCommit, size);
    } finally {
      this.#turns.giveBack(connections);
    }
  }

  /** Waits for the writes that have been asked for. */
  async close(): Promise<void> {
    const connections = await this.#turns.take();
    await connections.close().finally(() => this.#turns.giveBack(connections));
  }
}
