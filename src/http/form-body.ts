import type { MultipartFile } from '@fastify/multipart';
import type { FastifyRequest } from 'fastify';
import { HttpError } from '../lib/respond/index.js';
import { bytesIn } from './body.js';

export interface SentFile {
  field: string;
  name: string;
  /** Undefined if it was over the limit, or not wanted. */
  bytes: Buffer | undefined;
}

/** What a browser's form has sent. */
export interface SentForm {
  fields: URLSearchParams;
  file?: SentFile | undefined;
}

export interface FileRule {
  mostBytes: number;
  /** Asked when the file begins, with the fields that came before it. */
  isWanted(fields: URLSearchParams): Promise<boolean>;
}

const MOST_PARTS = 1000;

/** The rest of a file that is too large is read and dropped, so that the fields after it are not lost. */
async function fileOf({ file, fieldname, filename }: MultipartFile, isWanted: boolean): Promise<SentFile | undefined> {
  const chunks: Buffer[] = [];
  for await (const chunk of file) if (isWanted) chunks.push(chunk);
  const bytes = file.truncated || !isWanted ? undefined : Buffer.concat(chunks);
  // A file field that was left empty is sent too.
  return !filename && !bytes?.length ? undefined : { field: fieldname, name: (filename ?? '').slice(0, 200), bytes };
}

async function readParts(request: FastifyRequest, { mostBytes, isWanted }: FileRule): Promise<SentForm> {
  const form: SentForm = { fields: new URLSearchParams() };
  let room = request.routeOptions.bodyLimit;
  const limits = { fieldSize: room, fileSize: mostBytes, files: 1, parts: MOST_PARTS };
  for await (const part of request.parts({ limits })) {
    if (part.type === 'file') form.file = await fileOf(part, await isWanted(form.fields));
    // The parser turns a field that calls itself JSON into objects, whose size we could not count.
    else if (part.mimetype.startsWith('application/json')) throw new HttpError(400, "A form's fields must be text");
    else {
      room -= Buffer.byteLength(`${part.fieldname}${part.value}`);
      if (room < 0) throw new HttpError(413, "The form's text is over the limit of a request body (--max-body-mb)");
      form.fields.append(part.fieldname ?? '', String(part.value));
    }
  }
  return form;
}

/** A form in either of its encodings. Its text is under the route's body limit, and it may have one file. */
export async function readSentForm(request: FastifyRequest, rule: FileRule): Promise<SentForm> {
  if (!request.isMultipart()) {
    const bytes = bytesIn(request);
    if (bytes.length > 0 && !/^application\/x-www-form-urlencoded/i.test(request.headers['content-type'] ?? ''))
      throw new HttpError(415, 'This page takes a form, as a browser sends it');
    const text = bytes.toString();
    if (text.split('&', MOST_PARTS + 1).length > MOST_PARTS)
      throw new HttpError(413, `A form has ${MOST_PARTS} fields at most`);
    return { fields: new URLSearchParams(text) };
  }
  return readParts(request, rule).catch((cause: unknown) => {
    // Or the parser would go on collecting fields.
    request.raw.unpipe().resume();
    throw cause instanceof HttpError ? cause : new HttpError(400, 'The form cannot be read', { cause });
  });
}
