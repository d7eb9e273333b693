import type { Queries } from './database.js';
import type { UploadRow } from './tables.js';

/** Also clears away those that have expired, and all but the user's latest `most` of that kind. */
export async function insertUpload(transaction: Queries, upload: UploadRow, now: number, most: number): Promise<void> {
  const earlier = await transaction
    .selectFrom('handbill_uploads')
    .select('id')
    .where('user_id', '=', upload.user_id)
    .where('kind', '=', upload.kind)
    .orderBy('expires_at', 'desc')
    .execute();
  for (const { id } of earlier.slice(most - 1)) await deleteUpload(transaction, id);
  await transaction.deleteFrom('handbill_uploads').where('expires_at', '<=', now).execute();
  await transaction.insertInto('handbill_uploads').values(upload).execute();
}

export function findUpload(
  queries: Queries,
  { id, user_id, kind }: Pick<UploadRow, 'id' | 'user_id' | 'kind'>,
  now: number,
): Promise<UploadRow | undefined> {
  const own = queries.selectFrom('handbill_uploads').where('id', '=', id).where('user_id', '=', user_id);
  return own.where('kind', '=', kind).where('expires_at', '>', now).selectAll().executeTakeFirst();
}

export async function deleteUpload(transaction: Queries, id: string): Promise<void> {
  await transaction.deleteFrom('handbill_uploads').where('id', '=', id).execute();
}
