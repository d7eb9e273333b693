import pg from 'pg';
import { DatabaseUnavailable } from '../errors.js';
import { explainRefusal } from './remedies.js';
import { encryptions, sslMode } from './tls.js';
import type { Server } from './url.js';

export const CONNECT_MS = 3000;

/** Our `bigint` columns hold ids and seconds, which a JavaScript number carries exactly. */
const TYPES = new pg.TypeOverrides();
TYPES.setTypeParser(pg.types.builtins.INT8, Number);

/** No other kind of encryption would reach a server that is down or silent. */
function isUnreachable(error: unknown): boolean {
  const { syscall, message } = error as NodeJS.ErrnoException;
  return (
    error instanceof AggregateError || syscall === 'connect' || syscall === 'getaddrinfo' || /timeout/.test(message)
  );
}

/** Connects in the first way that `sslmode` allows and the server accepts. */
export async function openClient({ connectionString, options, tls }: Server): Promise<pg.Client> {
  // Only `pg` knows the host, which may come from the URL, a parameter or PGHOST. libpq uses no TLS on a Unix socket.
  const isSocket = new pg.Client({ connectionString, ssl: true }).host.startsWith('/');
  const errors: unknown[] = [];
  for (const ssl of isSocket ? [false] : encryptions(tls, process.env)) {
    const client = new pg.Client({
      connectionString,
      options,
      ssl,
      sslnegotiation: (ssl ? tls.get('sslnegotiation') : 'postgres') as pg.ClientConfig['sslnegotiation'],
      fallback_application_name: 'handbill',
      connectionTimeoutMillis: CONNECT_MS,
      keepAlive: true,
      types: TYPES,
    });
    // Without a listener, a connection that drops would end the process.
    client.on('error', () => undefined);
    try {
      return await client.connect();
    } catch (error) {
      client.connection.stream.destroy();
      errors.push(error);
      if (isUnreachable(error)) break;
    }
  }
  throw new DatabaseUnavailable(explainRefusal(errors, sslMode(tls, process.env)), { cause: errors[0] });
}
