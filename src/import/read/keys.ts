import { BoundedMap } from '../../lib/bounded-map.js';
import { isRecord } from '../../lib/validation/field.js';
import type { ReadOptions } from '../options.js';
import type { ColumnMap } from '../rows/column-map.js';
import { type Layout, layOut, type Origin } from '../rows/layout.js';
import { hasDates, noDates, unusedColumns } from '../rows/notices.js';
import { type Cell, Row } from '../rows/row.js';
import type { Notice } from '../stages.js';
import type { ColumnSurvey } from './column-survey.js';
import type { NestedGuard } from './nested-guards.js';

export type Column = [name: string, cell: Cell];

const DEEPEST_KEY = 3;
const MOST_LAYOUTS = 1000;
const MOST_KEYS = 2000;
const LONGEST_TRACE = 2000;
/** Programs also put coordinates, or an editor's blocks, under these. That must not cost the event. */
const WORDED = ['location', 'description'] as const;

function isText(cell: Cell): boolean {
  return typeof cell === 'string' || cell.every((item) => typeof (isRecord(item) ? item.name : item) === 'string');
}

/** `{"venue": {"name": "Hall"}}` is a column named `venue.name`. */
export function flatten(object: Record<string, unknown>, prefix = '', depth = 1): Column[] {
  return Object.entries(object).flatMap(([key, value]): Column[] => {
    if (isRecord(value))
      return depth < DEEPEST_KEY ? flatten(value, `${prefix}${key}.`, depth + 1) : [[prefix + key, [value]]];
    return [[prefix + key, Array.isArray(value) ? value : String(value ?? '').trim()]];
  });
}

/** The notice for an item that could not be split into its values. */
export function unreadItem(place: string, cause: string, text: string): Notice {
  return { kind: 'skipped', place, cause, trace: { text: text.slice(0, LONGEST_TRACE) } };
}

/** The keys of one file's objects, as the headers of rows. The unused ones are reported together, at its end. */
export class Keys {
  readonly #layouts = new BoundedMap<string, Layout>(MOST_LAYOUTS);
  readonly #all = new Set<string>();
  readonly #unused = new Set<string>();
  #isAnyDated: boolean | undefined;

  constructor(
    readonly map: ColumnMap,
    readonly options: ReadOptions,
    readonly survey?: ColumnSurvey,
  ) {}

  /** The first `ownCount` columns are not the file's. The report is not about them. */
  row(place: string, columns: readonly Column[], origin: Origin, ownCount = 0): Row | Notice {
    if (columns.length > MOST_KEYS)
      return unreadItem(place, `it has over ${MOST_KEYS} keys`, JSON.stringify(columns.slice(0, MOST_KEYS)));
    const names = columns.map(([name]) => name);
    const signature = origin + ownCount + JSON.stringify(names);
    let layout = this.#layouts.get(signature);
    if (layout === undefined) {
      layout = { ...layOut(names, this.map, origin), ownCount };
      this.#layouts.set(signature, layout);
      if (ownCount === 0) this.#isAnyDated ||= hasDates(layout);
      this.noteKnown(names.slice(ownCount));
      this.noteUnused(layout.unused.flatMap(({ index, name }) => (index < ownCount ? [] : name)));
    }
    const cells = columns.map(([, cell]) => cell);
    this.survey?.noteRow(layout, cells);
    for (const role of WORDED) {
      for (const { index, name } of layout.roles.get(role) ?? []) {
        if (isText(cells[index] ?? '')) continue;
        cells[index] = '';
        this.noteUnused([name]);
      }
    }
    return new Row(place, layout, cells);
  }

  /** The row, held back also by values that are no columns of it, unless the user has said to ignore them. */
  guarded(row: Row | Notice, nested: readonly NestedGuard[]): Row | Notice {
    if (row.kind !== 'row' || nested.length === 0) return row;
    const { place, layout, cells } = row;
    const paths = nested.map(({ path }) => path);
    const targets = this.map.targetsOf(paths);
    this.noteKnown(paths);
    this.survey?.noteGuards(nested);
    const guards = nested.flatMap(({ path, kind }, index) =>
      targets[index] === 'ignore' ? [] : { kind, column: { index: cells.length + index, name: path } },
    );
    const texts = nested.map(({ text }) => text);
    return new Row(place, { ...layout, guards: [...layout.guards, ...guards] }, [...cells, ...texts]);
  }

  /** Keys that `map` may name. */
  noteKnown(names: readonly string[]): void {
    if (!this.map.isEmpty) for (const name of names) this.#all.add(name);
  }

  noteUnused(names: readonly string[]): void {
    for (const name of names) this.#unused.add(name);
  }

  *finish(): Generator<Notice> {
    this.map.checkAgainst([...this.#all]);
    if (this.#unused.size > 0) yield unusedColumns([...this.#unused], this.options);
    if (this.#isAnyDated === false) yield noDates('file', this.options);
  }
}
