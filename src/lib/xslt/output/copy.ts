import { isContainer, traverse } from '../xml/navigate.js';
import { ATTRIBUTE, COMMENT, ELEMENT, INSTRUCTION, NAMESPACE, TEXT, type XmlNode } from '../xml/nodes.js';
import type { Sink } from './sink.js';

/** Copies a node that cannot have children. Gives false for an attribute that comes too late. */
export function copyLeaf(sink: Sink, { type, name, value }: XmlNode): boolean {
  if (type === ATTRIBUTE) return sink.attribute(name, value);
  if (type === TEXT) sink.text(value);
  else if (type === COMMENT) sink.comment(value, false);
  else if (type === INSTRUCTION) sink.instruction(name.local, value, false);
  else if (type === NAMESPACE) sink.namespace(name.local, value);
  return true;
}

/** Copies an element or a root, with everything in it. */
export function copyTree(sink: Sink, top: XmlNode): void {
  traverse(
    top,
    (node) => {
      if (node !== top) sink.text(node.lead);
      if (node.type === ELEMENT) {
        sink.start(node.name, node.scope);
        for (const { name, value } of node.attributes) sink.attribute(name, value);
      } else copyLeaf(sink, node);
    },
    (node) => {
      if (isContainer(node)) sink.text(node.value);
      if (node.type === ELEMENT) sink.end();
    },
  );
}
