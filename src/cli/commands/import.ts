import { existsSync } from 'node:fs';
import { getSystemErrorMap } from 'node:util';
import { Catalogue } from '../../events/catalogue.js';
import { UnreadableFile } from '../../formats/unreadable-file.js';
import { type ImportFile, type ImportOptions, importFiles } from '../../import/import-files.js';
import { DATE_ORDERS } from '../../import/options.js';
import type { Tally } from '../../import/report.js';
import { OPERATOR } from '../../model/asker.js';
import { CATALOGUE_SETTINGS, catalogueOptions, megabytesToBytes } from '../../settings/derived.js';
import { choice, repeated, toggle, words } from '../../settings/kinds.js';
import { pick, type Values, WrongSetting } from '../../settings/setting.js';
import { SETTINGS } from '../../settings/table.js';
import { defineCommand } from '../command.js';
import { openInput } from '../input.js';
import { ProgressLine } from '../progress.js';
import { say, warn } from '../terminal.js';
import { withDatabase } from '../with-database.js';

const settings = {
  calendar: words('SLUG', undefined, 'the calendar that takes the events (main, unless the file is an export)'),
  dryRun: toggle('report what would happen, and write nothing'),
  map: repeated('COLUMN=FIELD', 'the field that a column or key holds, or "ignore"; may be repeated'),
  dateOrder: choice(DATE_ORDERS, undefined, 'the order of day, month and year in dates such as 03/04/2027'),
  encoding: words('NAME', undefined, 'the code page of a file that is not Unicode, such as windows-1250'),
  sheet: words('NAME', undefined, 'the name or number of the sheet to read in a workbook (the first with events)'),
  ...CATALOGUE_SETTINGS,
  ...pick(SETTINGS, 'maxImportMb'),
};

/** As a stream, because a pipe has no size to ask for. */
async function readFile(path: string, megabytes: number): Promise<ImportFile> {
  const name = path === '-' ? 'standard input' : path;
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of path === '-' ? process.stdin : openInput(path)) {
      size += chunk.length;
      if (size > megabytesToBytes(megabytes))
        throw new Error(`it is over the limit of ${megabytes} MB (--max-import-mb)`);
      chunks.push(chunk);
    }
  } catch (error) {
    const { errno = 0, message } = error as NodeJS.ErrnoException;
    throw new UnreadableFile(`cannot read ${name}: ${getSystemErrorMap().get(errno)?.[1] ?? message}`, {
      cause: error,
    });
  }
  return { name, bytes: Buffer.concat(chunks) };
}

function counts({ created, updated, unchanged, skipped }: Tally): string {
  return `${created} created, ${updated} updated, ${unchanged} unchanged, ${skipped.count} skipped`;
}

function optionsOf(values: Values<typeof settings>, progress: ProgressLine): ImportOptions {
  return {
    ...values,
    asker: OPERATOR,
    asks: 'flags',
    onNotice({ kind, place, cause }) {
      progress.clear();
      warn(`${kind}: ${place}: ${cause}`);
    },
    onProgress: ({ name }, share, tally) =>
      progress.show(`${share === undefined ? '' : `${Math.floor(share * 100)}% `}${counts(tally)} (${name})`),
  };
}

export default defineCommand({
  args: 'FILE...',
  details: [
    'Takes iCalendar, CSV, TSV, JSON and XML, all in one transaction. "-" is standard input.',
    'Importing a file again updates its events.',
    '',
    '  handbill import spring.csv --dry-run --map Act=title --date-order dmy',
  ].join('\n'),
  settings,
  async run(values, paths) {
    if (paths.length === 0) throw new WrongSetting('import needs a FILE; see handbill import --help');
    const files: ImportFile[] = [];
    for (const path of paths) files.push(await readFile(path, values.maxImportMb));
    const wouldCreate = !values.database.includes('://') && !existsSync(values.database);
    const location = values.dryRun && wouldCreate ? ':memory:' : values.database;
    const progress = new ProgressLine(process.stderr);
    const tally = await withDatabase(location, { mayCreate: true }, (database) =>
      importFiles(new Catalogue(database, catalogueOptions(values)), files, optionsOf(values, progress)),
    )
      .catch((error: unknown) => {
        throw error instanceof UnreadableFile ? new Error(`nothing was imported: ${error.message}`) : error;
      })
      .finally(() => progress.clear());
    say(values.dryRun ? `Dry run, nothing written: ${counts(tally)}` : counts(tally));
    return tally.skipped.count > 0 && tally.imported === 0 ? 1 : 0;
  },
});
