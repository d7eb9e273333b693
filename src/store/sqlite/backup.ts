import { closeSync, existsSync, fsyncSync, openSync, renameSync, rmSync } from 'node:fs';
import Sqlite from 'better-sqlite3';

/**
 * Copies a database as it was at one moment, while others go on writing to it.
 * The copy is one file, which gets its name only once it is whole and on disk.
 */
export function backUp(file: string, target: string): void {
  if (existsSync(target)) throw new Error(`${target} exists already; choose another name or remove it`);
  const partial = `${target}.${process.pid}.partial`;
  const source = new Sqlite(file, { fileMustExist: true });
  try {
    source.prepare('vacuum into ?').run(partial);
    const descriptor = openSync(partial, 'r+');
    fsyncSync(descriptor);
    closeSync(descriptor);
    renameSync(partial, target);
  } finally {
    source.close();
    rmSync(partial, { force: true });
  }
}
