import { randomBytes } from 'node:crypto';
import { join } from 'node:path';
import pg from 'pg';
import { tempFolder } from './folder.js';
import { onEnd } from './lifetime.js';

/** Set to a server's URL, this runs every test that asks for a database on PostgreSQL. */
export const POSTGRES_URL = process.env.TEST_POSTGRES_URL;

async function onServer(url, statement) {
  const client = new pg.Client(url);
  await client.connect();
  await client.query(statement).finally(() => client.end());
}

/** The URL of an empty schema on a server, dropped when the test ends. */
export async function freshSchema(serverUrl) {
  const schema = `test_${randomBytes(6).toString('hex')}`;
  await onServer(serverUrl, `create schema ${schema}`);
  onEnd(() => onServer(serverUrl, `drop schema ${schema} cascade`));
  const url = new URL(serverUrl);
  url.searchParams.set('options', `-c search_path=${schema}`);
  return String(url);
}

/** The location of a database that does not exist yet. */
export async function freshDatabase() {
  return POSTGRES_URL ? freshSchema(POSTGRES_URL) : join(tempFolder(), 'events.db');
}
