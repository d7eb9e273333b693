import { readFileSync, realpathSync, statSync } from 'node:fs';
import { dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { messageOf, type Place, XsltError } from './errors.js';
import type { ExternalReader } from './xml/entities.js';
import { isUrl } from './xml/uri.js';

export interface Folders {
  /** Layers: the first that has a name wins. */
  readonly roots: readonly string[];
  readonly allow: readonly string[];
}

export function contains(folder: string, path: string): boolean {
  const inner = relative(folder, path);
  return inner !== '..' && !inner.startsWith(`..${sep}`) && !isAbsolute(inner);
}

export function realPath(path: string): string | undefined {
  try {
    return realpathSync.native(path);
  } catch {
    return undefined;
  }
}

/** The absolute path that a caller's path or file URL stands for. Any other URL is kept, so that it is refused later. */
export function pathOf(location: string): string {
  if (location.startsWith('file:')) return fileURLToPath(location);
  return isUrl(location) ? location : resolve(location);
}

export function hasScheme(href: string): boolean {
  return /^[a-z][a-z\d+.-]+:/i.test(href);
}

/** The path that a reference with no scheme spells. One that is not validly escaped is taken as it is. */
export function unescapedPath(href: string): string {
  try {
    return decodeURIComponent(href);
  } catch {
    return href;
  }
}

export function readBytes(file: string, place?: Place): Uint8Array {
  try {
    return readFileSync(file);
  } catch (cause) {
    const why = realPath(file) === undefined ? 'there is no such file' : messageOf(cause);
    throw new XsltError('file-unreadable', `cannot read ${file}: ${why}`, place, { cause });
  }
}

/** The only way from a name in a stylesheet or a document to the disk. */
export class Files {
  constructor(readonly folders: Folders) {}

  /**
   * The file that `href` means in the file `from`, or undefined if there is none.
   * With `below`, a file that names itself gets the one in the layers under its own.
   */
  find(href: string, from: string | undefined, place?: Place, below = false): string | undefined {
    const { roots } = this.folders;
    const path = this.absolute(href, from, place);
    const own = from === undefined ? undefined : this.layerOf(from);
    const layer = own !== undefined && contains(own, path) ? own : this.layerOf(path);
    const layers = below && path === from && layer !== undefined ? roots.slice(roots.indexOf(layer) + 1) : roots;
    const candidates = layer === undefined ? [path] : layers.map((root) => join(root, relative(layer, path)));
    return candidates.find((candidate) => this.exists(candidate, href, place));
  }

  /** Refuses a file that lies in the folders by name, but is a link to somewhere else. */
  checkLink(file: string): void {
    if (this.layerOf(file) !== undefined) this.exists(file, file);
  }

  /** Whether its name, or that of a folder between it and the nearest one that may be read, starts with a dot. */
  isHidden(file: string): boolean {
    const folders = [...this.folders.roots, ...this.folders.allow].flatMap((folder) => [
      folder,
      realPath(folder) ?? folder,
    ]);
    const [nearest = dirname(file)] = folders
      .filter((folder) => contains(folder, file))
      .sort((a, b) => b.length - a.length);
    return relative(nearest, file)
      .split(sep)
      .some((name) => name.startsWith('.'));
  }

  /** For external DTDs and entities. `onRead` hears of each file. */
  reader(onRead?: (file: string) => void): ExternalReader {
    return (href, from) => {
      const file = this.find(href, from);
      if (file === undefined) return undefined;
      onRead?.(file);
      return { file, bytes: readBytes(file) };
    };
  }

  /** The innermost, as one layer may lie inside another. */
  private layerOf(path: string): string | undefined {
    return this.folders.roots.filter((root) => contains(root, path)).sort((a, b) => b.length - a.length)[0];
  }

  private absolute(href: string, from: string | undefined, place?: Place): string {
    const base = from ?? join(this.folders.roots[0] ?? resolve(), sep);
    try {
      return fileURLToPath(new URL(href, isUrl(base) ? base : pathToFileURL(base)));
    } catch {
      throw new XsltError(
        'file-refused',
        `"${href}" is not a local file, and stylesheets never use the network`,
        place,
      );
    }
  }

  private exists(path: string, href: string, place?: Place): boolean {
    const named = [...this.folders.roots, ...this.folders.allow];
    const real = named.flatMap((folder) => realPath(folder) ?? []);
    const target = realPath(path);
    // A name outside is refused whether or not it exists, so that an error tells nothing about the disk.
    const inside = [...named, ...real].some((folder) => contains(folder, path));
    if (!inside || (target !== undefined && !real.some((folder) => contains(folder, target)))) {
      throw new XsltError('file-refused', `"${href}" is outside the folders that this stylesheet may read`, place);
    }
    return target !== undefined && statSync(target).isFile();
  }
}
