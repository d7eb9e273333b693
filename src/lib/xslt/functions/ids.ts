import { fault, type W3cCode } from '../errors.js';
import { asNodeSet } from '../runtime/node-sets.js';
import type { Run } from '../runtime/run.js';
import { isNCName, words, XML_ID } from '../xml/names.js';
import { attributeNodes, nextLinked } from '../xml/navigate.js';
import { type NodeSet, ROOT, type XmlDocument, type XmlNode } from '../xml/nodes.js';

interface IdIndex {
  readonly elements: Map<string, XmlNode>;
  readonly references: Map<string, XmlNode[]>;
}

/** Made at first use, so that a temporary tree has IDs too, and parsing pays nothing for references. */
const indexes = new WeakMap<XmlDocument, IdIndex>();

/** The tree of a node, which must have a document node at its top. */
export function wholeDocument({ document }: XmlNode, code: W3cCode): XmlDocument {
  return document.root.type === ROOT ? document : fault(code, 'this node is in a tree that has no document node');
}

function makeIndex(run: Run, { root, attributeRules }: XmlDocument): IdIndex {
  const index: IdIndex = { elements: new Map(), references: new Map() };
  for (let node = root.first; node !== null; node = nextLinked(node, null)) {
    run.tick();
    const rules = attributeRules?.get(node.name.qualified);
    for (const [at, { name, value }] of node.attributes.entries()) {
      const type = name.key === XML_ID ? 'ID' : rules?.get(name.qualified)?.type;
      if (type === 'ID' && !index.elements.has(value.trim())) index.elements.set(value.trim(), node);
      const attribute = type?.startsWith('IDREF') && attributeNodes(node)[at];
      if (!attribute) continue;
      for (const id of words(value)) {
        if (!index.references.get(id)?.push(attribute)) index.references.set(id, [attribute]);
      }
    }
  }
  return index;
}

function indexFor(run: Run, node: XmlNode): IdIndex {
  const document = wholeDocument(node, 'FODC0001');
  const index = indexes.get(document) ?? makeIndex(run, document);
  indexes.set(document, index);
  return index;
}

export function elementsWithIds(run: Run, lists: readonly string[], node: XmlNode): NodeSet {
  const { elements } = indexFor(run, node);
  const found = new Set<XmlNode>();
  for (const list of lists) {
    for (const id of words(list)) {
      run.tick();
      const element = elements.get(id);
      if (element && isNCName(id)) found.add(element);
    }
  }
  return asNodeSet(run, found);
}

export function referencesTo(run: Run, ids: readonly string[], node: XmlNode): NodeSet {
  const { references } = indexFor(run, node);
  const distinct = new Set(ids.map((id) => id.trim()));
  return asNodeSet(
    run,
    [...distinct].flatMap((id) => (isNCName(id) && references.get(id)) || []),
  );
}
