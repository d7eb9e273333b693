import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Catalogue } from '../events/catalogue.js';
import { UnreadableFile } from '../formats/unreadable-file.js';
import type { Asker } from '../model/asker.js';
import type { EventWriter } from '../store/events/writer.js';
import type { FileOptions } from './options.js';
import { readBatches } from './read/batches.js';
import type { EventFile } from './read/file.js';
import { readBatchesInThread } from './read/in-thread.js';
import { Reconciler } from './reconcile/reconciler.js';
import { Tally } from './report.js';
import type { Notice, Outcome } from './stages.js';

export interface ImportFile extends EventFile {
  /** Goes before each place in the report. */
  name?: string | undefined;
}

export interface ImportOptions extends FileOptions {
  asker: Asker;
  /** Takes all the events, whatever calendar a file names. */
  calendar?: string | undefined;
  dryRun?: boolean | undefined;
  /** Hears of every notice, also of those that the report has no room for. */
  onNotice?: ((notice: Notice) => void) | undefined;
  /** `share` is how much of the file is read, where its format tells. */
  onProgress?: ((file: ImportFile, share: number | undefined, tally: Tally) => void) | undefined;
}

/** A smaller file is read sooner than a thread starts. */
const LARGEST_READ_HERE = 2 ** 20;
/** Each event leaves a little in memory until the end, and 50 MB can hold many millions of very short rows. */
const MOST_ITEMS = 1_000_000;

async function importFile(
  file: ImportFile,
  options: ImportOptions,
  reconciler: Reconciler,
  tally: Tally,
): Promise<void> {
  function count(outcome: Outcome): void {
    tally.add(outcome);
    if ('cause' in outcome) options.onNotice?.(outcome);
  }
  const counted = (): number => tally.imported + tally.skipped.count;
  const countedBefore = counted();
  const { timeZone, map, dateOrder, encoding, sheet, asks } = options;
  const { catalogue } = reconciler;
  const readOptions = {
    timeZone,
    map,
    dateOrder,
    encoding,
    sheet,
    asks,
    limits: catalogue.options.limits,
    now: catalogue.now(),
  };
  const read = file.bytes.length > LARGEST_READ_HERE ? readBatchesInThread : readBatches;
  for await (const { entries, share } of read(file, readOptions)) {
    if (file.name !== undefined) for (const entry of entries) entry.place = `${file.name}, ${entry.place}`;
    for (const outcome of await reconciler.reconcile(entries)) count(outcome);
    if (counted() > MOST_ITEMS) throw new UnreadableFile(`one import takes ${MOST_ITEMS} items at most: split it`);
    options.onProgress?.(file, share, tally);
    await nextTurn();
  }
  if (counted() === countedBefore) count({ kind: 'warning', place: file.name ?? 'file', cause: 'it holds no events' });
}

/**
 * Imports files in one transaction, giving way to other work as it goes. An item that is wrong is skipped. A file that
 * cannot be read throws `UnreadableFile`, and nothing is written.
 * @example (await importFiles(catalogue, [{ bytes }], { timeZone: 'UTC', asker })).report().created // 12
 */
export function importFiles(
  catalogue: Catalogue,
  files: readonly ImportFile[],
  options: ImportOptions,
): Promise<Tally> {
  async function importAll(writer?: EventWriter): Promise<Tally> {
    const [reconciler, tally] = [await Reconciler.open(catalogue, writer, options), new Tally()];
    for (const file of files) {
      try {
        await importFile(file, options, reconciler, tally);
      } catch (error) {
        if (!(error instanceof UnreadableFile) || file.name === undefined) throw error;
        throw new UnreadableFile(`${file.name}: ${error.message}`, { cause: error });
      }
    }
    return tally;
  }
  return options.dryRun ? importAll() : catalogue.write(options.asker, importAll);
}
