import { isZip } from '../decode/sniff.js';
import type { ReadOptions } from '../options.js';
import { type Batch, readBatches } from './batches.js';
import type { EventFile } from './file.js';
import { readBatchesInThread } from './in-thread.js';

/** A smaller file is read sooner than a thread starts. */
const LARGEST_READ_HERE = 2 ** 20;
/** Requests wait while a batch is read here. */
const MOST_MS = 5;

/**
 * What a file holds, read here or in a thread, whichever holds up requests less. Throws `UnreadableFile`, possibly part
 * of the way through. The caller gives way to other work between batches.
 * @example for await (const { entries } of readFile({ bytes }, options)) console.log(entries.length);
 */
export async function* readFile(file: EventFile, options: ReadOptions): AsyncGenerator<Batch> {
  // The size of a workbook says nothing of how long it takes to read.
  yield* file.bytes.length > LARGEST_READ_HERE || isZip(file.bytes)
    ? readBatchesInThread(file, options)
    : readBatches(file, options, MOST_MS);
}
