import type { FastifyReply } from 'fastify';
import { UnreadableFile } from '../../formats/unreadable-file.js';
import { type ImportOptions, importFiles } from '../../import/import-files.js';
import { previewImport } from '../../import/preview.js';
import { readImportQuery } from '../../import/query.js';
import { InvalidFields } from '../../lib/validation/faults.js';
import { sha256 } from '../../model/uid.js';
import { bytesWithin, uploadsOf } from './files.js';
import { choicesIn, previewRecordOf } from './reading.js';
import { type Refusal, refusalFor, refusalOf } from './refusals.js';
import { pages, type Visit } from './visit.js';

const MOST_LISTED = 50;

function controlsIn(visit: Visit): Record<string, string> {
  return visit.group('import', 'calendar', 'date_order', 'time_zone', 'encoding', 'sheet');
}

async function show(visit: Visit, record: object, refusal?: Refusal): Promise<FastifyReply> {
  const form = { values: controlsIn(visit), calendars: await visit.calendars() };
  return visit.show('import', { ...form, ...record, ...refusal }, refusal);
}

function optionsIn(visit: Visit): ImportOptions {
  const options = readImportQuery(controlsIn(visit), visit.service.settings.timeZone);
  // Another sheet has other columns.
  const columns = (options.sheet ?? '') === visit.field('shown_sheet') ? choicesIn(visit) : [];
  return { ...options, columns, asks: 'form', asker: visit.user };
}

/** Stands for one way of reading the file. Only what has been shown is imported. */
function readingOf({ asker: _, ...options }: ImportOptions): string {
  return sha256(JSON.stringify(options));
}

async function previewOrImport(visit: Visit, key: string): Promise<FastifyReply> {
  const { catalogue } = visit.service;
  const uploads = uploadsOf(visit);
  const held = await uploads.import(key);
  if (held === undefined) {
    const message =
      key === '' ? 'Choose a file' : 'The file has been imported, or has waited too long: choose it again';
    return show(visit, {}, refusalOf(422, 'file', message));
  }
  const [file, upload] = [{ bytes: held.bytes }, { key, name: held.name }];
  try {
    const options = optionsIn(visit);
    const isAsked = visit.field('intent') === 'import';
    if (isAsked && visit.field('shown') === readingOf(options)) {
      const tally = await importFiles(catalogue, [file], options);
      await uploads.release(key);
      return await show(visit, { imported: { name: held.name, report: tally.report(MOST_LISTED) } });
    }
    const preview = previewRecordOf(visit, await previewImport(catalogue, file, options), options.columns ?? []);
    return await show(visit, { upload, preview, shown: readingOf(options), is_read_again: isAsked });
  } catch (error) {
    const fault = error instanceof UnreadableFile ? new InvalidFields({ '': [error.message] }) : error;
    return show(visit, { upload, kept: choicesIn(visit) }, refusalFor(visit, fault));
  }
}

export const importPages = pages({
  new: (visit) => show(visit, {}),

  async create(visit) {
    const { file, service } = visit;
    let key = visit.field('upload');
    try {
      const bytes = file && bytesWithin(file, service.settings.maxImportMb, '--max-import-mb');
      if (file && bytes) key = await uploadsOf(visit).holdImport({ name: file.name, bytes });
    } catch (error) {
      const { status, errors } = refusalFor(visit, error);
      return show(visit, {}, { status, errors: errors.map((each) => ({ ...each, name: 'file' })) });
    }
    return previewOrImport(visit, key);
  },
});
