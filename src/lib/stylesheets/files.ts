import { readdir, stat } from 'node:fs/promises';
import { join } from 'node:path';

/** By path, a text that changes whenever the file does. */
export type Stamps = Map<string, string>;

/** Bounds the work of one look, should a folder be a whole project or a loop of links. */
const MOST_SUBFOLDERS = 100;

/**
 * The stamps of the files in some folders and in their subfolders. A folder that is missing holds nothing.
 * @example (await stampFolders(['xslt_templates'])).keys()
 */
export async function stampFolders(folders: readonly string[]): Promise<Stamps> {
  const stamps: Stamps = new Map();
  const queue = [...folders];
  for (const folder of queue) {
    const names = await readdir(folder).catch(() => []);
    // Hidden files are editors' drafts, or the inner workings of a mounted volume.
    const shown = names.filter((name) => !name.startsWith('.') && name !== 'node_modules').sort();
    const found = await Promise.all(shown.map((name) => look(join(folder, name))));
    for (const { path, stamp, isFolder } of found) {
      if (stamp !== undefined) stamps.set(path, stamp);
      else if (isFolder && queue.length < folders.length + MOST_SUBFOLDERS) queue.push(path);
    }
  }
  return stamps;
}

/** @example await stampFiles(stylesheet.files) */
export async function stampFiles(paths: Iterable<string>): Promise<Stamps> {
  const found = await Promise.all([...new Set(paths)].map(look));
  return new Map(found.map(({ path, stamp = 'missing' }) => [path, stamp]));
}

/** The paths that are new, changed or gone. */
export function changedPaths(before: Stamps, after: Stamps): string[] {
  return [...new Set([...before.keys(), ...after.keys()])].filter((path) => before.get(path) !== after.get(path));
}

async function look(path: string): Promise<{ path: string; stamp?: string; isFolder?: boolean }> {
  const stats = await stat(path).catch(() => undefined);
  if (!stats?.isFile()) return { path, isFolder: stats?.isDirectory() };
  // The inode shows a rename or a swapped link, and ctime a copy that kept its size and date.
  return { path, stamp: `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}` };
}
