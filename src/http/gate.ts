import type { FastifyRequest } from 'fastify';
import { HttpError } from '../lib/respond/index.js';
import { MINUTE } from '../lib/time/wall-clock.js';
import { type Asker, VISITOR } from '../model/asker.js';
import type { User } from '../store/users.js';
import type { Accounts } from '../users/accounts.js';
import { Activity } from '../users/activity.js';
import { holderOf } from '../users/tokens.js';
import type { Role } from '../users/user.js';
import { RateLimit } from './rate-limit.js';

function tokenIn({ headers }: FastifyRequest): string | undefined {
  return /^Bearer +(\S+)$/i.exec(headers.authorization ?? '')?.[1];
}

function unauthorized(detail: string, challenge: string): HttpError {
  return new HttpError(401, detail, { headers: { 'www-authenticate': challenge } });
}

/** Checks tokens, and notes who is active. */
export class Gate {
  readonly #accounts: Accounts;
  readonly #activity: Activity;
  readonly #failures: RateLimit;
  readonly #admitted = new WeakMap<FastifyRequest, Asker>();
  readonly #noticing = new Set<Promise<unknown>>();

  constructor(accounts: Accounts, maxFailures: number, onError: (error: unknown) => void) {
    this.#accounts = accounts;
    this.#failures = new RateLimit(maxFailures, MINUTE, accounts.now);
    this.#activity = new Activity(accounts.database, onError);
  }

  /** Throws unless the request has the token of someone in that role. An admin can do all that an editor can. */
  async admit(request: FastifyRequest, needed: Role): Promise<void> {
    const token = tokenIn(request);
    if (token === undefined) throw unauthorized('This needs a token: send "Authorization: Bearer TOKEN"', 'Bearer');
    const user = await this.#holderOf(token);
    if (user === undefined) throw this.#failure(request.ip);
    if (needed === 'admin' && user.role !== 'admin') throw new HttpError(403, "This needs an admin's token");
    this.#admitted.set(request, user);
  }

  /** Who was admitted. On an open route that is nobody, whatever token came. */
  askerOf(request: FastifyRequest): Asker {
    return this.#admitted.get(request) ?? VISITOR;
  }

  /** On an open route: the holder of the request's token, if it is one of ours. */
  async identify(request: FastifyRequest): Promise<Asker | undefined> {
    const token = tokenIn(request);
    return token === undefined ? undefined : this.#holderOf(token);
  }

  /** On an open route a token of ours counts as activity. The answer does not wait for that, or depend on it. */
  notice(request: FastifyRequest): void {
    const token = tokenIn(request);
    if (token === undefined) return;
    const noticing = this.#holderOf(token)
      .catch((err: unknown) => request.log.debug({ err }, 'A token on a read could not be looked up'))
      .finally(() => this.#noticing.delete(noticing));
    this.#noticing.add(noticing);
  }

  noteActive({ id }: User): void {
    this.#activity.note(id, this.#accounts.now());
  }

  /** Writes down all activity so far. */
  async settle(): Promise<void> {
    await Promise.all(this.#noticing);
    await this.#activity.save();
  }

  async #holderOf(token: string): Promise<User | undefined> {
    const user = await holderOf(this.#accounts.database, token);
    if (user !== undefined) this.noteActive(user);
    return user;
  }

  #failure(address: string): HttpError {
    const wait = this.#failures.take(address);
    if (wait === undefined)
      return unauthorized('The token is wrong, or has been revoked', 'Bearer error="invalid_token"');
    const detail = `Too many failed sign-ins: the limit is ${this.#failures.most} a minute (--max-failed-sign-ins)`;
    return new HttpError(429, detail, { headers: { 'retry-after': String(wait) } });
  }
}
