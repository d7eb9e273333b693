import { atomicText, toDouble } from '../atomic/cast.js';
import { type Atomic, Decimal, isOfType, Typed, typeNameOf, untyped } from '../atomic/types.js';
import { fault } from '../errors.js';
import { Fragment } from '../output/fragment.js';
import { stringValue } from '../xml/navigate.js';
import { COMMENT, XmlNode } from '../xml/nodes.js';

export type Item = XmlNode | Atomic;
export type Items = readonly Item[];

/** A value of XPath 2.0. One item may stand alone or in an array, and a fragment stands for its root. */
export type Sequence = Item | Items | Fragment;

export const EMPTY: readonly never[] = [];

const NODE_KINDS = ['a document', 'an element', 'an attribute', 'text', 'a comment', 'an instruction', 'a namespace'];

export function isItems(value: Sequence): value is Items {
  return Array.isArray(value);
}

export function itemsOf(value: Sequence): Items {
  if (isItems(value)) return value;
  return value instanceof Fragment ? value.nodes : [value];
}

/** For messages. */
export function describe(value: Sequence): string {
  const items = itemsOf(value);
  const [item] = items;
  if (item === undefined) return 'an empty sequence';
  if (items.length > 1) return `a sequence of ${items.length} items`;
  if (item instanceof XmlNode) return NODE_KINDS[item.type] ?? 'a node';
  return `the xs:${typeNameOf(item)} "${atomicText(item).slice(0, 40)}"`;
}

export function atomizeItem(item: Item): Atomic {
  if (!(item instanceof XmlNode)) return item;
  return item.type >= COMMENT ? item.value : untyped(stringValue(item));
}

export function atomize(value: Sequence): readonly Atomic[] {
  return value instanceof Fragment ? [untyped(value.contents)] : itemsOf(value).map(atomizeItem);
}

export function itemText(item: Item): string {
  if (typeof item === 'string') return item;
  return item instanceof XmlNode ? stringValue(item) : atomicText(item);
}

export function firstItem(value: Sequence): Item | null {
  if (value instanceof Fragment) return value.nodes[0] ?? null;
  return isItems(value) ? (value[0] ?? null) : value;
}

/** Null for the empty sequence. */
export function onlyItem(value: Sequence): Item | null {
  if (isItems(value) && value.length > 1)
    fault('XPTY0004', `expected one item at most, but this is ${describe(value)}`);
  return firstItem(value);
}

/** Null for the empty sequence. */
export function onlyAtomic(value: Sequence): Atomic | null {
  if (typeof value !== 'object') return value;
  if (value instanceof Fragment) return untyped(value.contents);
  const item = onlyItem(value);
  return item === null ? null : atomizeItem(item);
}

/** As XPath 1.0 has it, all items but the first are ignored. */
export function firstText(value: Sequence): string {
  if (typeof value === 'string') return value;
  return value instanceof Fragment ? value.contents : itemText(firstItem(value) ?? '');
}

export function effectiveBoolean(value: Sequence): boolean {
  if (typeof value !== 'object') return Boolean(value);
  if (value instanceof Fragment) return true;
  const item = firstItem(value);
  if (item === null || item instanceof XmlNode) return item !== null;
  if (!isItems(value) || value.length === 1) {
    if (typeof item !== 'object') return Boolean(item);
    if (item instanceof Decimal) return item.units !== 0n;
    if (isOfType(item, 'numeric')) return Boolean(toDouble(item));
    if (item instanceof Typed && !item.type.endsWith('Binary')) return item.value !== '';
  }
  return fault('FORG0006', `${describe(value)} is neither true nor false`);
}

/** `string()` in XPath 2.0. */
export function onlyText(value: Sequence): string {
  return value instanceof Fragment ? value.contents : itemText(onlyItem(value) ?? '');
}
