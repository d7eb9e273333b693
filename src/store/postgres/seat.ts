import type { Socket } from 'node:net';
import pg from 'pg';
import { DatabaseUnavailable } from '../errors.js';
import { type Backend, backendOf, endBackend } from './backend.js';
import { CONNECT_MS, openClient } from './open-client.js';
import { messageOf } from './remedies.js';
import type { Server } from './url.js';

const IDLE_MS = 10_000;

/** A statement that was cancelled, and a lock time-out. The connection is as good as before. */
const GAVE_UP = /^(?:57014|55P03)/;
/** Connection faults, a full disk, a shutdown, an I/O error, a standby, an idle time-out. */
const PASSING_FAULT = /^(?:08|53|57|58|25006|25P03)/;

function unavailable(cause: unknown): DatabaseUnavailable {
  return new DatabaseUnavailable(messageOf(cause), { cause });
}

function socketOf(client: pg.Client): Socket {
  return client.connection.stream as Socket;
}

/**
 * A place in a pool, which never keeps more than one backend. Closing a socket does not end a backend that is frozen or
 * cut off from us, so the next connection in this place ends it first, and is of no use until it has.
 */
export class Seat {
  readonly #server: Server;
  #client: pg.Client | undefined;
  /** The last one that we have not seen end. */
  #backend: Backend | undefined;
  /** Why the connection was dropped. */
  #fault: unknown;
  #idle: NodeJS.Timeout | undefined;

  constructor(server: Server) {
    this.#server = server;
  }

  get isConnected(): boolean {
    return this.#client !== undefined;
  }

  /** Connects, if need be. */
  async wake(): Promise<void> {
    clearTimeout(this.#idle);
    if (this.#client !== undefined) return void socketOf(this.#client).ref();
    const client = await openClient(this.#server);
    this.#client = client;
    client.on('error', (error) => this.#client === client && this.#drop(error));
    try {
      await this.ask(CONNECT_MS, async () => {
        if (this.#backend !== undefined) await endBackend(client, this.#backend);
        const backend = await backendOf(client);
        this.#backend = backend;
        socketOf(client).once('end', () => {
          if (this.#backend === backend) this.#backend = undefined;
        });
      });
    } catch (error) {
      this.#drop(error);
      throw error;
    }
  }

  /** Reports every passing fault as `DatabaseUnavailable`. Drops a connection that is broken, or silent for `ms`. */
  async ask<T>(ms: number, question: (client: pg.Client) => Promise<T>): Promise<T> {
    const client = this.#client;
    // This is also what a rollback gets. Dropping the connection has undone its transaction.
    if (client === undefined) throw unavailable(this.#fault);
    const timer = setTimeout(() => socketOf(client).destroy(new Error(`timeout: no answer in ${ms} ms`)), ms);
    try {
      return await question(client);
    } catch (error) {
      if (error instanceof pg.DatabaseError) {
        if (GAVE_UP.test(error.code ?? '')) throw unavailable(error);
        if (!PASSING_FAULT.test(error.code ?? '')) throw error;
      }
      this.#drop(error);
      throw unavailable(error);
    } finally {
      clearTimeout(timer);
    }
  }

  /** Keeps the connection for a while, without its keeping the process alive. */
  rest(): void {
    if (this.#client === undefined) return;
    socketOf(this.#client).unref();
    this.#idle = setTimeout(() => this.close(), IDLE_MS).unref();
  }

  /** Says goodbye, and does not wait for an answer that may never come. */
  close(): void {
    clearTimeout(this.#idle);
    void this.#client?.end();
    this.#client = undefined;
  }

  #drop(fault: unknown): void {
    this.#fault = fault;
    if (this.#client !== undefined) socketOf(this.#client).destroy();
    this.#client = undefined;
  }
}
