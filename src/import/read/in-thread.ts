import { on, once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { UnreadableFile } from '../../formats/unreadable-file.js';
import type { ReadOptions } from '../options.js';
import type { Batch } from './batches.js';
import type { EventFile } from './file.js';
import type { Outline } from './outline.js';

export interface ReaderData {
  bytes: Uint8Array;
  charset: string | undefined;
  options: ReadOptions;
}

/** Null follows the last batch. */
export type ReaderMessage = Batch | { unreadable: string } | null;

/** By way of dist/, because a thread runs built code also where this module is run from its source. */
const READER = new URL('../../../dist/import/read/thread.js', import.meta.url);
const OUTLINER = new URL('../../../dist/import/read/outline-thread.js', import.meta.url);

function start(script: URL, { bytes, charset }: EventFile, options: ReadOptions): Worker {
  const copy = new Uint8Array(bytes);
  const workerData: ReaderData = { bytes: copy, charset, options };
  // The flags of the program that embeds us, such as --input-type, may not suit a thread.
  return new Worker(script, { workerData, transferList: [copy.buffer], execArgv: [] });
}

function isOutOfMemory(error: unknown): boolean {
  return (error as NodeJS.ErrnoException).code === 'ERR_WORKER_OUT_OF_MEMORY';
}

/** `outlineOf` in a thread of its own. A file that is too much for the heap has an empty one. */
export async function outlineInThread(file: EventFile, options: ReadOptions): Promise<Outline> {
  const outliner = start(OUTLINER, file, options);
  try {
    const [outline] = (await once(outliner, 'message')) as [Outline];
    return outline;
  } catch (error) {
    if (!isOutOfMemory(error)) throw error;
    return { columns: [], sheets: [] };
  } finally {
    await outliner.terminate();
  }
}

/**
 * `readBatches` in a thread of its own. Reading then overlaps with storing, and its long steps, such as decoding 50 MB,
 * hold up no request.
 */
export async function* readBatchesInThread(file: EventFile, options: ReadOptions): AsyncGenerator<Batch> {
  const reader = start(READER, file, options);
  try {
    for await (const [message] of on(reader, 'message') as AsyncIterable<[ReaderMessage]>) {
      if (message === null) return;
      if ('unreadable' in message) throw new UnreadableFile(message.unreadable);
      reader.postMessage('taken');
      yield message;
    }
  } catch (error) {
    if (!isOutOfMemory(error)) throw error;
    const remedy = "split it, or raise Node's --max-old-space-size";
    throw new UnreadableFile(`reading the file takes more memory than the heap's limit: ${remedy}`, { cause: error });
  } finally {
    await reader.terminate();
  }
}
