import { on } from 'node:events';
import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import { UnreadableFile } from '../../formats/unreadable-file.js';
import { isZip } from '../decode/sniff.js';
import { inBatches, readBatches } from './batches.js';
import type { ReaderData, ReaderMessage } from './in-thread.js';

/** Reading is quicker than storing, and must not fill memory with what waits. */
const MOST_AHEAD = 8;

const port = parentPort as MessagePort;
const { bytes, charset, options } = workerData as ReaderData;
const send = (message: ReaderMessage): void => port.postMessage(message);
const taken = on(port, 'message');

try {
  const file = { bytes: Buffer.from(bytes.buffer), charset };
  const batches = isZip(file.bytes)
    ? inBatches(await (await import('./workbook.js')).readWorkbook(file.bytes, options))
    : readBatches(file, options);
  let sent = 0;
  for (const batch of batches) {
    if (++sent > MOST_AHEAD) await taken.next();
    send(batch);
  }
  send(null);
} catch (error) {
  if (!(error instanceof UnreadableFile)) throw error;
  send({ unreadable: error.message });
}
