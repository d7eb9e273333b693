import { type Collation, collationFor } from '../atomic/collation.js';
import { AtomicMap, isEqual, sortOrder } from '../atomic/compare.js';
import type { Atomic, QName } from '../atomic/types.js';
import { fault, type W3cCode, XsltError } from '../errors.js';
import { OutputBuffer } from '../output/buffer.js';
import { codeNamed, Raised } from '../runtime/errors.js';
import type { Run } from '../runtime/run.js';
import { atomizeItem, describe, type Items, itemText } from '../runtime/sequences.js';
import { deepEqual } from './deep-equal.js';
import { fn, type StandardLibrary } from './standard.js';

function indexOf(run: Run, values: readonly Atomic[], sought: Atomic, collation: Collation): bigint[] {
  const positions: bigint[] = [];
  for (const [at, value] of values.entries()) {
    run.tick();
    if (isEqual(run, value, sought, collation)) positions.push(BigInt(at + 1));
  }
  return positions;
}

function distinctValues(run: Run, values: readonly Atomic[], collation: Collation): Atomic[] {
  const seen = new AtomicMap<true>(run, collation);
  return values.filter((value) => {
    run.tick();
    if (seen.get(value)) return false;
    seen.set(value, true);
    return true;
  });
}

function insertBefore(run: Run, items: Items, position: bigint, inserted: Items): Items {
  run.allowItems(items.length + inserted.length);
  const at = Math.max(Number(position) - 1, 0);
  return items.slice(0, at).concat(inserted, items.slice(at));
}

function remove(items: Items, position: bigint): Items {
  return position < 1n ? items : items.toSpliced(Number(position) - 1, 1);
}

function subsequence(items: Items, start: number, length?: number): Items {
  const first = Math.round(start) - 1;
  const from = Math.max(first, 0);
  const to = length === undefined ? items.length : first + Math.round(length);
  return to > from ? items.slice(from, to) : [];
}

/** Only here may the URI of a collation be an empty sequence, which stands for the default one. */
function sort(run: Run, items: Items, uri: string | null | undefined, byDefault: Collation): Items {
  const collation = typeof uri === 'string' ? collationFor(uri) : byDefault;
  const keyed = items.map((item) => {
    run.tick();
    return { item, key: atomizeItem(item) };
  });
  keyed.sort((a, b) => {
    run.tick();
    return sortOrder(run, a.key, b.key, collation, 'XPTY0004');
  });
  return keyed.map(({ item }) => item);
}

function counted(items: Items, least: number, most: number, code: W3cCode, wanted: string): Items {
  if (items.length >= least && items.length <= most) return items;
  return fault(code, `expected ${wanted}, but this is ${describe(items)}`);
}

function error(code?: QName | null, description = 'the stylesheet called error()', value: Items = []): never {
  const name = code?.name;
  const w3cCode = name ? codeNamed(name) : 'FOER0000';
  throw new XsltError('terminated', description, undefined, { w3cCode, cause: new Raised(name, value) });
}

function trace(run: Run, items: Items, label?: string): Items {
  const message = new OutputBuffer(run, label === undefined ? '' : `${label}: `);
  for (const [at, item] of items.entries()) message.write(at === 0 ? itemText(item) : `, ${itemText(item)}`);
  run.message(items.length === 0 ? `${message.contents}()` : message.contents, run.place);
  return items;
}

export const SEQUENCES: StandardLibrary = {
  data: fn('anyAtomicType*', 'anyAtomicType*.', (values: Items) => values),
  'index-of': fn('integer*', 'run anyAtomicType* anyAtomicType collation', indexOf),
  'distinct-values': fn('anyAtomicType*', 'run anyAtomicType* collation', distinctValues),
  'insert-before': fn('item*', 'run item* integer item*', insertBefore),
  remove: fn('item*', 'item* integer', remove),
  reverse: fn('item*', 'item*', (items: Items) => items.toReversed()),
  subsequence: fn('item*', 'item* double double=', subsequence),
  unordered: fn('item*', 'item*', (items: Items) => items),
  head: fn('item?', 'item*', (items: Items) => items[0] ?? null),
  tail: fn('item*', 'item*', (items: Items) => items.slice(1)),
  sort: fn('item*', 'run item* string?= collation', sort),
  'zero-or-one': fn(
    'item?',
    'item*',
    (items: Items) => counted(items, 0, 1, 'FORG0003', 'one item at most')[0] ?? null,
  ),
  'one-or-more': fn('item+', 'item*', (items: Items) => counted(items, 1, Infinity, 'FORG0004', 'one item or more')),
  'exactly-one': fn('item', 'item*', (items: Items) => counted(items, 1, 1, 'FORG0005', 'exactly one item')[0]),
  'deep-equal': fn('boolean', 'run item* item* collation', deepEqual),
  error: fn('item*', 'QName?= string= item*=', error),
  trace: fn('item*', 'run item* string=', trace),
};
