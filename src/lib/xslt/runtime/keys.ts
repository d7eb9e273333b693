import type { Place } from '../errors.js';
import { NO_NODES, stringValue } from '../xml/navigate.js';
import type { NodeSet, XmlDocument, XmlNode } from '../xml/nodes.js';
import { asNodeSet } from './node-sets.js';
import { circular } from './recursion.js';
import type { Run } from './run.js';
import { isNodeSet, toText, type Value } from './values.js';

/** The nodes of one document by their values for one key. They are added in document order. */
export class KeyIndex {
  complete = false;
  private readonly nodes = new Map<string, XmlNode[]>();

  constructor(
    readonly document: XmlDocument,
    /** The index of the same key for another document. */
    readonly other: KeyIndex | undefined,
  ) {}

  add(node: XmlNode, text: string): void {
    const nodes = this.nodes.get(text);
    if (nodes === undefined) this.nodes.set(text, [node]);
    else if (nodes[nodes.length - 1] !== node) nodes.push(node);
  }

  addAll(node: XmlNode, value: Value): void {
    if (isNodeSet(value)) for (const each of value) this.add(node, stringValue(each));
    else this.add(node, toText(value));
  }

  get(text: string): NodeSet {
    return this.nodes.get(text) ?? NO_NODES;
  }

  getAll(run: Run, value: Value): NodeSet {
    if (!isNodeSet(value)) return this.get(toText(value));
    if (value.length === 1) return this.get(toText(value));
    return asNodeSet(
      run,
      [...new Set(value.map(stringValue))].flatMap((text) => this.get(text)),
    );
  }
}

type Fill = (run: Run, root: XmlNode, index: KeyIndex) => void;

/** Gives the index of a key for a node's document, which is filled at first use. */
export function indexOf(run: Run, { document }: XmlNode, slot: number, fill: Fill, place: Place): KeyIndex {
  const memo = run.memos[slot];
  const latest = memo instanceof KeyIndex ? memo : undefined;
  let index = latest;
  while (index !== undefined && index.document !== document) index = index.other;
  if (index !== undefined) return index.complete ? index : circular(run, 'this key', place);
  index = new KeyIndex(document, latest);
  run.memos[slot] = index;
  fill(run, document.root, index);
  index.complete = true;
  return index;
}
