import { UnreadableFile } from '../../formats/unreadable-file.js';
import { didYouMean } from '../../lib/text/nearest.js';
import { FIELDS, namesWith } from '../../model/fields.js';
import { type ReadOptions, spell } from '../options.js';
import { fold } from '../spellings/names.js';
import type { Role } from './vocabulary.js';

export type Target = Role | 'ignore';

const TARGETS: readonly Target[] = [
  ...namesWith('headers').filter((name) => FIELDS[name].group !== 'exception'),
  'all_day',
  'private',
  'ignore',
];

function isTarget(name: string): name is Target {
  return TARGETS.some((target) => target === name);
}

function keyOf(column: string): string {
  return fold(column).replace(/[\s_-]/g, '');
}

/** The user's own choice of fields for columns. */
export class ColumnMap {
  readonly #entries = new Map<string, { column: string; target: Target }>();
  readonly #options: ReadOptions;

  /** @example new ColumnMap({ ...options, map: ['Act=title,Notes=ignore'] }).targetOf('ACT') // 'title' */
  constructor(options: ReadOptions) {
    this.#options = options;
    const { map = [] } = options;
    // A column's name may hold commas, so only a comma that follows a whole pair separates.
    for (const pair of map.flatMap((pairs) => pairs.split(/(?<==[^,]*),(?=.*=)/))) this.#add(pair);
  }

  get isEmpty(): boolean {
    return this.#entries.size === 0;
  }

  targetOf(column: string): Target | undefined {
    return this.isEmpty ? undefined : this.#entries.get(keyOf(column))?.target;
  }

  /** A mapping that is never used is a slip, and the import would be wrong without it. */
  checkAgainst(columns: readonly string[]): void {
    const keys = new Set(columns.map(keyOf));
    for (const [key, { column, target }] of this.#entries) {
      if (keys.has(key)) continue;
      const option = spell(this.#options, 'map', `${column}=${target}`);
      throw new UnreadableFile(`${option} names a column that the file does not have${didYouMean(column, columns)}`);
    }
  }

  #add(pair: string): void {
    const at = pair.lastIndexOf('=');
    const [left, right] = [pair.slice(0, Math.max(at, 0)).trim(), pair.slice(at + 1).trim()];
    const [column, target] = isTarget(left) && !isTarget(right) ? [right, left] : [left, right.toLowerCase()];
    if (column === '' || !isTarget(target)) {
      const fault = column === '' ? 'is not COLUMN=FIELD' : `names no field${didYouMean(target, TARGETS)}`;
      throw new UnreadableFile(`${spell(this.#options, 'map', pair)} ${fault} (the fields are ${TARGETS.join(', ')})`);
    }
    this.#entries.set(keyOf(column), { column, target });
  }
}
