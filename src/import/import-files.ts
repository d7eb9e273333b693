import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Catalogue } from '../events/catalogue.js';
import { type Notice, UnreadableFile } from '../model/draft.js';
import type { EventWriter } from '../store/events/writer.js';
import type { ReadOptions } from './options.js';
import { readBatches } from './read/batches.js';
import type { EventFile } from './read/file.js';
import { readAside } from './read/in-thread.js';
import { type ImportRun, importBatch } from './reconcile/batch.js';
import { Seen } from './reconcile/seen.js';
import { type NoticeKind, Tally } from './report.js';

export interface ImportFile extends EventFile {
  /** Goes before each place in the report. */
  name?: string | undefined;
}

export interface ImportOptions extends ReadOptions {
  dryRun?: boolean | undefined;
  /** Hears of every notice, also of those that the report has no room for. */
  onNotice?: ((kind: NoticeKind, notice: Notice) => void) | undefined;
  /** `share` is how much of the file is read, where its format tells. */
  onProgress?: ((file: ImportFile, share: number | undefined, tally: Tally) => void) | undefined;
}

/** A smaller file is read sooner than a thread starts. */
const LARGEST_READ_HERE = 2 ** 20;
/** Each event leaves a little in memory until the end, and 50 MB can hold many millions of very short rows. */
const MOST_ITEMS = 1_000_000;

async function importFile(file: ImportFile, options: ImportOptions, job: ImportRun): Promise<void> {
  const found = (): number => job.tally.imported + job.tally.skipped.count;
  const foundBefore = found();
  const { timeZone, map, dateOrder, encoding, asks } = options;
  const read = file.bytes.length > LARGEST_READ_HERE ? readAside : readBatches;
  const { limits } = job.catalogue.options;
  for await (const { findings, share } of read(file, { timeZone, map, dateOrder, encoding, asks, limits })) {
    if (file.name !== undefined) for (const item of findings) item.place = `${file.name}, ${item.place}`;
    await importBatch(findings, job);
    if (found() > MOST_ITEMS) throw new UnreadableFile(`one import takes ${MOST_ITEMS} items at most: split it`);
    options.onProgress?.(file, share, job.tally);
    await nextTurn();
  }
  if (found() === foundBefore) job.notify('warning', file.name ?? 'file', 'it holds no events');
}

async function run(
  catalogue: Catalogue,
  files: readonly ImportFile[],
  options: ImportOptions,
  writer?: EventWriter,
): Promise<Tally> {
  const tally = new Tally();
  const job: ImportRun = {
    catalogue,
    writer,
    queries: writer?.queries ?? catalogue.database.read,
    now: catalogue.documents.stamp(catalogue.now()),
    seen: new Seen(),
    tally,
    notify(kind, place, cause) {
      (kind === 'skipped' ? tally.skipped : tally.warnings).add({ place, cause });
      options.onNotice?.(kind, { place, cause });
    },
  };
  for (const file of files) {
    try {
      await importFile(file, options, job);
    } catch (error) {
      if (!(error instanceof UnreadableFile) || file.name === undefined) throw error;
      throw new UnreadableFile(`${file.name}: ${error.message}`, { cause: error });
    }
  }
  return tally;
}

/**
 * Imports files in one transaction, giving way to other work as it goes. An item that is wrong is skipped. A file that
 * cannot be read throws `UnreadableFile`, and nothing is written.
 * @example (await importFiles(catalogue, [{ bytes }], { timeZone: 'UTC' })).report().created // 12
 */
export function importFiles(
  catalogue: Catalogue,
  files: readonly ImportFile[],
  options: ImportOptions,
): Promise<Tally> {
  return options.dryRun
    ? run(catalogue, files, options)
    : catalogue.write((writer) => run(catalogue, files, options, writer));
}
