import type { MultipartFile } from '@fastify/multipart';
import type { FastifyRequest } from 'fastify';
import { HttpError } from '../lib/respond/index.js';
import { bytesIn } from './body.js';

export interface SentFile {
  field: string;
  name: string;
  /** Undefined if it was over the limit. */
  bytes: Buffer | undefined;
}

/** What a browser's form has sent. */
export interface SentForm {
  fields: URLSearchParams;
  file?: SentFile | undefined;
}

const MOST_PARTS = 1000;

/** The rest of a file that is too large is read and dropped, so that the fields after it are not lost. */
async function fileOf({ file, fieldname, filename }: MultipartFile): Promise<SentFile | undefined> {
  const chunks: Buffer[] = [];
  for await (const chunk of file) chunks.push(chunk);
  const bytes = file.truncated ? undefined : Buffer.concat(chunks);
  // A file field that was left empty is sent too.
  return !filename && !bytes?.length ? undefined : { field: fieldname, name: (filename ?? '').slice(0, 200), bytes };
}

async function readParts(request: FastifyRequest, mostFileBytes: number): Promise<SentForm> {
  const form: SentForm = { fields: new URLSearchParams() };
  let room = request.routeOptions.bodyLimit;
  const limits = { fieldSize: room, fileSize: mostFileBytes, files: 1, parts: MOST_PARTS };
  for await (const part of request.parts({ limits })) {
    if (part.type === 'file') form.file = await fileOf(part);
    else if (typeof part.value === 'string') {
      room -= Buffer.byteLength(part.fieldname + part.value);
      if (room < 0) throw new HttpError(413, "The form's text is over the limit of a request body (--max-body-mb)");
      form.fields.append(part.fieldname ?? '', part.value);
    }
  }
  return form;
}

/** A form in either of its encodings. Its text is under the route's body limit, and its one file under `mostFileBytes`. */
export async function readSentForm(request: FastifyRequest, mostFileBytes: number): Promise<SentForm> {
  if (!request.isMultipart()) {
    const bytes = bytesIn(request);
    if (bytes.length > 0 && !/^application\/x-www-form-urlencoded/i.test(request.headers['content-type'] ?? ''))
      throw new HttpError(415, 'This page takes a form, as a browser sends it');
    return { fields: new URLSearchParams(bytes.toString()) };
  }
  return readParts(request, mostFileBytes).catch((cause: unknown) => {
    // Or the parser would go on collecting fields.
    request.raw.unpipe().resume();
    throw cause instanceof HttpError ? cause : new HttpError(400, 'The form cannot be read', { cause });
  });
}
