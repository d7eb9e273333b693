import type { Catalogue } from '../events/catalogue.js';
import { UnreadableFile } from '../formats/unreadable-file.js';
import type { EventRecord } from '../model/event.js';
import { isZip } from './decode/sniff.js';
import { type ImportOptions, importFiles } from './import-files.js';
import type { ReadOptions } from './options.js';
import { outlineInThread } from './read/in-thread.js';
import type { Outline } from './read/outline.js';
import { type ImportFile, readOptionsOf } from './read-files.js';
import type { Report } from './report.js';

export type { PreviewColumn } from './read/column-survey.js';

export interface Preview extends Outline {
  /** The first ones in the file, as the import would leave them. A file that is refused has none. */
  events: EventRecord[];
  /** Of a dry run of the whole file, unless that is refused. */
  report: Report | undefined;
  /** Why the file cannot be imported as it is. */
  refusal: string | undefined;
}

const MOST_SHOWN = 50;
/** An outline is made in one go, while requests wait. One of a smaller file is ready sooner than a thread starts. */
const LARGEST_OUTLINED_HERE = 64 * 1024;

async function outline(file: ImportFile, options: ReadOptions): Promise<Outline> {
  if (file.bytes.length > LARGEST_OUTLINED_HERE || isZip(file.bytes)) return outlineInThread(file, options);
  // It brings the workbook reader with it, which the service does not need in order to start.
  return (await import('./read/outline.js')).outlineOf(file, options);
}

async function dryRun(
  catalogue: Catalogue,
  file: ImportFile,
  options: ImportOptions,
): Promise<Omit<Preview, keyof Outline>> {
  const events: EventRecord[] = [];
  function onEvent(event: EventRecord): void {
    if (events.length < MOST_SHOWN) events.push(event);
    options.onEvent?.(event);
  }
  try {
    const tally = await importFiles(catalogue, [file], { ...options, dryRun: true, onEvent });
    return { events, report: tally.report(MOST_SHOWN), refusal: undefined };
  } catch (error) {
    if (!(error instanceof UnreadableFile)) throw error;
    return { events: [], report: undefined, refusal: error.message };
  }
}

/**
 * What importing a file would do, and how its columns are read. It writes nothing. The columns have a pass of their
 * own, since they are needed most where the import stops early.
 * @example (await previewImport(catalogue, { bytes }, options)).columns // [{ name: 'Act', sample: 'Jazz', meaning: '' }]
 */
export async function previewImport(catalogue: Catalogue, file: ImportFile, options: ImportOptions): Promise<Preview> {
  const outcome = await dryRun(catalogue, file, options);
  return { ...outcome, ...(await outline(file, readOptionsOf(catalogue, options))) };
}
