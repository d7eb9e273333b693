import { fault } from '../errors.js';
import { OutputBuffer } from '../output/buffer.js';
import { Fragment } from '../output/fragment.js';
import { stringValue } from '../xml/navigate.js';
import { TEXT, XmlNode } from '../xml/nodes.js';
import { toNodeSet } from './node-sets.js';
import type { Run } from './run.js';
import { type Item, type Items, isItems, itemsOf, itemText, type Sequence } from './sequences.js';

// The expressions of XPath 2.0 that make sequences or go through them.

export type Each<Result> = (item: Item, position: number, size: number) => Result;

function append(run: Run, items: Item[], value: Sequence): void {
  if (!isItems(value) && !(value instanceof Fragment)) items.push(value);
  else {
    const more = itemsOf(value);
    run.allowItems(items.length + more.length);
    run.fuel -= more.length >> 6;
    for (const item of more) items.push(item);
  }
  run.tick();
}

export function concatenate(run: Run, ...parts: Sequence[]): Items {
  const items: Item[] = [];
  for (const part of parts) append(run, items, part);
  return items;
}

export function range(run: Run, first: bigint | null, last: bigint | null): Items {
  const items: bigint[] = [];
  if (first === null || last === null) return items;
  run.allowItems(Number(last - first));
  for (let at = first; at <= last; at++) {
    run.tick();
    items.push(at);
  }
  return items;
}

/** `for` and `!`. */
export function mapItems(run: Run, value: Sequence, each: Each<Sequence>): Items {
  const given = itemsOf(value);
  const items: Item[] = [];
  let position = 0;
  for (const item of given) append(run, items, each(item, ++position, given.length));
  return items;
}

/** `/` before an expression that may give nodes or atomic values. */
export function mapNodes(run: Run, nodes: Items, each: Each<Sequence>): Items {
  const items = mapItems(run, nodes, each);
  const makesNodes = items[0] instanceof XmlNode;
  if (items.some((item) => item instanceof XmlNode !== makesNodes))
    fault('XPTY0018', 'the last step of this path gives both nodes and atomic values');
  return makesNodes ? toNodeSet(run, items) : items;
}

/** `some`; and with `wanted` false, the opposite of `every`. */
export function someItem(run: Run, value: Sequence, wanted: boolean, holds: (item: Item) => boolean): boolean {
  for (const item of itemsOf(value)) {
    run.tick();
    if (holds(item) === wanted) return true;
  }
  return false;
}

/** The text of the items. Adjacent text nodes count as one, and empty ones as none. */
export function joinItems(run: Run, value: Sequence, separator: string): string {
  if (value instanceof Fragment) return value.contents;
  if (!isItems(value)) return itemText(value);
  if (value.length <= 1) return itemText(value[0] ?? '');
  const result = new OutputBuffer(run);
  let last: 'none' | 'text' | 'other' = 'none';
  for (const item of value) {
    run.tick();
    const isText = item instanceof XmlNode && item.type === TEXT;
    if (isText && item.value === '') continue;
    if (last === 'other' || (last === 'text' && !isText)) result.write(separator);
    result.write(itemText(item));
    last = isText ? 'text' : 'other';
  }
  return result.contents;
}

/** `joinItems` for a path as plain as `title`. */
export function joinChildren(run: Run, parent: XmlNode, key: string, separator: string): string {
  let text: string | undefined;
  for (let child = parent.first; child !== null; child = child.next) {
    if (child.name.key === key)
      text = text === undefined ? stringValue(child) : run.fit(text + separator + stringValue(child));
  }
  return text ?? '';
}
