import { on } from 'node:events';
import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import { CompiledQuery } from 'kysely';
import { DatabaseUnavailable } from '../errors.js';
import { SqliteDriver } from './driver.js';
import { openFile } from './file.js';
import type { Order, Reply } from './thread-driver.js';
import { WRITER_SETTINGS } from './writer-settings.js';

const port = parentPort as MessagePort;
const connection = openFile(workerData as string, { timeout: 0, fileMustExist: true });
const driver = new SqliteDriver(connection);
/** The foreign key makes SQLite keep a journal for each insert, which would otherwise go to a file. */
let unset = [...WRITER_SETTINGS, 'temp_store = memory'];
/** Nobody waits for an insert, so its failure has to fail all that follows, up to the rollback. */
let failure: Reply | undefined;

async function obey(order: Exclude<Order, null>): Promise<unknown> {
  if (order === 'rollback') return driver.rollbackTransaction();
  if ('sql' in order) return driver.executeQuery(CompiledQuery.raw(order.sql, order.parameters as unknown[]));
  driver.deadline = performance.now() + order.beginWithinMs;
  for (const setting of unset) await driver.executeQuery(CompiledQuery.raw(`pragma ${setting}`));
  unset = [];
  return driver.beginTransaction();
}

for await (const [order] of on(port, 'message') as AsyncIterable<[Order]>) {
  if (order === null) break;
  if (order === 'rollback' || 'beginWithinMs' in order) failure = undefined;
  try {
    port.postMessage(failure ?? ({ result: await obey(order) } satisfies Reply));
  } catch (error) {
    failure = { fault: (error as Error).message, isPassing: error instanceof DatabaseUnavailable };
    port.postMessage(failure);
  }
}
connection.close();
