import { hostname } from 'node:os';
import { isMainThread } from 'node:worker_threads';
import { standardErrorDescriptor, type Unsent, writeBeforeExit, writeNow } from './descriptor.js';
import type { LogStream } from './logging.js';

/** About 20,000 request lines. */
const MOST_WAITING = 4 * 1024 * 1024;
const RETRY_BUSY_MS = 5;
const RETRY_BROKEN_MS = 1000;

/** A warning in the shape of the logger's own lines. */
function droppedLine(dropped: number): string {
  const msg = 'Log lines were dropped, because the log could not be written fast enough';
  return `${JSON.stringify({ level: 40, time: Date.now(), pid: process.pid, hostname: hostname(), dropped, msg })}\n`;
}

/**
 * Sends lines once a turn of the event loop, since a write for each line costs as much as a cached request.
 * Lines that the reader does not take wait up to a limit. Later ones are dropped, and their count takes their place.
 */
export class LogQueue implements LogStream {
  readonly #send: (bytes: Buffer) => Unsent;
  #unsent: Buffer = Buffer.alloc(0);
  #waiting = '';
  #dropped = 0;
  #isFlushPlanned = false;

  constructor(send: (bytes: Buffer) => Unsent) {
    this.#send = send;
  }

  write(line: string): void {
    if (this.#dropped > 0 || this.#unsent.length + this.#waiting.length >= MOST_WAITING) this.#dropped++;
    else this.#waiting += line;
    if (this.#isFlushPlanned) return;
    this.#isFlushPlanned = true;
    setImmediate(() => this.#flush());
  }

  /** Empties the queue, and gives all that is still to be sent. */
  takeAll(): Buffer {
    const lines = Buffer.from(this.#dropped > 0 ? this.#waiting + droppedLine(this.#dropped) : this.#waiting);
    const all = this.#unsent.length > 0 ? Buffer.concat([this.#unsent, lines]) : lines;
    this.#unsent = Buffer.alloc(0);
    this.#waiting = '';
    this.#dropped = 0;
    return all;
  }

  #flush(): void {
    const { bytes, isBusy } = this.#send(this.#unsent.length > 0 ? this.#unsent : this.takeAll());
    this.#unsent = bytes;
    if (bytes.length > 0) setTimeout(() => this.#flush(), isBusy ? RETRY_BUSY_MS : RETRY_BROKEN_MS).unref();
    else if (this.#waiting !== '' || this.#dropped > 0) this.#flush();
    else this.#isFlushPlanned = false;
  }
}

/** A program that embeds us may take standard error for itself, by replacing its `write` or by starting a thread. */
function isRedirected(): boolean {
  return !isMainThread || Object.hasOwn(process.stderr, 'write');
}

function writeToStream(bytes: Buffer): Unsent {
  if (process.stderr.writableNeedDrain) return { bytes, isBusy: true };
  process.stderr.write(bytes.toString());
  return { bytes: Buffer.alloc(0), isBusy: false };
}

let shared: LogQueue | undefined;

/** The log on standard error, one for all apps in a process. It holds up neither a request nor the exit. */
export function standardErrorLog(): LogStream {
  if (shared !== undefined) return shared;
  const descriptor = standardErrorDescriptor();
  const queue = new LogQueue((bytes) => (isRedirected() ? writeToStream(bytes) : writeNow(descriptor, bytes)));
  process.on('exit', () => {
    const rest = queue.takeAll();
    if (rest.length === 0) return;
    if (isRedirected()) process.stderr.write(rest.toString());
    else writeBeforeExit(descriptor, rest);
  });
  shared = queue;
  return queue;
}
