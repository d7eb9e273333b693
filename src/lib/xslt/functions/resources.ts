import { fileURLToPath } from 'node:url';
import { XsltError } from '../errors.js';
import type { Run } from '../runtime/run.js';
import { resolveUri } from '../xml/uri.js';

function localPath(uri: string): string | undefined {
  try {
    return fileURLToPath(uri);
  } catch {
    return undefined;
  }
}

/** The file that `href` means at a base URI, by the rules of `Files`. Undefined if there is none. */
export function locate(run: Run, href: string, base: string | undefined): string | undefined {
  run.check(run.place);
  const from = base === undefined ? undefined : localPath(base);
  return run.find(from === undefined ? resolveUri(href, base) : href, from);
}

/** A file that is refused and one that is missing give the same answer. A limit still ends the transform. */
export function succeeds(read: () => unknown): boolean {
  try {
    return read() !== null;
  } catch (error) {
    if (error instanceof XsltError && !error.code.endsWith('-limit')) return false;
    throw error;
  }
}
