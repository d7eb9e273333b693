import { setTimeout as sleep } from 'node:timers/promises';
import pg from 'pg';

/** The server's process behind a connection. Its id alone may be another's by now, or on another server. */
export interface Backend {
  pid: number;
  started: string;
}

const STARTED = 'extract(epoch from backend_start)::text';
const END_WAIT_MS = 1000;

/** A server that hides its processes from us must still be of use. */
async function rowsIfAllowed<Row extends object>(client: pg.Client, text: string, values: unknown[]): Promise<Row[]> {
  try {
    return (await client.query<Row>(text, values)).rows;
  } catch (error) {
    if (error instanceof pg.DatabaseError && error.severity !== 'FATAL') return [];
    throw error;
  }
}

/** Nothing behind a pooler, which makes up the id that it greets us with, and looks after its backends itself. */
export async function backendOf(client: pg.Client): Promise<Backend | undefined> {
  const { processID } = client as pg.Client & { processID: number };
  const text = `select pid, ${STARTED} as started from pg_stat_activity where pid = pg_backend_pid() and pid = $1`;
  return (await rowsIfAllowed<Backend>(client, text, [processID]))[0];
}

/** Ends a backend of ours through another connection, and throws if it stays. */
export async function endBackend(client: pg.Client, { pid, started }: Backend): Promise<void> {
  const text = `select pg_terminate_backend(pid) from pg_stat_activity where pid = $1 and ${STARTED} = $2`;
  const deadline = performance.now() + END_WAIT_MS;
  while ((await rowsIfAllowed(client, text, [pid, started])).length > 0) {
    if (performance.now() > deadline) throw new Error(`the server's process ${pid} is stuck, and does not end`);
    await sleep(25);
  }
}
