import { deserialize, serialize } from 'node:v8';
import type { Catalogue } from '../events/catalogue.js';
import type { Picture } from '../images/picture.js';
import type { ImportFile } from '../import/read-files.js';
import { DAY } from '../lib/time/wall-clock.js';
import { imageFile } from '../model/image-name.js';
import type { UploadRow } from '../store/tables.js';
import { deleteUpload, findUpload, insertUpload } from '../store/uploads.js';
import { hashOf, newSecret } from '../users/secrets.js';

const MOST_HELD = { poster: 20, import: 3 };

/**
 * One user's files, between two pages of a form. A browser sends a file only once, and the next request may reach another
 * instance, so they wait in the database, for a day at most.
 */
export class Uploads {
  constructor(
    readonly catalogue: Catalogue,
    readonly userId: number,
  ) {}

  /** Gives the picture's file name, by which it is found again. */
  async holdPoster(picture: Picture): Promise<string> {
    await this.#hold('poster', imageFile(picture), { name: '', bytes: serialize(picture) });
    return imageFile(picture);
  }

  async poster(name: string): Promise<Picture | undefined> {
    const row = await this.#find('poster', name);
    return row && deserialize(row.bytes);
  }

  /** Gives the key by which it is found again. */
  async holdImport(file: { name: string; bytes: Buffer }): Promise<string> {
    const key = newSecret();
    await this.#hold('import', key, { name: file.name.replace(/\p{Cc}/gu, ''), bytes: file.bytes });
    return key;
  }

  import(key: string): Promise<(ImportFile & { name: string }) | undefined> {
    return this.#find('import', key);
  }

  release(key: string): Promise<void> {
    return this.catalogue.database.write((transaction) => deleteUpload(transaction, this.#idOf(key)));
  }

  #idOf(key: string): string {
    return hashOf(`${this.userId} ${key}`);
  }

  #find(kind: UploadRow['kind'], key: string): Promise<UploadRow | undefined> {
    const { database } = this.catalogue;
    return findUpload(database.read, { id: this.#idOf(key), user_id: this.userId, kind }, this.catalogue.now());
  }

  #hold(kind: UploadRow['kind'], key: string, file: Pick<UploadRow, 'name' | 'bytes'>): Promise<void> {
    const [id, now] = [this.#idOf(key), this.catalogue.now()];
    return this.catalogue.database.write(async (transaction) => {
      await deleteUpload(transaction, id);
      const row = { id, user_id: this.userId, kind, ...file, expires_at: now + DAY };
      await insertUpload(transaction, row, now, MOST_HELD[kind]);
    });
  }
}
