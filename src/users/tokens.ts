import type { Instant } from '../lib/time/zone.js';
import type { Database, Queries } from '../store/database.js';
import * as store from '../store/users.js';
import { hashOf, newSecret } from './secrets.js';

export interface IssuedToken {
  id: number;
  token: string;
}

function newToken(): string {
  return `hb_${newSecret()}`;
}

export async function issueToken(transaction: Queries, userId: number, now: Instant): Promise<IssuedToken> {
  const token = newToken();
  const { id } = await store.insertToken(transaction, {
    user_id: userId,
    hash: hashOf(token),
    origin: 'issued',
    created_at: now,
  });
  return { id, token };
}

export function holderOf(database: Database, token: string): Promise<store.User | undefined> {
  return store.userByTokenHash(database.read, hashOf(token));
}

async function firstAdmin(queries: Queries): Promise<store.User | undefined> {
  return (await store.allUsers(queries)).find(({ role }) => role === 'admin');
}

async function isSettled(queries: Queries, configured: string | undefined): Promise<boolean> {
  if (configured === undefined) return (await firstAdmin(queries)) !== undefined;
  return (await store.userByTokenHash(queries, hashOf(configured)))?.role === 'admin';
}

async function createAdmin(transaction: Queries, now: Instant): Promise<store.User> {
  let name = 'admin';
  for (let number = 2; await store.userByNameKey(transaction, name); number++) name = `admin${number}`;
  return store.insertUser(transaction, {
    name,
    name_key: name,
    role: 'admin',
    calendars: null,
    email: null,
    created_at: now,
    last_active_at: null,
  });
}

/**
 * Makes sure that there is an admin. A configured token takes the place of the one from any earlier start.
 * Gives the admin's id if they are new, and the token if it had to be made up. Each happens once.
 */
export async function ensureAdmin(
  database: Database,
  configured: string | undefined,
  now: Instant,
): Promise<{ newId?: number | undefined; token?: string | undefined }> {
  // Most starts change nothing, and should not wait behind another instance's import.
  if (await isSettled(database.read, configured)) return {};
  return database.write(async (transaction) => {
    if (await isSettled(transaction, configured)) return {};
    const token = configured ?? newToken();
    await store.deleteStartupTokens(transaction, hashOf(token));
    const known = await firstAdmin(transaction);
    const admin = known ?? (await createAdmin(transaction, now));
    await store.insertToken(transaction, {
      user_id: admin.id,
      hash: hashOf(token),
      origin: 'startup',
      created_at: now,
    });
    return { newId: known ? undefined : admin.id, token: configured === undefined ? token : undefined };
  });
}
