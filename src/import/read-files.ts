import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Catalogue } from '../events/catalogue.js';
import { UnreadableFile } from '../formats/unreadable-file.js';
import type { WriteSize } from '../store/database.js';
import type { FileOptions, ReadOptions } from './options.js';
import type { EventFile } from './read/file.js';
import { readFile } from './read/read-file.js';
import type { Candidate, Notice } from './stages.js';

export interface ImportFile extends EventFile {
  /** Goes before each place in the report. */
  name?: string | undefined;
  /** The server that sent it has said so. */
  hasNextPage?: boolean | undefined;
}

export interface FileBatch {
  file: ImportFile;
  entries: (Candidate | Notice)[];
  /** How much of the file is read, where its format tells. */
  share: number | undefined;
}

/** Each event leaves a little in memory until the end, and 50 MB can hold many millions of very short rows. */
const MOST_ITEMS = 1_000_000;

/** About a hundred events. */
const LARGEST_SMALL_WRITE = 16 * 1024;

export function writeSizeOf(files: readonly ImportFile[]): WriteSize {
  return files.reduce((sum, { bytes }) => sum + bytes.length, 0) > LARGEST_SMALL_WRITE ? 'large' : 'small';
}

const FIRST_PAGE: Notice = {
  kind: 'warning',
  place: 'file',
  cause: 'it is one page of many, so later events are left out and none counts as missing: follow an iCalendar feed',
  weight: 'urgent',
  extent: 'part',
};

/** Only what a reader needs, since a function cannot be sent to a thread. */
export function readOptionsOf(
  catalogue: Catalogue,
  { timeZone, map, columns, dateOrder, encoding, sheet, asks }: FileOptions,
): ReadOptions {
  const { limits } = catalogue.options;
  return { timeZone, map, columns, dateOrder, encoding, sheet, asks, limits, now: catalogue.now() };
}

/** What some files hold, giving way to other work after each batch. Throws `UnreadableFile`, with the file's name. */
export async function* readFiles(
  catalogue: Catalogue,
  files: readonly ImportFile[],
  given: FileOptions,
): AsyncGenerator<FileBatch> {
  const options = readOptionsOf(catalogue, given);
  let items = 0;
  for (const file of files) {
    const itemsBefore = items;
    if (file.hasNextPage) yield { file, entries: [FIRST_PAGE], share: 0 };
    try {
      for await (const { entries, share } of readFile(file, options)) {
        for (const entry of entries) {
          if (file.name !== undefined) entry.place = `${file.name}, ${entry.place}`;
          if (entry.kind !== 'warning') items++;
        }
        if (items > MOST_ITEMS) throw new UnreadableFile(`one import takes ${MOST_ITEMS} items at most: split it`);
        yield { file, entries, share };
        await nextTurn();
      }
    } catch (error) {
      if (!(error instanceof UnreadableFile) || file.name === undefined) throw error;
      throw new UnreadableFile(`${file.name}: ${error.message}`, { cause: error });
    }
    const empty: Notice = { kind: 'warning', place: file.name ?? 'file', cause: 'it holds no events' };
    if (items === itemsBefore) yield { file, entries: [empty], share: 1 };
  }
}
