import { childNodes, isChild, nextLinked } from '../xml/navigate.js';
import type { XmlNode } from '../xml/nodes.js';

// Steps along the axes. All but `linkedAfter` visit text too, which makes its nodes come into being.

function firstChild(node: XmlNode): XmlNode | null {
  return childNodes(node)[0] ?? null;
}

export function nextSibling(node: XmlNode): XmlNode | null {
  if (node.parent === null || !isChild(node)) return null;
  const siblings = childNodes(node.parent);
  return node.index + 1 < siblings.length ? (siblings[node.index + 1] ?? null) : null;
}

export function previousSibling(node: XmlNode): XmlNode | null {
  if (node.parent === null || !isChild(node)) return null;
  const siblings = childNodes(node.parent);
  return node.index > 0 ? (siblings[node.index - 1] ?? null) : null;
}

function pastSubtree(node: XmlNode, top: XmlNode | null): XmlNode | null {
  for (let up: XmlNode | null = node; up !== top && up !== null; up = up.parent) {
    const next = nextSibling(up);
    if (next !== null) return next;
  }
  return null;
}

/** The next node in document order, staying inside `top` if one is given. */
export function nextNode(node: XmlNode, top: XmlNode | null): XmlNode | null {
  return firstChild(node) ?? pastSubtree(node, top);
}

/** The first node on the following axis. */
export function nodeAfter(node: XmlNode): XmlNode | null {
  return node.parent === null || isChild(node) ? pastSubtree(node, null) : nextNode(node.parent, null);
}

/** The first node on the following axis that is not text. */
export function linkedAfter(node: XmlNode): XmlNode | null {
  if (node.parent !== null && !isChild(node)) return nextLinked(node.parent, null);
  for (let up: XmlNode | null = node; up !== null; up = up.parent) if (up.next !== null) return up.next;
  return null;
}

/** The node before this one in document order, attributes and namespaces aside. */
export function previousNode(node: XmlNode): XmlNode | null {
  let last = previousSibling(node);
  if (last === null) return node.parent;
  for (let inner = childNodes(last).at(-1); inner !== undefined; inner = childNodes(last).at(-1)) last = inner;
  return last;
}

/** The next node on the preceding axis of `origin`. */
export function nodeBefore(node: XmlNode, origin: XmlNode): XmlNode | null {
  let before = previousNode(node);
  while (before !== null && before.end >= origin.order) before = previousNode(before);
  return before;
}

export function childNamed(parent: XmlNode, key: string): XmlNode | null {
  let child = parent.first;
  while (child !== null && child.name.key !== key) child = child.next;
  return child;
}
