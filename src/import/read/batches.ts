import type { Progress, Reading, ReadOptions } from '../options.js';
import { type EventFile, readEvents } from './file.js';

export type Finding = Exclude<Reading, Progress>;

export interface Batch {
  findings: Finding[];
  /** How much of the file is read, from 0 to 1, where its format tells. */
  share: number | undefined;
}

const MOST_FINDINGS = 200;
/** Events can be large, and a batch of large ones would hold up requests and fill memory. */
const MOST_MS = 20;

/**
 * What a file holds, in batches that are quick to read and to store. A batch may be empty.
 * @example for (const { findings } of readBatches({ bytes }, options)) console.log(findings.length);
 */
export function* readBatches(file: EventFile, options: ReadOptions): Generator<Batch> {
  let findings: Finding[] = [];
  let share: number | undefined;
  let ends = performance.now() + MOST_MS;
  for (const item of readEvents(file, options)) {
    if (item.kind === 'progress') share = item.share ?? share;
    else findings.push(item);
    if (findings.length < MOST_FINDINGS && performance.now() < ends) continue;
    yield { findings, share };
    findings = [];
    ends = performance.now() + MOST_MS;
  }
  yield { findings, share };
}
