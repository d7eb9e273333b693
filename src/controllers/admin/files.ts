import { Uploads } from '../../forms/uploads.js';
import type { SentFile } from '../../http/form-body.js';
import { HttpError } from '../../lib/respond/index.js';
import type { Visit } from './visit.js';

export function uploadsOf({ service, user }: Visit): Uploads {
  return new Uploads(service.catalogue, user.id);
}

/** The bytes of a form's file, or a 413. */
export function bytesWithin(file: SentFile, megabytes: number, flag: string): Buffer {
  if (file.bytes !== undefined) return file.bytes;
  throw new HttpError(413, `The file is over the limit of ${megabytes} MB (${flag})`);
}
