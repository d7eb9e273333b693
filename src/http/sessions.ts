import type { CookieSerializeOptions } from '@fastify/cookie';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { LRUCache } from 'lru-cache';
import { HttpError } from '../lib/respond/index.js';
import type { RouteSet } from '../lib/routing/index.js';
import { DAY, MINUTE } from '../lib/time/wall-clock.js';
import type { Settings } from '../settings/table.js';
import { hashOf, newSecret } from '../users/secrets.js';
import type { Session, SignIns } from '../users/sign-ins.js';
import { nameKey } from '../users/user.js';
import { networkOf, RateLimit } from './rate-limit.js';

const COOKIE = 'handbill_session';
const SECRET = /^[\w-]{43}$/;
const NAME_MINUTES = 15;
const MOST_WAITING = 50;
/** In characters. A field costs about as much as this many more. */
const [LONG_FORM, FIELD_WEIGHT] = [20_000, 100];
const MOST_LONG_FORMS = 5;

function tooMany(seconds: number, limit: string): HttpError {
  const minutes = Math.ceil(seconds / MINUTE);
  const wait = minutes === 1 ? 'a minute' : `${minutes} minutes`;
  const detail = `Too many wrong passwords: try again in ${wait}. The limit is ${limit}`;
  return new HttpError(429, detail, { headers: { 'retry-after': String(seconds) } });
}

/**
 * The editor's cookie. A stranger has one too, whose secret is in no database: the token of their forms comes from it.
 * Signing in always replaces it.
 */
export class Sessions {
  readonly #byAddress: RateLimit;
  readonly #byName: RateLimit;
  readonly #longForms: RateLimit;
  readonly #known = new LRUCache<string, true>({ max: 10_000 });
  readonly #waiting = new Map<string, Promise<unknown>>();

  constructor(
    readonly signIns: SignIns,
    readonly routes: RouteSet,
    limits: Pick<Settings, 'maxFailedSignIns' | 'maxWrongPasswords'>,
  ) {
    this.#byAddress = new RateLimit(limits.maxFailedSignIns, MINUTE, signIns.now);
    this.#byName = new RateLimit(limits.maxWrongPasswords, NAME_MINUTES * MINUTE, signIns.now);
    this.#longForms = new RateLimit(MOST_LONG_FORMS, MINUTE, signIns.now);
  }

  /** For any cookie of the editor's. */
  cookieOptions(request: FastifyRequest): CookieSerializeOptions {
    const secure = this.routes.baseUrl.startsWith('https:') || request.protocol === 'https';
    return { path: this.routes.path('admin_root'), httpOnly: true, sameSite: 'lax', secure };
  }

  secretIn(request: FastifyRequest): string | undefined {
    const secret = request.cookies[COOKIE];
    return secret !== undefined && SECRET.test(secret) ? secret : undefined;
  }

  /** Gives the browser a session's secret, or without one a stranger's. */
  setCookie(reply: FastifyReply, session?: Session): string {
    const secret = session?.secret ?? newSecret();
    const maxAge = session && Math.ceil(this.signIns.days.sessionDays * DAY);
    reply.setCookie(COOKIE, secret, { ...this.cookieOptions(reply.request), maxAge });
    return secret;
  }

  /**
   * Runs `check` on a password, unless there have been too many wrong ones. Names that nobody has count alike.
   * A network that has given a name's password before has a count of its own, so that strangers cannot lock it out.
   */
  async limited<Result>(request: FastifyRequest, name: string, check: () => Promise<Result>): Promise<Result> {
    const [address, anywhere] = [networkOf(request.ip), hashOf(nameKey(name))];
    const here = `${anywhere} ${address}`;
    const key = this.#known.has(here) ? here : anywhere;
    const forAddress = this.#byAddress.take(address);
    if (forAddress !== undefined)
      throw tooMany(forAddress, `${this.#byAddress.most} a minute from one address (--max-failed-sign-ins)`);
    const forName = this.#byName.take(key);
    if (forName !== undefined)
      throw tooMany(forName, `${this.#byName.most} in ${NAME_MINUTES} minutes for one name (--max-wrong-passwords)`);
    const result = await this.#inTurn(address, check);
    if (result) {
      this.#byAddress.giveBack(address);
      this.#byName.giveBack(key);
      this.#known.set(here, true);
    }
    return result;
  }

  /** Long text from strangers is costly to show again, so each network may send only a few such forms. */
  limitLongForms(request: FastifyRequest, fields: URLSearchParams): void {
    const length = [...fields].reduce((sum, [name, value]) => sum + name.length + value.length + FIELD_WEIGHT, 0);
    const wait = length > LONG_FORM ? this.#longForms.take(networkOf(request.ip)) : undefined;
    if (wait === undefined) return;
    const detail = `Too many long forms have come from your address: the limit is ${MOST_LONG_FORMS} a minute`;
    throw new HttpError(429, detail, { headers: { 'retry-after': String(wait) } });
  }

  /** Passwords are checked one at a time. A network has one place in that line, however many it sends. */
  #inTurn<Result>(address: string, check: () => Promise<Result>): Promise<Result> {
    if (!this.#waiting.has(address) && this.#waiting.size >= MOST_WAITING)
      throw new HttpError(503, 'Too many are signing in: try again shortly', { headers: { 'retry-after': '5' } });
    const result = (this.#waiting.get(address) ?? Promise.resolve()).then(check);
    const leave = (): unknown => this.#waiting.get(address) === done && this.#waiting.delete(address);
    const done: Promise<unknown> = result.then(leave, leave);
    this.#waiting.set(address, done);
    return result;
  }
}
