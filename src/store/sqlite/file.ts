import { existsSync, openSync, readSync, statSync } from 'node:fs';
import Sqlite from 'better-sqlite3';

/** Where a database's header has 1 for a rollback journal, and 2 for a write-ahead log. */
const JOURNAL_KIND_AT = 18;

/** Opens a connection. The addon's own complaints run to many lines, and name no remedy. */
export function openFile(file: string, options: Sqlite.Options): Sqlite.Database {
  try {
    return new Sqlite(file, options);
  } catch (error) {
    if (!/bindings file|NODE_MODULE_VERSION/.test(String(error))) throw error;
    const remedy = 'allow its install script, and run: npm rebuild better-sqlite3';
    throw new Error(`better-sqlite3 is not built for this Node; ${remedy}`, { cause: error });
  }
}

/**
 * A connection that leaves the files as it found them. A writable one would fold a log into the database on closing,
 * and a read-only one would leave a log where there was none.
 */
export function openToRead(file: string, options: Sqlite.Options = {}): Sqlite.Database {
  return openFile(file, { ...options, fileMustExist: true, readonly: existsSync(`${file}-wal`) });
}

/** SQLite would lay the log of an earlier database over a backup that has taken its place, and ruin it. */
export function refuseStrayLog(file: string): void {
  if (!statSync(`${file}-wal`, { throwIfNoEntry: false })?.size || !existsSync(file)) return;
  const kind = Buffer.alloc(1);
  // Left open: closing any descriptor of a file drops all the locks that SQLite holds on it in this process.
  readSync(openSync(file, 'r'), kind, 0, 1, JOURNAL_KIND_AT);
  if (kind[0] !== 1) return;
  throw new Error(`${file}-wal is left from another database; if this is a restored backup, move the -wal file away`);
}
