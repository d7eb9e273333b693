import { QName, Typed } from '../atomic/types.js';
import { asNodeSet } from '../runtime/node-sets.js';
import type { Run } from '../runtime/run.js';
import { XmlName } from '../xml/names.js';
import { childNodes, isContainer } from '../xml/navigate.js';
import { ATTRIBUTE, COMMENT, ELEMENT, INSTRUCTION, NAMESPACE, type NodeSet, ROOT, type XmlNode } from '../xml/nodes.js';
import { FUNCTIONS_NAMESPACE } from '../xpath/names.js';
import { generateId, lang } from './core.js';
import { elementsWithIds, referencesTo, wholeDocument } from './ids.js';
import { fn, type StandardFunction, type StandardLibrary } from './standard.js';
import { anyUri, baseUriOf, documentUriOf } from './uris.js';

/** A function of one node, by default the context node. */
function accessor(result: string, call: (node: XmlNode | null) => unknown): StandardFunction {
  return fn(result, 'node?.', call);
}

function nodeName(node: XmlNode | null): QName | null {
  if (node === null || node.name.local === '') return null;
  return new QName(node.type === INSTRUCTION ? new XmlName(node.name.local) : node.name);
}

function isAncestor(node: XmlNode | undefined, of: XmlNode | undefined): boolean {
  return node !== undefined && of?.document === node.document && node.order < of.order && of.order <= node.end;
}

function innermost(run: Run, nodes: NodeSet): NodeSet {
  return asNodeSet(run, nodes).filter((node, at, all) => !isAncestor(node, all[at + 1]));
}

function outermost(run: Run, nodes: NodeSet): NodeSet {
  const kept: XmlNode[] = [];
  for (const node of asNodeSet(run, nodes)) if (!isAncestor(kept.at(-1), node)) kept.push(node);
  return kept;
}

function stepTo(node: XmlNode, parent: XmlNode): string {
  const { type, name } = node;
  const expanded = `Q{${name.namespace}}${name.local}`;
  if (type === ATTRIBUTE) return `@${name.namespace === '' ? name.local : expanded}`;
  if (type === NAMESPACE) return `namespace::${name.local || `*[Q{${FUNCTIONS_NAMESPACE}}local-name()=""]`}`;
  const alike = childNodes(parent).filter((other) => other.type === type && other.name.key === name.key);
  const position = `[${alike.indexOf(node) + 1}]`;
  if (type === ELEMENT) return expanded + position;
  if (type === INSTRUCTION) return `processing-instruction(${name.local})${position}`;
  return (type === COMMENT ? 'comment()' : 'text()') + position;
}

function path(run: Run, node: XmlNode | null): string | null {
  if (node === null) return null;
  let steps = '';
  for (let up = node; up.parent !== null; up = up.parent) {
    run.tick();
    steps = run.fit(`/${stepTo(up, up.parent)}${steps}`);
  }
  return node.document.root.type === ROOT ? steps || '/' : `Q{${FUNCTIONS_NAMESPACE}}root()${steps}`;
}

function entityUri(name: string, node: XmlNode): Typed {
  return new Typed('anyURI', wholeDocument(node, 'XTDE1370').unparsedEntities?.get(name)?.uri ?? '');
}

function entityPublicId(name: string, node: XmlNode): string {
  return wholeDocument(node, 'XTDE1380').unparsedEntities?.get(name)?.publicId ?? '';
}

export const NODES: StandardLibrary = {
  name: accessor('string', (node) => node?.name.qualified ?? ''),
  'local-name': accessor('string', (node) => node?.name.local ?? ''),
  'namespace-uri': accessor('anyURI', (node) => new Typed('anyURI', node?.name.namespace ?? '')),
  'node-name': accessor('QName?', nodeName),
  nilled: accessor('boolean?', (node) => (node?.type === ELEMENT ? false : null)),
  root: accessor('node?', (node) => node?.document.root ?? null),
  'has-children': accessor('boolean', (node) => node !== null && isContainer(node) && childNodes(node).length > 0),
  'base-uri': fn('anyURI?', 'run node?.', (run: Run, node: XmlNode | null) => anyUri(node && baseUriOf(run, node))),
  'document-uri': fn('anyURI?', 'run node?.', (run: Run, node: XmlNode | null) =>
    anyUri(node && documentUriOf(run, node)),
  ),
  lang: fn('boolean', 'text node.', (wanted: string, node: XmlNode) => lang(node, wanted)),
  id: fn('element*', 'run string* node.', elementsWithIds),
  // These two differ only where a schema makes an element's content an ID.
  'element-with-id': fn('element*', 'run string* node.', elementsWithIds),
  idref: fn('node*', 'run string* node.', referencesTo),
  'generate-id': fn('string', 'run node?.', generateId),
  innermost: fn('node*', 'run node*', innermost),
  outermost: fn('node*', 'run node*', outermost),
  path: fn('string?', 'run node?.', path),
  'unparsed-entity-uri': fn('anyURI', 'string node.', entityUri),
  'unparsed-entity-public-id': fn('string', 'string node.', entityPublicId),
};
