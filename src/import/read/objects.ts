import { isRecord } from '../../lib/validation/field.js';
import { FIELD_NAMES, FIELDS } from '../../model/fields.js';
import { type ReadOptions, spell } from '../options.js';
import type { Json, WrappedItem } from '../producers/producer.js';
import { ProducerReader } from '../producers/reader.js';
import { recognise, unwrap } from '../producers/recognise.js';
import { traceOfFound } from '../producers/single.js';
import { textOf } from '../producers/values.js';
import type { ColumnMap } from '../rows/column-map.js';
import { layOut, type Origin } from '../rows/layout.js';
import type { Row } from '../rows/row.js';
import { doubtAboutDescription } from '../rows/text.js';
import type { Aside, Candidate, Notice } from '../stages.js';
import type { ColumnSurvey } from './column-survey.js';
import { flatten, Keys, unreadItem } from './keys.js';
import { guardsAround, guardsInside, Ticks } from './nested-guards.js';
import { originOfObject } from './origin.js';
import { RowByRow } from './row-by-row.js';

const ARCHIVE_KEYS = new Set<string>(FIELD_NAMES.filter((name) => FIELDS[name].group !== 'occurrence'));
const PROGRESS_EVERY = 100;

function asRow(place: string, object: Json, origin: Origin, keys: Keys): Row | Notice {
  const hasOwnExtras = origin !== 'other' && isRecord(object.extras);
  return keys.row(place, flatten(hasOwnExtras ? { ...object, extras: JSON.stringify(object.extras) } : object), origin);
}

/** Reading the row tells which event it may be, and whether it is private. */
function untitled(row: Row, value: unknown, rows: RowByRow, options: ReadOptions): Notice {
  const found = rows.peek(row);
  if (found?.kind === 'skipped' && found.trace?.isPrivate) return found;
  const remedy =
    options.asks === 'form'
      ? 'choose the column that holds the titles under "Columns"'
      : `name the key with ${spell(options, 'map', 'KEY=title')}`;
  const cause = `it has no title: ${remedy}`;
  const notice = unreadItem(row.place, cause, JSON.stringify(value));
  return { ...notice, trace: { ...notice.trace, ...traceOfFound(found) } };
}

function archived(place: string, object: Json, keys: Keys): Row | Candidate | Notice {
  if (Object.hasOwn(object, 'series_id')) {
    const cause = 'it is one occurrence of a series: import the series, from /events or an export';
    return { kind: 'skipped', place, cause, trace: { uid: textOf(object.uid), title: textOf(object.title) } };
  }
  const others = Object.keys(object).filter((key) => !ARCHIVE_KEYS.has(key));
  // A key such as "private" was added by hand, and counts.
  if (others.some((key) => layOut([key], keys.map).unused.length === 0)) return asRow(place, object, 'export', keys);
  keys.noteUnused(others);
  keys.survey?.noteUnused(flatten(Object.fromEntries(others.map((key) => [key, object[key]]))));
  const fields =
    others.length === 0 ? object : Object.fromEntries(Object.entries(object).filter(([key]) => ARCHIVE_KEYS.has(key)));
  const warning = doubtAboutDescription(fields, keys.options.limits.description);
  return { kind: 'candidate', place, fields, isExported: true, warning };
}

function readObject({ place, value, wrapper = {} }: WrappedItem, keys: Keys, ticks?: Ticks): Row | Candidate | Notice {
  if (!isRecord(value))
    return unreadItem(place, 'it is not an object with the fields of an event', JSON.stringify(value) ?? '');
  const origin = originOfObject(value, keys.map);
  if (origin === 'export') return keys.map.isEmpty ? archived(place, value, keys) : asRow(place, value, origin, keys);
  const guards = [
    ...(origin === 'api' ? [] : guardsInside(value)),
    ...guardsAround(wrapper),
    ...(ticks?.lackedBy(value) ?? []),
  ];
  return keys.guarded(asRow(place, value, origin, keys), guards);
}

/**
 * Objects as rows, whose keys are the headers. Handbill's own events pass through as they are, and those of a product
 * that we know are read by its rules.
 * @example readRows(() => objectRows(() => jsonItems(bytes), map, options), options)
 */
export function* objectRows(
  items: () => Iterable<WrappedItem | Aside>,
  map: ColumnMap,
  options: ReadOptions,
  survey?: ColumnSurvey,
): Generator<Row | Candidate | Aside> {
  const keys = new Keys(map, options, survey);
  function* asWritten(): Generator<Row | Candidate | Notice> {
    const unreported = new Keys(map, options);
    for (const item of items())
      if (item.kind === 'item') yield readObject({ ...item, value: unwrap(item.value) }, unreported);
  }
  const untitledRows = new RowByRow(asWritten, options);
  const producers = new ProducerReader(keys, asWritten);
  const ticks = new Ticks();
  // `recognise` reads some hundred items ahead, so the first ones are judged by those too.
  function* noted(): Generator<WrappedItem | Aside> {
    for (const item of items()) {
      if (item.kind === 'item') ticks.note(unwrap(item.value));
      yield item;
    }
  }
  let count = 0;
  for (const item of recognise(noted())) {
    if (item.kind !== 'item') {
      yield item;
      continue;
    }
    if (count++ % PROGRESS_EVERY === 0) yield { kind: 'progress', share: item.share };
    if (item.producer !== undefined) {
      yield* producers.read(item, item.producer);
      continue;
    }
    const found = readObject(item, keys, ticks);
    yield found.kind === 'row' && !found.has('title') ? untitled(found, item.value, untitledRows, options) : found;
  }
  yield* producers.finish();
  yield* keys.finish();
}
