import { existsSync } from 'node:fs';
import { WrongSetting } from '../settings/setting.js';
import type { Database } from '../store/database.js';
import { isPostgres, openDatabase } from '../store/open.js';
import { pointOfNoReturn } from './signals.js';

/** A mistyped path would otherwise be read as a new, empty database. */
export function refuseMissing(location: string): void {
  if (isPostgres(location) || location.includes('://') || existsSync(location)) return;
  throw new WrongSetting(`there is no database at ${location}; name yours with --database`);
}

/** @example await withDatabase(values.database, { mayCreate: false }, (database) => …) */
export async function withDatabase<T>(
  location: string,
  { mayCreate }: { mayCreate: boolean },
  work: (database: Database) => Promise<T>,
): Promise<T> {
  if (!mayCreate) refuseMissing(location);
  const database = await openDatabase(location);
  database.beforeCommit = pointOfNoReturn;
  try {
    return await work(database);
  } finally {
    await database.close();
  }
}
