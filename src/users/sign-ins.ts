import { DAY } from '../lib/time/wall-clock.js';
import type { Instant } from '../lib/time/zone.js';
import type { Database, Queries } from '../store/database.js';
import * as store from '../store/passes.js';
import type { PassRow } from '../store/tables.js';
import { type User, userByEmail, userByNameKey } from '../store/users.js';
import { existing } from './accounts.js';
import { hashPassword, isPassword } from './passwords.js';
import { hashOf, newSecret } from './secrets.js';
import { emailKey, nameKey } from './user.js';

/** Someone who is signed in, and the secret that proves it. */
export interface Session {
  user: User;
  secret: string;
}

/** Whether someone can sign in with a password, and until when their invitation is open. */
export interface Standing {
  hasPassword: boolean;
  invitedUntil: Instant | undefined;
}

/** Passwords, invitations and sessions. The database has only their hashes. */
export class SignIns {
  constructor(
    readonly database: Database,
    readonly now: () => Instant,
    readonly days: Record<`${PassRow['kind']}Days`, number>,
  ) {}

  /** The user whose session or invitation this is, unless it has ended. */
  holderOf(kind: PassRow['kind'], secret: string, queries = this.database.read): Promise<User | undefined> {
    return store.userByPass(queries, kind, hashOf(secret), this.now());
  }

  /** Gives the secret of a new invitation. It replaces the user's earlier one. */
  invite(userId: number): Promise<string> {
    return this.database.write(async (transaction) => {
      await existing(transaction, userId);
      await store.deletePasses(transaction, userId, 'invitation');
      return this.#issue(transaction, 'invitation', userId);
    });
  }

  /** Spends an invitation on a password. Undefined if it is not open. A password that is refused leaves it open. */
  async accept(invitation: string, password: string): Promise<Session | undefined> {
    if ((await this.holderOf('invitation', invitation)) === undefined) return undefined;
    return this.#setPassword('invitation', invitation, await hashPassword(password));
  }

  /** Ends all of the user's sessions, and gives a new one in place of this. */
  async changePassword({ secret }: Session, password: string): Promise<Session | undefined> {
    return this.#setPassword('session', secret, await hashPassword(password));
  }

  async hasPassword(user: User, password: string): Promise<boolean> {
    return isPassword(password, await store.passwordHashOf(this.database.read, user.id));
  }

  async withPassword(name: string, password: string): Promise<Session | undefined> {
    const { read } = this.database;
    // PostgreSQL cannot be asked for text with a NUL, which no name has.
    const user = name.includes('\0') ? undefined : await userByNameKey(read, nameKey(name));
    const hash = await store.passwordHashOf(read, user?.id ?? 0);
    if (!(await isPassword(password, hash)) || user === undefined) return undefined;
    return this.database.write(async (transaction) =>
      // The password may have been replaced, or the user removed, while it was checked.
      (await store.passwordHashOf(transaction, user.id)) === hash ? this.#begin(transaction, user) : undefined,
    );
  }

  /** For an address that an identity provider has verified. */
  withEmail(email: string): Promise<Session | undefined> {
    return this.database.write(async (transaction) => {
      const user = await userByEmail(transaction, emailKey(email));
      return user && this.#begin(transaction, user);
    });
  }

  end(secret: string): Promise<void> {
    return this.database.write((transaction) => store.deleteSession(transaction, hashOf(secret)));
  }

  async standings(): Promise<(userId: number) => Standing> {
    const withPassword = new Set(await store.idsWithPassword(this.database.read));
    const invitations = await store.openInvitations(this.database.read, this.now());
    return (id) => ({
      hasPassword: withPassword.has(id),
      invitedUntil: invitations.find(({ user_id }) => user_id === id)?.expires_at,
    });
  }

  #setPassword(kind: PassRow['kind'], secret: string, hash: string): Promise<Session | undefined> {
    return this.database.write(async (transaction) => {
      const user = await this.holderOf(kind, secret, transaction);
      if (user === undefined) return undefined;
      await store.savePasswordHash(transaction, user.id, hash);
      await store.deletePasses(transaction, user.id, 'session', 'invitation');
      return this.#begin(transaction, user);
    });
  }

  async #begin(transaction: Queries, user: User): Promise<Session> {
    return { user, secret: await this.#issue(transaction, 'session', user.id) };
  }

  async #issue(transaction: Queries, kind: PassRow['kind'], user_id: number): Promise<string> {
    const [secret, now] = [newSecret(), this.now()];
    const expires_at = now + Math.ceil(this.days[`${kind}Days`] * DAY);
    await store.insertPass(transaction, { hash: hashOf(secret), kind, user_id, expires_at }, now);
    return secret;
  }
}
