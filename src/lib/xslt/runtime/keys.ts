import { atomicText } from '../atomic/cast.js';
import type { Collation } from '../atomic/collation.js';
import { AtomicMap } from '../atomic/compare.js';
import type { Atomic } from '../atomic/types.js';
import { fault, type Place } from '../errors.js';
import { Fragment } from '../output/fragment.js';
import { NO_NODES, stringValue } from '../xml/navigate.js';
import { type NodeSet, ROOT, type XmlDocument, XmlNode } from '../xml/nodes.js';
import { asNodeSet } from './node-sets.js';
import { circular } from './recursion.js';
import type { Run } from './run.js';
import { type Item, itemsOf, type Sequence } from './sequences.js';
import { numberText } from './values.js';

/** The nodes of one document by their values for one key. They are added in document order. */
export class KeyIndex {
  complete = false;
  private readonly nodes: Pick<AtomicMap<XmlNode[]>, 'get'> & { set(key: Atomic, nodes: XmlNode[]): unknown };

  constructor(
    private readonly run: Run,
    readonly document: XmlDocument,
    /** The index of the same key for another document. */
    readonly other: KeyIndex | undefined,
    /** Undefined for a key of XSLT 1.0, whose values are all strings. */
    private readonly collation: Collation | undefined,
  ) {
    this.nodes = collation ? new AtomicMap(run, collation) : new Map<Atomic, XmlNode[]>();
  }

  add(node: XmlNode, key: Atomic): void {
    const nodes = this.nodes.get(key);
    if (nodes === undefined) this.nodes.set(key, [node]);
    else if (nodes[nodes.length - 1] !== node) nodes.push(node);
  }

  addAll(node: XmlNode, value: Sequence): void {
    for (const key of this.keysOf(value)) if (!Number.isNaN(key)) this.add(node, key);
  }

  get(key: Atomic): NodeSet {
    return this.nodes.get(key) ?? NO_NODES;
  }

  getAll(value: Sequence): NodeSet {
    const keys = this.keysOf(value);
    if (keys.length === 1) return this.get(keys[0] ?? '');
    const lists = new Set(keys.map((key) => this.get(key)));
    return asNodeSet(this.run, [...lists].flat());
  }

  private keysOf(value: Sequence): Atomic[] {
    return value instanceof Fragment ? [value.contents] : itemsOf(value).map((item) => this.keyOf(item));
  }

  private keyOf(item: Item): Atomic {
    if (item instanceof XmlNode) return stringValue(item);
    if (this.collation) return item;
    return typeof item === 'number' ? numberText(item) : atomicText(item);
  }
}

type Fill = (run: Run, root: XmlNode, index: KeyIndex) => void;

/** Gives the index of a key for a node's document, which is filled at first use. */
export function indexOf(
  run: Run,
  { document }: XmlNode,
  slot: number,
  fill: Fill,
  place: Place,
  collation?: Collation,
): KeyIndex {
  const memo = run.memos[slot];
  const latest = memo instanceof KeyIndex ? memo : undefined;
  let index = latest;
  while (index !== undefined && index.document !== document) index = index.other;
  if (index !== undefined) return index.complete ? index : circular(run, 'this key', place);
  index = new KeyIndex(run, document, latest, collation);
  run.memos[slot] = index;
  fill(run, document.root, index);
  index.complete = true;
  return index;
}

export function inDocument(node: XmlNode): XmlNode {
  return node.document.root.type === ROOT ? node : fault('XTDE1270', 'key() needs a tree with a document at its top');
}

/** The third argument of `key()`. */
export function within(top: XmlNode, nodes: NodeSet): NodeSet {
  return top.type === ROOT ? nodes : nodes.filter(({ order }) => order >= top.order && order <= top.end);
}
