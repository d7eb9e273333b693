import { BoundedMap } from '../../lib/bounded-map.js';
import { isRecord } from '../../lib/validation/field.js';
import { FIELD_NAMES, FIELDS } from '../../model/fields.js';
import { type ReadOptions, spell } from '../options.js';
import type { ColumnMap } from '../rows/column-map.js';
import { type Layout, layOut, type Origin } from '../rows/layout.js';
import { hasDates, noDates, unusedColumns } from '../rows/notices.js';
import { type Cell, Row } from '../rows/row.js';
import { doubtAboutDescription } from '../rows/text.js';
import type { Aside, Candidate, Item } from '../stages.js';
import { originOfObject } from './origin.js';

const ARCHIVE_KEYS = new Set<string>(FIELD_NAMES.filter((name) => FIELDS[name].group !== 'occurrence'));
const DEEPEST_KEY = 3;
const MOST_LAYOUTS = 1000;
const MOST_KEYS = 2000;
const PROGRESS_EVERY = 100;

/** `{"venue": {"name": "Hall"}}` is a column named `venue.name`. */
function flatten(object: Record<string, unknown>, prefix = '', depth = 1): [string, Cell][] {
  return Object.entries(object).flatMap(([key, value]): [string, Cell][] => {
    if (isRecord(value))
      return depth < DEEPEST_KEY ? flatten(value, `${prefix}${key}.`, depth + 1) : [[prefix + key, [value]]];
    return [[prefix + key, Array.isArray(value) ? value : String(value ?? '').trim()]];
  });
}

/** Objects of one file, as rows. Their unused keys are reported together, at its end. */
class Objects {
  readonly #layouts = new BoundedMap<string, Layout>(MOST_LAYOUTS);
  readonly #keys = new Set<string>();
  readonly #unused = new Set<string>();
  #isAnyDated: boolean | undefined;

  constructor(
    readonly map: ColumnMap,
    readonly options: ReadOptions,
  ) {}

  *read(place: string, value: unknown): Generator<Row | Candidate | Aside> {
    const object = isRecord(value) && isRecord(value.event) && Object.keys(value).length === 1 ? value.event : value;
    if (!isRecord(object)) {
      yield { kind: 'skipped', place, cause: 'it is not an object with the fields of an event' };
      return;
    }
    const origin = originOfObject(object, this.map);
    yield* origin === 'export' && this.map.isEmpty ? this.#archived(place, object) : this.#asRow(place, object, origin);
  }

  *finish(): Generator<Aside> {
    this.map.checkAgainst([...this.#keys]);
    if (this.#unused.size > 0) yield unusedColumns([...this.#unused], this.options);
    if (this.#isAnyDated === false) yield noDates('file', this.options);
  }

  *#archived(place: string, object: Record<string, unknown>): Generator<Row | Candidate | Aside> {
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
      yield* this.#asRow(place, object, 'export');
      return;
    }
    for (const key of others) this.#unused.add(key);
    const fields =
      others.length === 0
        ? object
        : Object.fromEntries(Object.entries(object).filter(([key]) => ARCHIVE_KEYS.has(key)));
    const warning = doubtAboutDescription(fields, this.options.limits.description);
    yield { kind: 'candidate', place, fields, isExported: true, warning };
  }

  *#asRow(place: string, object: Record<string, unknown>, origin: Origin): Generator<Row | Candidate | Aside> {
    const hasOwnExtras = origin !== 'other' && isRecord(object.extras);
    const entries = flatten(hasOwnExtras ? { ...object, extras: JSON.stringify(object.extras) } : object);
    if (entries.length > MOST_KEYS) {
      yield { kind: 'skipped', place, cause: `it has over ${MOST_KEYS} keys` };
      return;
    }
    const names = entries.map(([name]) => name);
    const signature = origin + JSON.stringify(names);
    let layout = this.#layouts.get(signature);
    if (layout === undefined) {
      layout = layOut(names, this.map, origin);
      this.#layouts.set(signature, layout);
      this.#isAnyDated ||= hasDates(layout);
      if (!this.map.isEmpty) for (const name of names) this.#keys.add(name);
      for (const { name } of layout.unused) this.#unused.add(name);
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
}

/**
 * Objects as rows, whose keys are the headers. Handbill's own events pass through as they are.
 * @example readRows(() => objectRows(jsonItems(bytes), map, options), options)
 */
export function* objectRows(
  items: Iterable<Item | Aside>,
  map: ColumnMap,
  options: ReadOptions,
): Generator<Row | Candidate | Aside> {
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
