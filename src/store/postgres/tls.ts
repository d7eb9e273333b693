import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { ConnectionOptions } from 'node:tls';
import { DatabaseUnavailable } from '../errors.js';
import type { Environment, Server } from './url.js';

/** One way to connect: with these TLS options, or without TLS. */
export type Encryption = ConnectionOptions | false;

export const SSL_MODES = ['disable', 'allow', 'prefer', 'require', 'verify-ca', 'verify-full'];

/** `pg`'s own `ssl` parameter. Any other value of it asks for a full check. */
const MODE_OF_SSL = new Map([
  ['0', 'disable'],
  ['false', 'disable'],
  ['no-verify', 'no-verify'],
]);

export function sslMode(tls: Server['tls'], env: Environment): string {
  const ssl = tls.get('ssl');
  const named = tls.get('sslmode') ?? (ssl && (MODE_OF_SSL.get(ssl) ?? 'verify-full')) ?? env.PGSSLMODE;
  // A URL that names a certificate, and no mode, should not end up unencrypted.
  const wantsTls = ['sslrootcert', 'sslcert', 'sslkey'].some((name) => tls.has(name));
  return named || (wantsTls || tls.get('sslnegotiation') === 'direct' ? 'verify-full' : 'prefer');
}

function read(name: string, path: string | undefined): string | undefined {
  try {
    return path === undefined ? undefined : readFileSync(path, 'utf8');
  } catch (error) {
    throw new DatabaseUnavailable(`cannot read the ${name} file: ${(error as Error).message}`, { cause: error });
  }
}

function isUnreadable(root: string | undefined): boolean {
  try {
    if (root !== 'system') read('sslrootcert', root);
    return false;
  } catch {
    return true;
  }
}

/** Where libpq looks for authorities when the URL names none. */
function ambientRoot({ PGSSLROOTCERT, HOME, APPDATA }: Environment): string | undefined {
  const folder = APPDATA ? join(APPDATA, 'postgresql') : HOME && join(HOME, '.postgresql');
  const path = PGSSLROOTCERT || (folder && join(folder, 'root.crt'));
  return path && (path === 'system' || existsSync(path)) ? path : undefined;
}

/** The ways to connect that libpq's `sslmode` allows, in the order to try them. Reads the certificates afresh. */
export function encryptions(tls: Server['tls'], env: Environment): Encryption[] {
  const mode = sslMode(tls, env);
  if (mode === 'disable') return [false];
  const own = { cert: read('sslcert', tls.get('sslcert')), key: read('sslkey', tls.get('sslkey')) };
  const unchecked = { ...own, rejectUnauthorized: false };
  if (mode === 'no-verify') return [unchecked];

  // Node's default checks both the authority and the name. Anyone can get a certificate from a public authority.
  const byPublicAuthority = own;
  const mayTrustAnyone = mode === 'allow' || mode === 'prefer' || mode === 'require';
  const root = tls.get('sslrootcert') ?? ambientRoot(env);
  // A URL that asks for no TLS must not fail over a file that it does not name.
  if ((mode === 'allow' || mode === 'prefer') && !tls.has('sslrootcert') && isUnreadable(root)) return [false];
  let ways: ConnectionOptions[] = [mayTrustAnyone && root === undefined ? unchecked : byPublicAuthority];
  if (root !== undefined && root !== 'system') {
    const anyName = (mayTrustAnyone || mode === 'verify-ca') && { checkServerIdentity: () => undefined };
    const byRoot = { ...own, ca: read('sslrootcert', root), ...anyName };
    // A file that the URL does not name may be there for another server.
    ways = tls.has('sslrootcert') ? [byRoot] : [byRoot, byPublicAuthority];
  }
  if (mode === 'allow') return [false, ...ways];
  return mode === 'prefer' ? [...ways, false] : ways;
}
