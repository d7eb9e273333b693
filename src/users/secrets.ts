import { randomBytes } from 'node:crypto';
import { sha256 } from '../model/uid.js';

/** 256 random bits, as text for a URL, a header or a cookie. */
export function newSecret(): string {
  return randomBytes(32).toString('base64url');
}

/** A secret is too long to guess, so a fast hash is enough to keep a stolen database from giving it away. */
export function hashOf(secret: string): string {
  return sha256(secret);
}
