import { NO_NAME, XML_NAMESPACE, XmlName } from './names.js';
import { ATTRIBUTE, ELEMENT, NAMESPACE, type NodeSet, TEXT, XmlNode } from './nodes.js';

export const NO_NODES: NodeSet = [];

export function isContainer(node: XmlNode): boolean {
  return node.type <= ELEMENT;
}

/** False for attributes and namespaces, which have a parent but are not its children. */
export function isChild(node: XmlNode): boolean {
  return node.type !== ATTRIBUTE && node.type !== NAMESPACE && node.parent !== null;
}

/** The next node in document order that is not text, staying inside `top` if one is given. */
export function nextLinked(node: XmlNode, top: XmlNode | null): XmlNode | null {
  if (node.first !== null) return node.first;
  for (let up: XmlNode | null = node; up !== top && up !== null; up = up.parent) if (up.next !== null) return up.next;
  return null;
}

/** Calls `enter` and `leave` for `top` and everything under it but text. It does not recurse, so any depth will do. */
export function traverse(top: XmlNode, enter: (node: XmlNode) => void, leave: (node: XmlNode) => void): void {
  let node = top;
  for (;;) {
    enter(node);
    if (node.first !== null) {
      node = node.first;
      continue;
    }
    leave(node);
    while (node !== top && node.next === null && node.parent !== null) {
      node = node.parent;
      leave(node);
    }
    if (node === top || node.next === null) return;
    node = node.next;
  }
}

function joinedText(top: XmlNode): string {
  let text = '';
  traverse(
    top,
    (node) => {
      if (node !== top) text += node.lead;
    },
    (node) => {
      if (isContainer(node)) text += node.value;
    },
  );
  return text;
}

export function stringValue(node: XmlNode | null): string {
  if (node === null) return '';
  return node.first === null ? node.value : joinedText(node);
}

export function attributeValue(node: XmlNode, key: string): string | undefined {
  const { attributes } = node;
  for (let at = 0; at < attributes.length; at++) {
    const attribute = attributes[at];
    if (attribute?.name.key === key) return attribute.value;
  }
  return undefined;
}

/** The value of an attribute on the node or on the nearest ancestor that has it. */
export function inheritedAttribute(node: XmlNode, key: string): string | undefined {
  for (let up: XmlNode | null = node; up !== null; up = up.parent) {
    const value = attributeValue(up, key);
    if (value !== undefined) return value;
  }
  return undefined;
}

function makeChildNodes(parent: XmlNode): NodeSet {
  const nodes: XmlNode[] = [];
  let previous: XmlNode | null = null;
  for (let next = parent.first; ; next = next.next) {
    const value = next === null ? parent.value : next.lead;
    if (value !== '') {
      const text = new XmlNode(TEXT, NO_NAME, parent.document, parent, next ? next.order - 1 : parent.end, value);
      text.previous = previous;
      text.next = next;
      text.index = nodes.push(text) - 1;
    }
    if (next === null) break;
    next.index = nodes.push(next) - 1;
    previous = next;
  }
  parent.childNodes = nodes;
  return nodes;
}

export function childNodes(parent: XmlNode): NodeSet {
  return parent.childNodes ?? (isContainer(parent) ? makeChildNodes(parent) : NO_NODES);
}

export function attributeNodes(element: XmlNode): NodeSet {
  if (element.attributes.length === 0) return NO_NODES;
  element.attributeNodes ??= element.attributes.map(
    ({ name, value }, index) =>
      new XmlNode(ATTRIBUTE, name, element.document, element, element.order + element.scope.size + 2 + index, value),
  );
  return element.attributeNodes;
}

export function namespaceNodes(element: XmlNode): NodeSet {
  if (element.type !== ELEMENT) return NO_NODES;
  const { document, order, scope } = element;
  document.namespaceNodes ??= new Map();
  const nodes =
    document.namespaceNodes.get(element) ??
    [['xml', XML_NAMESPACE] as const, ...[...scope].reverse()].map(
      ([prefix, uri], index) => new XmlNode(NAMESPACE, new XmlName(prefix), document, element, order + 1 + index, uri),
    );
  document.namespaceNodes.set(element, nodes);
  return nodes;
}
