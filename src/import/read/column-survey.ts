import { AUTOMATIC, type ColumnMap, isTarget, keyOf, type Target } from '../rows/column-map.js';
import type { Layout } from '../rows/layout.js';
import type { Cell } from '../rows/row.js';
import type { NestedGuard } from './nested-guards.js';

export interface PreviewColumn {
  /** The header or key, as a choice of its meaning has to name it. */
  name: string;
  /** Its first value that is not empty, cut short. */
  sample: string;
  /** What it was read as: a target of `map`, or `AUTOMATIC` if no target says that, or '' if it was not used. */
  meaning: string;
}

const MOST_COLUMNS = 100;
const LONGEST_SAMPLE = 80;

/** By the columns' indexes. Choosing one of these must never turn a column's sense round, as `Published=private` would. */
function meaningsIn({ names, guards, roles, extras }: Layout, targets: readonly (Target | undefined)[]): string[] {
  const meanings: string[] = names.map((_, index) => (targets[index] === 'ignore' ? 'ignore' : ''));
  for (const { column, kind } of guards) meanings[column.index] = kind === 'hides' ? 'private' : AUTOMATIC;
  for (const [role, columns] of roles) {
    if (role === 'former_title') continue;
    for (const { index } of columns) meanings[index] = isTarget(role) ? role : AUTOMATIC;
  }
  for (const [name, columns] of extras) for (const { index } of columns) meanings[index] = `extras.${name}`;
  return meanings;
}

function sampleOf(cell: Cell): string {
  const items = typeof cell === 'string' ? [cell] : cell.slice(0, LONGEST_SAMPLE);
  const text = items.map((item) => (typeof item === 'string' ? item : JSON.stringify(item))).join(', ');
  // By code points, so that no emoji is cut in half.
  return [...text.trim().slice(0, 2 * LONGEST_SAMPLE)].slice(0, LONGEST_SAMPLE).join('');
}

/** Collects a file's columns from its rows. Those that cannot be mapped apart count as one. */
export class ColumnSurvey {
  readonly #columns = new Map<string, PreviewColumn>();
  readonly #layouts = new WeakMap<Layout, (PreviewColumn | undefined)[]>();
  readonly #map: ColumnMap;

  constructor(map: ColumnMap) {
    this.#map = map;
  }

  get columns(): PreviewColumn[] {
    return [...this.#columns.values()];
  }

  /** `leftOut` has the indexes of columns that are not read, whatever the layout says. */
  noteRow(layout: Layout, cells: readonly Cell[], leftOut?: ReadonlySet<number>): void {
    let columns = this.#layouts.get(layout);
    if (columns === undefined) {
      const meanings = meaningsIn(layout, this.#map.targetsOf(layout.names));
      columns = layout.names.map((name, index) =>
        index < (layout.ownCount ?? 0)
          ? undefined
          : this.#note(name, leftOut?.has(index) ? '' : (meanings[index] ?? '')),
      );
      this.#layouts.set(layout, columns);
    }
    for (const [index, column] of columns.entries()) if (column) column.sample ||= sampleOf(cells[index] ?? '');
  }

  noteGuards(guards: readonly NestedGuard[]): void {
    const targets = this.#map.targetsOf(guards.map(({ path }) => path));
    for (const [index, { path, text }] of guards.entries()) {
      // It may be a column of its row too, and then has that one's meaning.
      const known = this.#columns.get(keyOf(path));
      const column = known?.meaning ? known : this.#note(path, targets[index] === 'ignore' ? 'ignore' : AUTOMATIC);
      if (column) column.sample ||= sampleOf(text);
    }
  }

  noteUnused(values: readonly (readonly [name: string, cell: Cell])[]): void {
    for (const [name, cell] of values) {
      const column = this.#note(name, '');
      if (column) column.sample ||= sampleOf(cell);
    }
  }

  #note(name: string, meaning: string): PreviewColumn | undefined {
    const key = keyOf(name);
    const known = this.#columns.get(key);
    if (name === '' || (known === undefined && this.#columns.size >= MOST_COLUMNS)) return undefined;
    const column = known ?? { name, sample: '', meaning };
    // French Outlook has "Début" twice, for the date and for the time, and no one target is right for both.
    if (column.meaning !== meaning) column.meaning = AUTOMATIC;
    this.#columns.set(key, column);
    return column;
  }
}
