import { on } from 'node:events';
import { Worker } from 'node:worker_threads';
import { UnreadableFile } from '../../formats/unreadable-file.js';
import type { ReadOptions } from '../options.js';
import type { Batch } from './batches.js';
import type { EventFile } from './file.js';

export interface ReaderData {
  bytes: Uint8Array;
  charset: string | undefined;
  options: ReadOptions;
}

/** Null follows the last batch. */
export type ReaderMessage = Batch | { unreadable: string } | null;

/** By way of dist/, because a thread runs built code also where this module is run from its source. */
const READER = new URL('../../../dist/import/read/thread.js', import.meta.url);

/**
 * `readBatches` in a thread of its own. Reading then overlaps with storing, and its long steps, such as decoding 50 MB,
 * hold up no request.
 */
export async function* readBatchesInThread({ bytes, charset }: EventFile, options: ReadOptions): AsyncGenerator<Batch> {
  const copy = new Uint8Array(bytes);
  const workerData: ReaderData = { bytes: copy, charset, options };
  // The flags of the program that embeds us, such as --input-type, may not suit a thread.
  const reader = new Worker(READER, { workerData, transferList: [copy.buffer], execArgv: [] });
  try {
    for await (const [message] of on(reader, 'message') as AsyncIterable<[ReaderMessage]>) {
      if (message === null) return;
      if ('unreadable' in message) throw new UnreadableFile(message.unreadable);
      reader.postMessage('taken');
      yield message;
    }
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ERR_WORKER_OUT_OF_MEMORY') throw error;
    const remedy = "split it, or raise Node's --max-old-space-size";
    throw new UnreadableFile(`reading the file takes more memory than the heap's limit: ${remedy}`, { cause: error });
  } finally {
    await reader.terminate();
  }
}
