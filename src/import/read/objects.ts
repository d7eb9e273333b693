import { type Reading, type ReadOptions, spell } from '../options.js';
import type { ColumnMap } from '../rows/column-map.js';
import { type Layout, layOut } from '../rows/layout.js';
import { hasDates, noDates, unusedColumn } from '../rows/notices.js';
import { type Cell, Row } from '../rows/row.js';

/** A value from a JSON or XML list. */
export interface Item {
  kind: 'item';
  place: string;
  value: unknown;
  /** How much of the file is read. */
  share: number;
}

/** No other program writes all of these. */
const ARCHIVE_MARKS = ['id', 'uid', 'title', 'date', 'start_time', 'time_zone', 'created_at', 'updated_at'];
const ARCHIVE_KEYS = new Set([
  ...ARCHIVE_MARKS,
  ...['end_date', 'end_time', 'starts_at', 'ends_at', 'location', 'description', 'url', 'status', 'tags'],
  ...['recurrence', 'added_dates', 'removed_dates', 'overrides', 'sequence'],
]);
const DEEPEST_KEY = 3;
const MOST_LAYOUTS = 1000;
const MOST_KEYS = 2000;
const PROGRESS_EVERY = 100;

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** `{"venue": {"name": "Hall"}}` is a column named `venue.name`. */
function flatten(object: Record<string, unknown>, prefix = '', depth = 1): [string, Cell][] {
  return Object.entries(object).flatMap(([key, value]): [string, Cell][] => {
    if (isObject(value))
      return depth < DEEPEST_KEY ? flatten(value, `${prefix}${key}.`, depth + 1) : [[prefix + key, [value]]];
    return [[prefix + key, Array.isArray(value) ? value : String(value ?? '').trim()]];
  });
}

/** Objects of one file, as rows. Each unused key is reported once. */
class Objects {
  readonly #layouts = new Map<string, Layout>();
  readonly #keys = new Set<string>();
  readonly #reported = new Set<string>();
  #isAnyDated: boolean | undefined;

  constructor(
    readonly map: ColumnMap,
    readonly options: ReadOptions,
  ) {}

  *read(place: string, value: unknown): Generator<Row | Reading> {
    const object = isObject(value) && isObject(value.event) && Object.keys(value).length === 1 ? value.event : value;
    if (!isObject(object)) yield { kind: 'skipped', place, cause: 'it is not an object with the fields of an event' };
    else if (this.map.isEmpty && ARCHIVE_MARKS.every((key) => Object.hasOwn(object, key)))
      yield* this.#archived(place, object);
    else yield* this.#foreign(place, flatten(object));
  }

  *finish(): Generator<Reading> {
    this.map.checkAgainst([...this.#keys]);
    if (this.#isAnyDated === false) yield noDates('file', this.options);
  }

  *#archived(place: string, object: Record<string, unknown>): Generator<Row | Reading> {
    if (Object.hasOwn(object, 'series_id')) {
      yield {
        kind: 'skipped',
        place,
        cause: 'it is one occurrence of a series: import the series, from /events or an export',
      };
      return;
    }
    const others = Object.keys(object).filter((key) => !ARCHIVE_KEYS.has(key));
    if (others.some((key) => layOut([key], this.map).unused.length === 0)) {
      // A key such as "private" was added by hand, and counts.
      yield* this.#foreign(place, flatten(object));
      return;
    }
    yield* this.#unused(others);
    const fields =
      others.length === 0
        ? object
        : Object.fromEntries(Object.entries(object).filter(([key]) => ARCHIVE_KEYS.has(key)));
    yield { kind: 'archived', place, fields };
  }

  *#foreign(place: string, entries: [string, Cell][]): Generator<Row | Reading> {
    if (entries.length > MOST_KEYS) {
      yield { kind: 'skipped', place, cause: `it has over ${MOST_KEYS} keys` };
      return;
    }
    const names = entries.map(([name]) => name);
    const signature = JSON.stringify(names);
    let layout = this.#layouts.get(signature);
    if (layout === undefined) {
      layout = layOut(names, this.map);
      if (this.#layouts.size >= MOST_LAYOUTS) this.#layouts.clear();
      this.#layouts.set(signature, layout);
      this.#isAnyDated ||= hasDates(layout);
      if (!this.map.isEmpty) for (const name of names) this.#keys.add(name);
      yield* this.#unused(layout.unused.map(({ name }) => name));
    }
    if (layout.roles.has('title'))
      yield new Row(
        place,
        layout,
        entries.map(([, cell]) => cell),
      );
    else
      yield {
        kind: 'skipped',
        place,
        cause: `it has no title: name the key with ${spell(this.options, 'map', 'KEY=title')}`,
      };
  }

  *#unused(names: readonly string[]): Generator<Reading> {
    for (const name of names) {
      if (!this.#reported.has(name)) yield unusedColumn(name);
      this.#reported.add(name);
    }
  }
}

/**
 * Objects as rows, whose keys are the headers. Handbill's own events pass through as they are.
 * @example readRows(() => objectRows(jsonItems(bytes), map, options), options)
 */
export function* objectRows(
  items: Iterable<Item | Reading>,
  map: ColumnMap,
  options: ReadOptions,
): Generator<Row | Reading> {
  const objects = new Objects(map, options);
  let count = 0;
  for (const item of items) {
    if (item.kind !== 'item') {
      yield item;
      continue;
    }
    if (count++ % PROGRESS_EVERY === 0) yield { kind: 'progress', share: item.share };
    yield* objects.read(item.place, item.value);
  }
  yield* objects.finish();
}
