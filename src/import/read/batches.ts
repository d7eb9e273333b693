import type { ReadOptions } from '../options.js';
import type { Aside, Candidate, Notice } from '../stages.js';
import { type EventFile, readCandidates } from './file.js';

export interface Batch {
  entries: (Candidate | Notice)[];
  /** How much of the file is read, from 0 to 1, where its format tells. */
  share: number | undefined;
}

const MOST_ENTRIES = 200;
/** Events can be large, and a batch of large ones would hold up requests and fill memory. */
const MOST_MS = 20;

/**
 * What a file holds, in batches that are quick to read and to store. A batch may be empty.
 * @example for (const { entries } of readBatches({ bytes }, options)) console.log(entries.length);
 */
export function readBatches(file: EventFile, options: ReadOptions, mostMs = MOST_MS): Generator<Batch> {
  return inBatches(readCandidates(file, options), mostMs);
}

export function* inBatches(found: Iterable<Candidate | Aside>, mostMs = MOST_MS): Generator<Batch> {
  let entries: (Candidate | Notice)[] = [];
  let share: number | undefined;
  let ends = performance.now() + mostMs;
  for (const entry of found) {
    if (entry.kind === 'progress') share = entry.share ?? share;
    else entries.push(entry);
    if (entries.length < MOST_ENTRIES && performance.now() < ends) continue;
    yield { entries, share };
    entries = [];
    ends = performance.now() + mostMs;
  }
  yield { entries, share };
}
