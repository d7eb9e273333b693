import type { CookieSerializeOptions } from '@fastify/cookie';
import type { FastifyReply, FastifyRequest } from 'fastify';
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

  constructor(
    readonly signIns: SignIns,
    readonly routes: RouteSet,
    limits: Pick<Settings, 'maxFailedSignIns' | 'maxWrongPasswords'>,
  ) {
    this.#byAddress = new RateLimit(limits.maxFailedSignIns, MINUTE, signIns.now);
    this.#byName = new RateLimit(limits.maxWrongPasswords, NAME_MINUTES * MINUTE, signIns.now);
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

  /** Runs `check` on a password, unless there have been too many wrong ones. Names that nobody has count alike. */
  async limited<Result>(request: FastifyRequest, name: string, check: () => Promise<Result>): Promise<Result> {
    const [address, key] = [networkOf(request.ip), hashOf(nameKey(name))];
    const forAddress = this.#byAddress.take(address);
    if (forAddress !== undefined)
      throw tooMany(forAddress, `${this.#byAddress.most} a minute from one address (--max-failed-sign-ins)`);
    const forName = this.#byName.take(key);
    if (forName !== undefined)
      throw tooMany(forName, `${this.#byName.most} in ${NAME_MINUTES} minutes for one name (--max-wrong-passwords)`);
    const result = await check();
    if (result) {
      this.#byAddress.giveBack(address);
      this.#byName.giveBack(key);
    }
    return result;
  }
}
