import { randomBytes } from 'node:crypto';
import { chmodSync, closeSync, existsSync, fsyncSync, openSync, renameSync, rmSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import type Sqlite from 'better-sqlite3';
import { openToRead, refuseStrayLog } from './file.js';

function sync(path: string, flags: string): void {
  const descriptor = openSync(path, flags);
  try {
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

function reading<T>(file: string, work: (connection: Sqlite.Database) => T): T {
  const connection = openToRead(file);
  try {
    return work(connection);
  } finally {
    connection.close();
  }
}

function copy(file: string, partial: string): void {
  refuseStrayLog(file);
  reading(file, (source) => {
    // To SQLite an empty file is a sound database too, and its copy would pass for a backup.
    const isOurs = source.prepare(`select 1 from sqlite_schema where name = 'handbill_state'`).get();
    if (!isOurs) throw new Error('it is not a Handbill database');
    source.prepare('vacuum into ?').run(partial);
  });
  sync(partial, 'r+');
  chmodSync(partial, statSync(file).mode);
}

/**
 * Copies a database as it was at one moment, while others go on writing to it, and counts the events in the copy.
 * The copy is one file, which gets its name only once it is whole and on disk, and `beforeNaming` has let it through.
 */
export async function backUp(file: string, target: string, beforeNaming?: () => Promise<void>): Promise<number> {
  if (existsSync(target)) throw new Error(`${target} exists already; choose another name or remove it`);
  if (!existsSync(dirname(target))) throw new Error(`there is no folder ${dirname(target)}`);
  // Not the process id, which is the same in every container.
  const partial = `${target}.${randomBytes(4).toString('hex')}.partial`;
  function removePartial(): void {
    for (const suffix of ['', '-journal']) rmSync(partial + suffix, { force: true });
  }
  process.once('exit', removePartial);
  try {
    copy(file, partial);
    const events = reading(partial, (made) => Number(made.prepare('select count(*) from events').pluck().get()));
    await beforeNaming?.();
    renameSync(partial, target);
    // The new name is part of the folder. Windows cannot sync one.
    if (process.platform !== 'win32') sync(dirname(target), 'r');
    return events;
  } catch (error) {
    throw new Error(`cannot copy ${file} to ${target}: ${(error as Error).message}`, { cause: error });
  } finally {
    process.off('exit', removePartial);
    removePartial();
  }
}
