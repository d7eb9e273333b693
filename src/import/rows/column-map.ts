import { FIRST_COLUMN_COUNT } from '../../formats/later-fields.js';
import { UnreadableFile } from '../../formats/unreadable-file.js';
import { didYouMean } from '../../lib/text/nearest.js';
import { quote } from '../../lib/text/quote.js';
import { Wrong } from '../../lib/validation/wrong.js';
import { extraName } from '../../model/extras.js';
import { FIELDS, namesWith } from '../../model/fields.js';
import { type FileOptions, spell } from '../options.js';
import { fold } from '../spellings/names.js';
import type { Role } from './vocabulary.js';

type Named = Role | 'ignore';
export type Target = Named | { extra: string };

interface Entry {
  column: string;
  target: Target;
  /** As the user typed it. */
  pair: string;
  /** How to read the pair for a file that has no such column. */
  otherwise?: Entry;
}

/** The meaning of a column that is used in a way which no target names, as "City" and "Published" are. */
export const AUTOMATIC = 'auto';

/** What a column can be mapped to, besides `extras.NAME`. */
export const TARGETS: readonly Named[] = [
  ...namesWith('headers').filter((name) => FIELDS[name].group !== 'exception'),
  'calendar',
  'visibility',
  'all_day',
  'duration',
  'repeat_until',
  'private',
  'ignore',
];
const LATER_TARGETS = new Set<string>(
  namesWith('csvColumn').filter((name) => FIELDS[name].csvColumn > FIRST_COLUMN_COUNT),
);
const EXTRA = /^extras(?:\.|$)/i;

export function isTarget(name: string): name is Named {
  return TARGETS.some((target) => target === name);
}

/** Columns with the same key cannot be mapped apart. */
export function keyOf(column: string): string {
  return fold(column).replace(/[\s_-]/g, '');
}

/** The user's own choice of fields for columns. */
export class ColumnMap {
  readonly #entries = new Map<string, Entry>();
  readonly #options: Pick<FileOptions, 'asks'>;

  /** @example new ColumnMap({ map: ['Act=title,Notes=ignore'] }).targetsOf(['ACT']) // ['title'] */
  constructor(options: Pick<FileOptions, 'map' | 'columns' | 'asks'>) {
    this.#options = options;
    const { map = [], columns = [] } = options;
    // A column's name may hold commas, so only a comma that follows a whole pair separates.
    for (const pair of map.flatMap((pairs) => pairs.split(/(?<==[^,]*),(?=.*=)/))) {
      const entry = this.#read(pair);
      this.#entries.set(keyOf(entry.column), entry);
    }
    for (const { name, meaning } of columns)
      if (meaning !== '' && meaning !== AUTOMATIC) this.#entries.set(keyOf(name), this.#chosen(name, meaning));
  }

  get isEmpty(): boolean {
    return this.#entries.size === 0;
  }

  targetsOf(columns: readonly string[]): (Target | undefined)[] {
    if (this.isEmpty) return [];
    const keys = columns.map(keyOf);
    const targets = new Map(this.#entriesFor(new Set(keys)).map(({ column, target }) => [keyOf(column), target]));
    return keys.map((key) => targets.get(key));
  }

  /** A mapping that is never used is a slip, and the import would be wrong without it. */
  checkAgainst(columns: readonly string[]): void {
    const keys = new Set(columns.map(keyOf));
    for (const { column, pair } of this.#entriesFor(keys)) {
      if (keys.has(keyOf(column))) continue;
      throw this.#fault(pair, `names a column that the file does not have${didYouMean(column, columns)}`);
    }
  }

  #entriesFor(keys: ReadonlySet<string>): Entry[] {
    return Array.from(this.#entries, ([key, entry]) =>
      entry.otherwise && !keys.has(key) && keys.has(keyOf(entry.otherwise.column)) ? entry.otherwise : entry,
    );
  }

  #chosen(column: string, meaning: string): Entry {
    const pair = `${column}=${meaning}`;
    if (EXTRA.test(meaning)) return { column, target: this.#extra(meaning, pair), pair };
    if (isTarget(meaning)) return { column, target: meaning, pair };
    throw this.#fault(pair, `names no field${didYouMean(meaning, TARGETS)}`);
  }

  /** `FIELD=COLUMN` is understood too. */
  #read(pair: string): Entry {
    const at = pair.lastIndexOf('=');
    const [left, right] = [pair.slice(0, Math.max(at, 0)).trim(), pair.slice(at + 1).trim()];
    const target = right.toLowerCase();
    const reversed = isTarget(left) && right !== '' ? { column: right, target: left, pair } : undefined;
    if (left !== '' && EXTRA.test(right)) return { column: left, target: this.#extra(right, pair), pair };
    // Release 1 read `location=address` backwards and `address=Location` forwards, as it had no such field.
    if (reversed && LATER_TARGETS.has(right))
      return { column: left, target: right as Named, pair, otherwise: reversed };
    if (reversed && !isTarget(LATER_TARGETS.has(left) ? target : right)) return reversed;
    if (left !== '' && isTarget(target)) return { column: left, target, pair };
    const fault = left === '' ? 'is not COLUMN=FIELD' : `names no field${didYouMean(target, TARGETS)}`;
    throw this.#fault(pair, `${fault} (the fields are ${TARGETS.join(', ')}, and extras.NAME for one of your own)`);
  }

  #extra(target: string, pair: string): Target {
    const written = target.replace(EXTRA, '');
    const example = this.#options.asks === 'form' ? ' field, such as "speaker"' : ', as in extras.speaker';
    if (written === '') throw this.#fault(pair, `needs a name for the extra${example}`);
    const extra = extraName(written);
    if (extra instanceof Wrong) throw this.#fault(pair, extra.message);
    return { extra };
  }

  #fault(pair: string, cause: string): UnreadableFile {
    const subject =
      this.#options.asks === 'form'
        ? `the choice for ${quote(pair.replace(/=[^=]*$/, ''))} under "Columns"`
        : spell(this.#options, 'map', pair);
    return new UnreadableFile(`${subject} ${cause}`);
  }
}
