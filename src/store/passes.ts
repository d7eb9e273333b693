import type { Queries } from './database.js';
import type { PassRow } from './tables.js';
import { type User, userOf } from './users.js';

type Kind = PassRow['kind'];

export async function userByPass(queries: Queries, kind: Kind, hash: string, now: number): Promise<User | undefined> {
  const joined = queries.selectFrom('handbill_passes').innerJoin('users', 'users.id', 'user_id');
  const valid = joined.where('hash', '=', hash).where('kind', '=', kind).where('expires_at', '>', now);
  return (await valid.selectAll('users').execute()).map(userOf)[0];
}

/** Also clears away those that have expired. */
export async function insertPass(transaction: Queries, pass: PassRow, now: number): Promise<void> {
  await transaction.deleteFrom('handbill_passes').where('expires_at', '<=', now).execute();
  await transaction.insertInto('handbill_passes').values(pass).execute();
}

export async function deleteSession(transaction: Queries, hash: string): Promise<void> {
  await transaction.deleteFrom('handbill_passes').where('hash', '=', hash).where('kind', '=', 'session').execute();
}

export async function deletePasses(transaction: Queries, userId: number, ...kinds: Kind[]): Promise<void> {
  await transaction.deleteFrom('handbill_passes').where('user_id', '=', userId).where('kind', 'in', kinds).execute();
}

export async function passwordHashOf(queries: Queries, userId: number): Promise<string | undefined> {
  const own = queries.selectFrom('handbill_passwords').where('user_id', '=', userId);
  return (await own.select('hash').executeTakeFirst())?.hash;
}

export async function savePasswordHash(transaction: Queries, user_id: number, hash: string): Promise<void> {
  await transaction
    .insertInto('handbill_passwords')
    .values({ user_id, hash })
    .onConflict((conflict) => conflict.column('user_id').doUpdateSet({ hash }))
    .execute();
}

export async function idsWithPassword(queries: Queries): Promise<number[]> {
  return (await queries.selectFrom('handbill_passwords').select('user_id').execute()).map(({ user_id }) => user_id);
}

export function openInvitations(queries: Queries, now: number): Promise<Pick<PassRow, 'user_id' | 'expires_at'>[]> {
  const open = queries.selectFrom('handbill_passes').where('kind', '=', 'invitation').where('expires_at', '>', now);
  return open.select(['user_id', 'expires_at']).execute();
}
