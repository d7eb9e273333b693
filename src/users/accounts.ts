import { refuseUnknownCalendars } from '../calendars/calendars.js';
import type { Instant, Zone } from '../lib/time/zone.js';
import { InvalidFields } from '../lib/validation/faults.js';
import { allCalendars } from '../store/calendars.js';
import type { Database, Queries } from '../store/database.js';
import { deletePasses } from '../store/passes.js';
import * as store from '../store/users.js';
import { LastAdmin, NoSuchUser } from './errors.js';
import { type IssuedToken, issueToken } from './tokens.js';
import { nameKey, readUser, type UserRecord, userRecord } from './user.js';

/** A user with the list of their tokens, which never includes a secret. */
export interface Account extends UserRecord {
  email: string | null;
  tokens: { id: number; created_at: string }[];
}

/** The users, and their tokens. */
export class Accounts {
  constructor(
    readonly database: Database,
    readonly zone: Zone,
    readonly now: () => Instant,
  ) {}

  async all(): Promise<Account[]> {
    return this.#withTokens(await store.allUsers(this.database.read));
  }

  async find(id: number): Promise<Account> {
    const [account] = await this.#withTokens([await existing(this.database.read, id)]);
    return account as Account;
  }

  async idOf(name: string): Promise<number | undefined> {
    return (await store.userByNameKey(this.database.read, nameKey(name)))?.id;
  }

  async activeSince(instant: Instant): Promise<UserRecord[]> {
    return (await store.usersActiveSince(this.database.read, instant)).map((row) => userRecord(row, this.zone));
  }

  /** Makes a user with a first token. This is the only time that its secret is known. */
  async create(body: Record<string, unknown>): Promise<Account & { token: string }> {
    const { id, token } = await this.database.write(async (transaction) => {
      const user = await this.#insert(transaction, body);
      return { id: user.id, token: (await issueToken(transaction, user.id, this.now())).token };
    });
    return { ...(await this.find(id)), token };
  }

  /** Makes a user who has no way in yet, and gives their id. */
  async add(body: Record<string, unknown>): Promise<number> {
    return (await this.database.write((transaction) => this.#insert(transaction, body))).id;
  }

  async #insert(transaction: Queries, body: Record<string, unknown>): Promise<store.User> {
    const fields = readUser(body, { name: '', email: null, role: 'editor', calendars: null });
    await refuseClashes(transaction, fields);
    const row = { ...fields, name_key: nameKey(fields.name), created_at: this.now(), last_active_at: null };
    return store.insertUser(transaction, row);
  }

  async update(id: number, body: Record<string, unknown>): Promise<Account> {
    await this.database.write(async (transaction) => {
      const user = await existing(transaction, id);
      const fields = readUser(body, user);
      await refuseClashes(transaction, fields, id);
      if (fields.role !== 'admin') await refuseLastAdmin(transaction, user);
      await store.updateUser(transaction, id, { ...fields, name_key: nameKey(fields.name) });
      // The old address may have been someone else's.
      if (user.email !== null && user.email !== fields.email)
        await deletePasses(transaction, id, 'session', 'invitation');
    });
    return this.find(id);
  }

  remove(id: number): Promise<void> {
    return this.database.write(async (transaction) => {
      await refuseLastAdmin(transaction, await existing(transaction, id));
      await store.deleteUser(transaction, id);
    });
  }

  addToken(id: number, { revokeOthers = false } = {}): Promise<IssuedToken> {
    return this.database.write(async (transaction) => {
      await existing(transaction, id);
      if (revokeOthers) await store.deleteTokens(transaction, id);
      return issueToken(transaction, id, this.now());
    });
  }

  revokeToken(id: number, tokenId: number): Promise<void> {
    return this.database.write(async (transaction) => {
      const count = await store.deleteTokens(transaction, id, tokenId);
      if (count === 0) throw new NoSuchUser(`user ${id} has no token with the id ${tokenId}`);
    });
  }

  async #withTokens(users: store.User[]): Promise<Account[]> {
    const tokens = await store.allTokens(this.database.read);
    return users.map((user) => ({
      ...userRecord(user, this.zone),
      email: user.email,
      tokens: tokens
        .filter(({ user_id }) => user_id === user.id)
        .map(({ id, created_at }) => ({ id, created_at: this.zone.format(created_at) })),
    }));
  }
}

export async function existing(queries: Queries, id: number): Promise<store.User> {
  const user = await store.userById(queries, id);
  if (user === undefined) throw new NoSuchUser(`no user has the id ${id}`);
  return user;
}

async function refuseClashes(
  queries: Queries,
  { name, email, calendars }: Pick<store.User, 'name' | 'email' | 'calendars'>,
  ownId?: number,
): Promise<void> {
  const holders = {
    name: await store.userByNameKey(queries, nameKey(name)),
    email: email === null ? undefined : await store.userByEmail(queries, email),
  };
  for (const [field, holder] of Object.entries(holders)) {
    if (holder !== undefined && holder.id !== ownId)
      throw new InvalidFields({ [field]: [`is taken by user ${holder.id}`] });
  }
  refuseUnknownCalendars(calendars ?? [], await allCalendars(queries), 'calendars');
}

async function refuseLastAdmin(queries: Queries, user: store.User): Promise<void> {
  const admins = (await store.allUsers(queries)).filter(({ role }) => role === 'admin');
  if (user.role === 'admin' && admins.length === 1) {
    throw new LastAdmin(`${user.name} is the only admin; make another one first`);
  }
}
