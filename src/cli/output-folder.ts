import { lstatSync, mkdirSync, statSync, writeFileSync } from 'node:fs';
import { dirname, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { fault } from '../lib/xslt/errors.js';
import { contains, hasScheme, realPath, unescapedPath } from '../lib/xslt/files.js';

/** That of the common file systems. */
const LONGEST_NAME = 255;

function pathIn(folder: string, href: string): string | undefined {
  try {
    const path = hasScheme(href) ? fileURLToPath(href) : resolve(folder, unescapedPath(href));
    return path.includes('\0') ? undefined : path;
  } catch {
    return undefined;
  }
}

function isThere(path: string): boolean {
  try {
    lstatSync(path);
    return true;
  } catch {
    return false;
  }
}

/** The nearest first. */
function foldersAbove(path: string): string[] {
  const folders = [];
  for (let at = path; dirname(at) !== at; at = dirname(at)) folders.push(dirname(at));
  return folders;
}

function nearestExisting(path: string): string {
  return [path, ...foldersAbove(path)].find(isThere) ?? path;
}

function refuse(href: string, why: string): never {
  return fault('invalid-result', `the document "${href}" ${why}`);
}

/** Holds the further documents of a transform until it has succeeded, and lets none of them out of one folder. */
export class OutputFolder {
  readonly #folder: string;
  readonly #files = new Map<string, Uint8Array>();
  readonly #parents = new Set<string>();

  constructor(folder: string) {
    this.#folder = resolve(folder);
  }

  add(href: string, bytes: Uint8Array): void {
    const path = pathIn(this.#folder, href);
    if (path === undefined || !this.#holds(path)) refuse(href, 'would lie outside the folder of --output');
    if (path.split(sep).some((name) => Buffer.byteLength(name) > LONGEST_NAME))
      refuse(href, `has a name of more than ${LONGEST_NAME} bytes`);
    const parents = foldersAbove(path);
    if (href.endsWith('/') || !this.#isFree(path) || parents.some((parent) => this.#files.has(parent))) {
      refuse(href, 'needs a file where there is a folder, or a folder where there is a file');
    }
    for (const parent of parents) this.#parents.add(parent);
    this.#files.set(path, bytes);
  }

  write(): void {
    for (const [path, bytes] of this.#files) {
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, bytes);
    }
  }

  /** Both by name and once links are followed. A link that leads nowhere yet could lead anywhere. */
  #holds(path: string): boolean {
    if (!contains(this.#folder, path)) return false;
    const [outer, inner] = [this.#folder, path].map((each) => realPath(nearestExisting(each)));
    return outer !== undefined && inner !== undefined && contains(outer, inner);
  }

  #isFree(path: string): boolean {
    if (path === this.#folder || this.#parents.has(path)) return false;
    const found = nearestExisting(path);
    return found === path ? statSync(found).isFile() : statSync(found).isDirectory();
  }
}
