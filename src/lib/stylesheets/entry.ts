import { readFile } from 'node:fs/promises';
import { decodeXml } from '../respond/decode.js';
import { type CompileOptions, compileFile, type Stylesheet, XsltError, type XsltWarning } from '../xslt/index.js';

/** What is known of one name in the folders. */
export interface StylesheetEntry<Host = unknown> {
  readonly name: string;
  /** The file that holds the name now. */
  readonly path: string;
  /** The last version that compiled, if any did. */
  readonly stylesheet: Stylesheet<Host> | undefined;
  /** The text of that version. */
  readonly source: string | undefined;
  /** Why the file, as it is now, does not compile. */
  readonly error: Error | undefined;
  readonly warnings: readonly XsltWarning[];
}

/** The part of a Pino logger that is used. */
export type StylesheetLog = Record<'warn' | 'error', (fields: object, message: string) => void>;

/**
 * Compiles a file. If that fails, the entry keeps the stylesheet of `previous`.
 * @example const { stylesheet, error } = await loadEntry('show', path, { root }, undefined);
 */
export async function loadEntry<Host>(
  name: string,
  path: string,
  { check, ...options }: CompileOptions<Host> & { check?(stylesheet: Stylesheet<Host>): void },
  previous: StylesheetEntry<Host> | undefined,
): Promise<StylesheetEntry<Host>> {
  try {
    const stylesheet = await compileFile(path, { ...options, checkAll: true });
    check?.(stylesheet);
    // Read only now, as compiling has shown that the file is no link to somewhere outside the folders.
    const source = decodeXml(await readFile(path));
    return { name, path, stylesheet, source, error: undefined, warnings: stylesheet.warnings };
  } catch (thrown) {
    const error = thrown instanceof Error ? thrown : new Error(String(thrown));
    return { name, path, stylesheet: previous?.stylesheet, source: previous?.source, error, warnings: [] };
  }
}

/** Logs the error and the warnings of an entry, but for those that `previous` had too. */
export function logNews<Host>(
  log: StylesheetLog,
  entry: StylesheetEntry<Host>,
  previous?: StylesheetEntry<Host>,
): void {
  const { name, path, error } = entry;
  if (error !== undefined && error.message !== previous?.error?.message) {
    const { file = path, line, column } = error instanceof XsltError ? error : {};
    const outcome = entry.stylesheet === undefined ? 'cannot be served' : 'keeps its last good version';
    log.error({ stylesheet: name, file, line, column }, `The stylesheet "${name}" ${outcome}: ${error.message}`);
  }
  const known = new Set(previous?.warnings.map(warningText));
  for (const warning of entry.warnings.filter((each) => !known.has(warningText(each)))) {
    log.warn(
      { stylesheet: name, file: warning.file, line: warning.line, column: warning.column },
      warningText(warning),
    );
  }
}

/** @example warningText(warning) // 'xslt_templates/show.xslt:4:3: …' */
export function warningText({ file, line, column, message }: XsltWarning): string {
  return `${file}:${line}:${column}: ${message}`;
}
