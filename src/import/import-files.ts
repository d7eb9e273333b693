import type { Catalogue } from '../events/catalogue.js';
import type { Asker } from '../model/asker.js';
import type { EventRecord } from '../model/event.js';
import type { EventWriter } from '../store/events/writer.js';
import type { FileOptions } from './options.js';
import { type ImportFile, readFiles, writeSizeOf } from './read-files.js';
import { Ledger } from './reconcile/ledger.js';
import { Reconciler } from './reconcile/reconciler.js';
import { Tally } from './report.js';
import type { Notice } from './stages.js';

export interface ImportOptions extends FileOptions {
  asker: Asker;
  /** Takes all the events, whatever calendar a file names. */
  calendar?: string | undefined;
  dryRun?: boolean | undefined;
  /** Hears of every notice, also of those that the report has no room for. */
  onNotice?: ((notice: Notice) => void) | undefined;
  /** Hears of each event that is taken, as the import leaves it, also if that is as it was. */
  onEvent?: ((event: EventRecord) => void) | undefined;
  /** `share` is how much of the file is read, where its format tells. */
  onProgress?: ((file: ImportFile, share: number | undefined, tally: Tally) => void) | undefined;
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
    const tally = new Tally(options.onNotice);
    const reconciler = await Reconciler.open(await Ledger.begin(catalogue, options.asker, writer, tally), options);
    for await (const { file, entries, share } of readFiles(catalogue, files, options)) {
      await reconciler.reconcile(entries);
      options.onProgress?.(file, share, tally);
    }
    await reconciler.finish();
    return tally;
  }
  return options.dryRun ? importAll() : catalogue.write(options.asker, importAll, writeSizeOf(files));
}
