import { UnreadableFile } from '../formats/unreadable-file.js';
import { bytesIn } from '../http/body.js';
import { importFiles } from '../import/import-files.js';
import { readImportQuery } from '../import/query.js';
import type { ImportFile } from '../import/read-files.js';
import type { Action, RoutedRequest } from '../lib/fastify/index.js';
import { HttpError } from '../lib/respond/index.js';
import { syncFiles } from '../sources/sync-files.js';
import { queryOf } from './params.js';
import { sendReport } from './reports.js';
import { DATA_FORMATS } from './representations.js';
import type { Service } from './service.js';

/** What a browser's upload form and `curl -F` send. */
async function uploadedFiles(bytes: Buffer, type: string): Promise<ImportFile[]> {
  const form = await new Response(new Uint8Array(bytes), { headers: { 'content-type': type } })
    .formData()
    .catch((cause: unknown) => {
      throw new HttpError(400, 'The multipart body cannot be read; send the file itself as the body', { cause });
    });
  const files: ImportFile[] = [];
  for (const [name, part] of form) {
    if (typeof part === 'string')
      throw new UnreadableFile(`the form's field "${name.slice(0, 60)}" is not a file: options belong in the URL`);
    files.push({ name: part.name.slice(0, 200), bytes: Buffer.from(await part.arrayBuffer()) });
  }
  if (files.length === 0) throw new UnreadableFile('the form has no file');
  return files;
}

async function filesIn(request: RoutedRequest): Promise<ImportFile[]> {
  const bytes = bytesIn(request);
  const type = request.headers['content-type'] ?? '';
  const start = bytes.toString('latin1', 0, 100).trim();
  if (/^multipart\/form-data/i.test(type) && start.startsWith('--')) return uploadedFiles(bytes, type);
  const isOneLine = !bytes.includes('\n') && !bytes.includes('\r');
  if (/x-www-form-urlencoded/i.test(type) && /^["\w]/.test(start) && isOneLine) {
    throw new UnreadableFile('the file has no line breaks: curl -d removes them, so use --data-binary @FILE');
  }
  return [{ bytes, charset: /;\s*charset="?([\w.:-]+)/i.exec(type)?.[1] }];
}

export function importsController({ catalogue, gate, settings }: Service): Record<string, Action> {
  return {
    async create(request, reply) {
      // First, so that nothing is imported for a client that would not take the report.
      reply.negotiate(DATA_FORMATS);
      const { format: _, ...parameters } = queryOf(request);
      const options = { ...readImportQuery(parameters, settings.timeZone), asker: gate.askerOf(request) };
      try {
        const files = await filesIn(request);
        if (options.sync) return sendReport(reply, await syncFiles(catalogue, files, options));
        return sendReport(reply, { tally: await importFiles(catalogue, files, options) });
      } catch (error) {
        if (!(error instanceof UnreadableFile)) throw error;
        throw new HttpError(422, `Nothing was imported: ${error.message}`, { errors: { file: [error.message] } });
      }
    },
  };
}
