import { existsSync } from 'node:fs';
import { getSystemErrorMap } from 'node:util';
import { Catalogue } from '../../events/catalogue.js';
import { UnreadableFile } from '../../formats/unreadable-file.js';
import { importFiles } from '../../import/import-files.js';
import type { ImportFile } from '../../import/read-files.js';
import type { Notice } from '../../import/stages.js';
import { OPERATOR } from '../../model/asker.js';
import { CATALOGUE_SETTINGS, catalogueOptions, megabytesToBytes } from '../../settings/derived.js';
import { toggle, words } from '../../settings/kinds.js';
import { pick, type Values, WrongSetting } from '../../settings/setting.js';
import { SETTINGS } from '../../settings/table.js';
import { type SyncOptions, syncFiles } from '../../sources/sync-files.js';
import { defineCommand } from '../command.js';
import { counts, printReport } from '../import-report.js';
import { IMPORT_SETTINGS } from '../import-settings.js';
import { openInput } from '../input.js';
import { ProgressLine } from '../progress.js';
import { withDatabase } from '../with-database.js';

const settings = {
  calendar: words('SLUG', undefined, 'the calendar that takes the events (main, unless the file is an export)'),
  dryRun: toggle('report what would happen, and write nothing'),
  sync: toggle("take the files for the calendar's whole source: keep edits made here, and withdraw what they lack"),
  ...IMPORT_SETTINGS,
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

function optionsOf(values: Values<typeof settings>, progress: ProgressLine, notices: Notice[]): SyncOptions {
  return {
    ...values,
    asker: OPERATOR,
    asks: 'flags',
    onNotice: ({ kind, place, cause, weight }) => notices.push({ kind, place, cause, weight }),
    onProgress: ({ name }, share, tally) =>
      progress.show(`${share === undefined ? '' : `${Math.floor(share * 100)}% `}${counts(tally)} (${name})`),
  };
}

export default defineCommand({
  args: 'FILE...',
  details: [
    'Takes iCalendar, CSV, TSV, Excel, JSON and XML, all in one transaction. "-" is standard input.',
    'Importing a file again updates its events. With --sync, the calendar follows the file.',
    '',
    '  handbill import spring.csv --dry-run --map Act=title --date-order dmy',
  ].join('\n'),
  settings,
  async run(values, paths) {
    if (paths.length === 0) throw new WrongSetting('import needs a FILE; see handbill import --help');
    if (paths.some((path) => /^(?:https?|webcals?):\/\//i.test(path)))
      throw new WrongSetting('import reads files; to follow a URL, use handbill subscribe');
    if (values.force && !values.sync) throw new WrongSetting('--force only counts together with --sync');
    const files: ImportFile[] = [];
    for (const path of paths) files.push(await readFile(path, values.maxImportMb));
    const wouldCreate = !values.database.includes('://') && !existsSync(values.database);
    const location = values.dryRun && wouldCreate ? ':memory:' : values.database;
    const progress = new ProgressLine(process.stderr);
    const notices: Notice[] = [];
    const result = await withDatabase(location, { mayCreate: true }, async (database) => {
      const [catalogue, options] = [
        new Catalogue(database, catalogueOptions(values)),
        optionsOf(values, progress, notices),
      ];
      return values.sync
        ? syncFiles(catalogue, files, options)
        : { tally: await importFiles(catalogue, files, options) };
    })
      .catch((error: unknown) => {
        throw error instanceof UnreadableFile ? new Error(`nothing was imported: ${error.message}`) : error;
      })
      .finally(() => progress.clear());
    return printReport(result, notices, values.dryRun);
  },
});
