import { randomBytes, scrypt, timingSafeEqual } from 'node:crypto';
import { InvalidFields } from '../lib/validation/faults.js';

export const SHORTEST_PASSWORD = 8;
const LONGEST_PASSWORD = 1000;
/** scrypt's N, r and p. They take 32 MB, and are stored with each hash so that they can be raised. */
const COST = [2 ** 15, 8, 3];
const KEY_BYTES = 32;
/** Checking against this takes as long as against a real hash, and never succeeds. */
const NO_HASH = ['scrypt', ...COST, '', ''].join('$');

/** One at a time. Node has four threads for such work, and reading files and looking up hosts need them too. */
let line: Promise<unknown> = Promise.resolve();

function derive(password: string, salt: string, [N, r, p]: number[]): Promise<Buffer> {
  const run = (): Promise<Buffer> =>
    new Promise((resolve, reject) => {
      // Keyboards differ in how they compose accents.
      scrypt(password.normalize('NFKC'), salt, KEY_BYTES, { N, r, p, maxmem: 2 ** 28 }, (error, key) =>
        error ? reject(error) : resolve(key),
      );
    });
  const key = line.then(run, run);
  line = key;
  return key;
}

/** Throws `InvalidFields` for a password that is too short or too long. */
export async function hashPassword(password: string): Promise<string> {
  const { length } = [...password];
  if (length < SHORTEST_PASSWORD)
    throw new InvalidFields({ password: [`needs ${SHORTEST_PASSWORD} characters or more`] });
  if (length > LONGEST_PASSWORD)
    throw new InvalidFields({ password: [`is too long (the limit is ${LONGEST_PASSWORD} characters)`] });
  const salt = randomBytes(16).toString('base64url');
  return ['scrypt', ...COST, salt, (await derive(password, salt, COST)).toString('base64url')].join('$');
}

/** Takes the same time whether or not there is a hash, so that the time does not tell who has an account. */
export async function isPassword(password: string, hash = NO_HASH): Promise<boolean> {
  const [, N, r, p, salt = '', stored = ''] = hash.split('$');
  const [given, wanted] = [await derive(password, salt, [N, r, p].map(Number)), Buffer.from(stored, 'base64url')];
  return given.length === wanted.length && timingSafeEqual(given, wanted);
}
