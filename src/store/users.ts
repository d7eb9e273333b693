import type { Asker } from '../model/asker.js';
import type { Queries } from './database.js';
import { nextId } from './state.js';
import type { TokenRow, UserRow } from './tables.js';

export type TokenSummary = Pick<TokenRow, 'id' | 'user_id' | 'created_at'>;

export type User = Omit<UserRow, 'calendars'> & Asker;

export function userOf(row: UserRow): User {
  return { ...row, calendars: row.calendars === null ? null : (JSON.parse(row.calendars) as string[]) };
}

function calendarsColumn({ calendars }: Asker): string | null {
  return calendars && JSON.stringify(calendars);
}

export async function allUsers(queries: Queries): Promise<User[]> {
  return (await queries.selectFrom('users').selectAll().orderBy('id').execute()).map(userOf);
}

export async function userById(queries: Queries, id: number): Promise<User | undefined> {
  return (await queries.selectFrom('users').selectAll().where('id', '=', id).execute()).map(userOf)[0];
}

export async function userByNameKey(queries: Queries, key: string): Promise<User | undefined> {
  return (await queries.selectFrom('users').selectAll().where('name_key', '=', key).execute()).map(userOf)[0];
}

export async function userByEmail(queries: Queries, email: string): Promise<User | undefined> {
  return (await queries.selectFrom('users').selectAll().where('email', '=', email).execute()).map(userOf)[0];
}

export async function userByTokenHash(queries: Queries, hash: string): Promise<User | undefined> {
  const joined = queries.selectFrom('tokens').innerJoin('users', 'users.id', 'tokens.user_id');
  return (await joined.selectAll('users').where('hash', '=', hash).execute()).map(userOf)[0];
}

export async function usersActiveSince(queries: Queries, instant: number): Promise<User[]> {
  const active = queries.selectFrom('users').selectAll().where('last_active_at', '>=', instant);
  return (await active.orderBy('last_active_at', 'desc').orderBy('id').execute()).map(userOf);
}

export async function insertUser(transaction: Queries, fields: Omit<User, 'id'>): Promise<User> {
  const user = { id: await nextId(transaction, 'last_user_id'), ...fields };
  await transaction
    .insertInto('users')
    .values({ ...user, calendars: calendarsColumn(user) })
    .execute();
  return user;
}

export async function updateUser(transaction: Queries, id: number, changes: Partial<User> & Asker): Promise<void> {
  await transaction
    .updateTable('users')
    .set({ ...changes, calendars: calendarsColumn(changes) })
    .where('id', '=', id)
    .execute();
}

/** Never moves the time back: another instance may have seen the user since. */
export async function markActive(transaction: Queries, id: number, instant: number): Promise<void> {
  await transaction
    .updateTable('users')
    .set({ last_active_at: instant })
    .where('id', '=', id)
    .where((where) => where.or([where('last_active_at', 'is', null), where('last_active_at', '<', instant)]))
    .execute();
}

export async function deleteUser(transaction: Queries, id: number): Promise<void> {
  await transaction.deleteFrom('users').where('id', '=', id).execute();
}

export function allTokens(queries: Queries): Promise<TokenSummary[]> {
  return queries.selectFrom('tokens').select(['id', 'user_id', 'created_at']).orderBy('id').execute();
}

/** Clears the way for a new start-up token: the earlier one goes, and so does any token with the same hash. */
export async function deleteStartupTokens(transaction: Queries, hash: string): Promise<void> {
  await transaction
    .deleteFrom('tokens')
    .where((where) => where.or([where('origin', '=', 'startup'), where('hash', '=', hash)]))
    .execute();
}

export async function insertToken(transaction: Queries, token: Omit<TokenRow, 'id'>): Promise<TokenRow> {
  const row = { id: await nextId(transaction, 'last_token_id'), ...token };
  await transaction.insertInto('tokens').values(row).execute();
  return row;
}

/** Deletes one of a user's tokens, or all of them, and says how many there were. */
export async function deleteTokens(transaction: Queries, userId: number, tokenId?: number): Promise<number> {
  const ofUser = transaction.deleteFrom('tokens').where('user_id', '=', userId);
  const result = await (tokenId === undefined ? ofUser : ofUser.where('id', '=', tokenId)).executeTakeFirstOrThrow();
  return Number(result.numDeletedRows);
}
