import { fault, type W3cCode } from '../errors.js';
import { NO_NODES } from '../xml/navigate.js';
import { type NodeSet, XmlNode } from '../xml/nodes.js';
import type { Run } from './run.js';
import { describe, EMPTY, type Item, itemsOf, onlyItem, type Sequence } from './sequences.js';
import { toBoolean, type Value } from './values.js';

function precedence(run: Run, a: XmlNode, b: XmlNode): number {
  return a.document === b.document ? a.order - b.order : run.serialOf(a.document) - run.serialOf(b.document);
}

/** Sorts distinct nodes, in place. */
export function inOrder(run: Run, nodes: XmlNode[]): NodeSet {
  let previous: XmlNode | undefined;
  for (const node of nodes) {
    if (previous !== undefined && precedence(run, previous, node) > 0)
      return nodes.sort((a, b) => precedence(run, a, b));
    previous = node;
  }
  return nodes;
}

export function asNodeSet(run: Run, nodes: Iterable<XmlNode>): NodeSet {
  return inOrder(run, [...new Set(nodes)]);
}

const isNode = (item: Item): item is XmlNode => item instanceof XmlNode;

/** The items as they are, if they are all nodes. */
export function onlyNodes(value: Sequence, code: W3cCode = 'XPTY0004'): readonly XmlNode[] {
  const items = itemsOf(value);
  return items.every(isNode)
    ? items
    : fault(code, `expected nodes, but found ${describe(items.find((item) => !isNode(item)) ?? '')}`);
}

export function toNodeSet(run: Run, value: Sequence, code?: W3cCode): NodeSet {
  const nodes = onlyNodes(value, code);
  let previous: XmlNode | undefined;
  for (const node of nodes) {
    if (previous !== undefined && precedence(run, previous, node) >= 0) return asNodeSet(run, nodes);
    previous = node;
  }
  return nodes;
}

/** `intersect`; and with `shared` false, `except`. */
export function sifted(run: Run, left: NodeSet, right: NodeSet, shared: boolean): NodeSet {
  return left.filter((node) => includes(run, right, node) === shared);
}

/** `is`, `<<` and `>>`, which are true where the sign of the nodes' order is as given. */
export function inOrderOf(run: Run, sign: number, left: Sequence, right: Sequence): Sequence {
  const [a, b] = [left, right].map((value) => onlyNodes(onlyItem(value) ?? EMPTY)[0]);
  return a === undefined || b === undefined ? EMPTY : Math.sign(precedence(run, a, b)) === sign;
}

export function union(run: Run, left: NodeSet, right: NodeSet): NodeSet {
  if (left.length === 0) return right;
  if (right.length === 0) return left;
  const merged: XmlNode[] = [];
  let at = 0;
  for (const node of left) {
    for (; at < right.length; at++) {
      const other = right[at];
      if (other === undefined || precedence(run, other, node) > 0) break;
      if (other !== node) merged.push(other);
    }
    merged.push(node);
  }
  for (; at < right.length; at++) {
    const other = right[at];
    if (other !== undefined) merged.push(other);
  }
  return merged;
}

/** A binary search, as node-sets are in document order. */
export function includes(run: Run, nodes: NodeSet, node: XmlNode): boolean {
  let low = 0;
  let high = nodes.length - 1;
  while (low <= high) {
    const middle = (low + high) >> 1;
    const order = precedence(run, nodes[middle] ?? node, node);
    if (order === 0) return true;
    if (order < 0) low = middle + 1;
    else high = middle - 1;
  }
  return false;
}

export function firstOf(nodes: NodeSet): XmlNode | null {
  return nodes.length === 0 ? null : (nodes[0] ?? null);
}

export function earlier(run: Run, best: XmlNode | null, node: XmlNode): XmlNode {
  return best === null || precedence(run, node, best) < 0 ? node : best;
}

/** A predicate whose type was not known when compiling. */
export function holdsAt(value: Value, position: number): boolean {
  return typeof value === 'number' ? value === position : toBoolean(value);
}

/** Applies a predicate that has the same value for every node. */
export function atPosition(nodes: readonly Item[], value: Value): readonly Item[] {
  if (typeof value !== 'number') return toBoolean(value) ? nodes : NO_NODES;
  const node = value >= 1 && value <= nodes.length ? nodes[value - 1] : undefined;
  return node === undefined ? NO_NODES : [node];
}
