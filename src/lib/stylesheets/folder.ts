import { basename, dirname, resolve } from 'node:path';
import type { CompileOptions, Stylesheet } from '../xslt/index.js';
import { loadEntry, logNews, type StylesheetEntry, type StylesheetLog } from './entry.js';
import { changedPaths, type Stamps, stampFiles, stampFolders } from './files.js';

export interface StylesheetFolderOptions<Host>
  extends Pick<CompileOptions<Host>, 'engine' | 'functions' | 'lenient' | 'limits'> {
  readonly log?: StylesheetLog;
  /** `false` reads the folders once. */
  readonly watch?: boolean;
  /** Parts, such as `_page`, that the app applies itself. They are compiled too, but not served by name. */
  readonly parts?: readonly string[];
  /** A stylesheet for which this throws counts as broken. */
  check?(stylesheet: Stylesheet<Host>): void;
}

/** Polling sees what file watchers miss: mounted volumes, swapped links, and a folder that is made later. */
const POLL_MS = 250;
const EXTENSION = '.xslt';

function isPart(name: string): boolean {
  return name.startsWith('_');
}

/** The compiled stylesheets of some layered folders, kept up to date with the files. */
export class StylesheetFolder<Host = unknown> {
  readonly folders: readonly string[];
  readonly #options: StylesheetFolderOptions<Host>;
  readonly #listeners = new Set<() => void>();
  #entries = new Map<string, StylesheetEntry<Host>>();
  #inFolders: Stamps = new Map();
  /** The files that were compiled, as a stylesheet may import one that the look through the folders passes over. */
  #compiled: Stamps = new Map();
  #version = 0;
  #looking: Promise<unknown> = Promise.resolve();
  #timer: NodeJS.Timeout | undefined;

  private constructor(folders: readonly string[], options: StylesheetFolderOptions<Host>) {
    this.folders = folders.map((folder) => resolve(folder));
    this.#options = options;
  }

  /**
   * Compiles every stylesheet; one that is broken is an entry with an error. A name in an earlier folder wins.
   * @example const folder = await StylesheetFolder.open([own, bundled], { log: app.log });
   */
  static async open<Host = unknown>(
    folders: readonly string[],
    options: StylesheetFolderOptions<Host> = {},
  ): Promise<StylesheetFolder<Host>> {
    const folder = new StylesheetFolder(folders, options);
    await folder.refresh();
    if (options.watch !== false && folders.length > 0) folder.#poll();
    return folder;
  }

  /** Goes up whenever a render might give another result than before. */
  get version(): number {
    return this.#version;
  }

  /** In alphabetical order, and without the parts, whose names start with `_`. */
  get names(): string[] {
    return this.entries.map(({ name }) => name);
  }

  get entries(): StylesheetEntry<Host>[] {
    return this.all.filter(({ name }) => !isPart(name));
  }

  /** The entries, and the parts that the option `parts` names. */
  get all(): StylesheetEntry<Host>[] {
    return [...this.#entries.values()];
  }

  get(name: string): StylesheetEntry<Host> | undefined {
    return isPart(name) ? undefined : this.#entries.get(name);
  }

  part(name: string): StylesheetEntry<Host> | undefined {
    return this.#entries.get(name);
  }

  /** Calls `listener` each time that `version` goes up. Returns the way to stop. */
  onChange(listener: () => void): () => void {
    this.#listeners.add(listener);
    return () => void this.#listeners.delete(listener);
  }

  /** Looks at the files now, without waiting for the next poll. */
  refresh(): Promise<void> {
    const look = this.#looking.then(() => this.#look());
    this.#looking = look.catch(() => undefined);
    return look;
  }

  async close(): Promise<void> {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    await this.#looking;
  }

  #poll(): void {
    this.#timer = setTimeout(async () => {
      await this.refresh().catch((err) => this.#options.log?.error({ err }, 'Reloading the stylesheets failed'));
      if (this.#timer !== undefined) this.#poll();
    }, POLL_MS).unref();
  }

  async #look(): Promise<void> {
    const [inFolders, compiled] = await Promise.all([stampFolders(this.folders), stampFiles(this.#compiled.keys())]);
    // Any file may be the data that document() reads, or the part that a broken stylesheet lacks.
    const anyFileCounts = this.all.some(({ stylesheet, error }) => error !== undefined || stylesheet?.readsFiles);
    const changed = changedPaths(this.#inFolders, inFolders).filter((path) => anyFileCounts || /\.xslt?$/.test(path));
    this.#inFolders = inFolders;
    if (changed.length > 0 || changedPaths(this.#compiled, compiled).length > 0) await this.#reload();
  }

  /** All are compiled again, since a new file in one layer can change what any of them imports. */
  async #reload(): Promise<void> {
    const { engine, functions, lenient, limits, log, check } = this.#options;
    const options = { root: this.folders, engine, functions, lenient, limits, check };
    const entries = new Map<string, StylesheetEntry<Host>>();
    for (const [name, path] of this.#filesToCompile()) {
      const previous = this.#entries.get(name);
      const entry = await loadEntry(name, path, options, previous);
      if (log !== undefined) logNews(log, entry, previous);
      entries.set(name, entry);
    }
    const compiled = await stampFiles([...entries.values()].flatMap(({ stylesheet }) => stylesheet?.files ?? []));
    // The stamps from before compiling are kept, so that an edit made meanwhile is seen by the next look.
    this.#compiled = new Map([...compiled].map(([path, stamp]) => [path, this.#inFolders.get(path) ?? stamp]));
    this.#entries = entries;
    this.#version++;
    for (const listener of this.#listeners) listener();
  }

  #filesToCompile(): [name: string, path: string][] {
    const files = [...this.#inFolders.keys()].filter((path) => path.endsWith(EXTENSION));
    const lastLayerFirst = this.folders
      .toReversed()
      .flatMap((folder) => files.filter((path) => dirname(path) === folder));
    const paths = new Map(lastLayerFirst.map((path) => [basename(path, EXTENSION), path]));
    return [...paths]
      .filter(([name]) => !isPart(name) || this.#options.parts?.includes(name))
      .sort(([a], [b]) => (a < b ? -1 : 1));
  }
}
