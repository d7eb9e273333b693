import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import type { CompiledQuery, DatabaseConnection, Driver, QueryResult } from 'kysely';
import { DatabaseUnavailable } from '../errors.js';

/** Null closes the connection. */
export type Order = { beginWithinMs: number } | Pick<CompiledQuery, 'sql' | 'parameters'> | 'rollback' | null;
export type Reply = { result: unknown } | { fault: string; isPassing: boolean };

/** By way of dist/, because a thread runs built code also where this module is run from its source. */
const THREAD = new URL('../../../dist/store/sqlite/thread.js', import.meta.url);
/** The syncs of one round share a thread. */
const IDLE_MS = 10_000;
const MOST_AHEAD = 16;
const NO_ANSWER = /^insert (?!.* returning )/is;

/**
 * A connection in a thread of its own, for large writes: a commit of a few hundred events takes tens of milliseconds, in
 * which this thread would answer no request. An insert is sent without waiting for it, so the next rows are made
 * meanwhile. It gives no count, and if it fails, so does a later statement or the commit.
 */
export class ThreadDriver implements Driver, DatabaseConnection {
  /** When a wait for a lock ends, as a time of `performance.now()`. */
  deadline = 0;
  readonly #file: string;
  readonly #waiting: ((reply: Reply) => void)[] = [];
  readonly #ahead: Promise<Reply>[] = [];
  #thread: Worker | undefined;
  #idle: NodeJS.Timeout | undefined;
  #closed: Promise<unknown> | undefined;

  constructor(file: string) {
    this.#file = file;
  }

  async executeQuery<Row>({ sql, parameters }: CompiledQuery): Promise<QueryResult<Row>> {
    const reply = this.#send({ sql, parameters });
    if (!NO_ANSWER.test(sql)) return resultOf(await reply);
    const oldest = this.#ahead.push(reply) > MOST_AHEAD ? this.#ahead.shift() : undefined;
    if (oldest !== undefined) resultOf(await oldest);
    return { rows: [] };
  }

  streamQuery(): never {
    throw new Error('the store reads in pages, and does not stream');
  }

  async beginTransaction(): Promise<void> {
    resultOf(await this.#send({ beginWithinMs: this.deadline - performance.now() }));
  }

  async commitTransaction(): Promise<void> {
    resultOf(await this.#send({ sql: 'commit', parameters: [] }));
  }

  async rollbackTransaction(): Promise<void> {
    if (this.#thread !== undefined) resultOf(await this.#send('rollback'));
  }

  async acquireConnection(): Promise<DatabaseConnection> {
    clearTimeout(this.#idle);
    await this.#closed;
    this.#thread ??= this.#start();
    this.#thread.ref();
    return this;
  }

  async releaseConnection(): Promise<void> {
    this.#ahead.length = 0;
    this.#thread?.unref();
    this.#idle = setTimeout(() => void this.destroy(), IDLE_MS).unref();
  }

  async init(): Promise<void> {}

  /** The next transaction starts another thread. */
  async destroy(): Promise<void> {
    clearTimeout(this.#idle);
    const thread = this.#thread;
    this.#thread = undefined;
    if (thread !== undefined) {
      thread.ref();
      thread.postMessage(null);
      this.#closed = once(thread, 'exit').catch(() => undefined);
    }
    await this.#closed;
  }

  #start(): Worker {
    // The flags of the program that embeds us, such as --input-type, may not suit a thread.
    const thread = new Worker(THREAD, { workerData: this.#file, execArgv: [] });
    thread.on('message', (reply: Reply) => this.#waiting.shift()?.(reply));
    thread.on('error', ({ message }) => {
      this.#thread = undefined;
      for (const answer of this.#waiting.splice(0)) answer({ fault: message, isPassing: true });
    });
    return thread;
  }

  #send(order: Order): Promise<Reply> {
    if (this.#thread === undefined) throw new DatabaseUnavailable('the thread that writes has ended');
    this.#thread.postMessage(order);
    return new Promise((resolve) => this.#waiting.push(resolve));
  }
}

function resultOf<Row>(reply: Reply): QueryResult<Row> {
  if ('result' in reply) return reply.result as QueryResult<Row>;
  throw reply.isPassing ? new DatabaseUnavailable(reply.fault) : new Error(reply.fault);
}
