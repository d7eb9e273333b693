import { NO_NAMESPACES } from '../xml/names.js';
import { isContainer, traverse } from '../xml/navigate.js';
import { ATTRIBUTE, COMMENT, ELEMENT, INSTRUCTION, type Mark, NAMESPACE, TEXT, type XmlNode } from '../xml/nodes.js';
import { escapeText } from './escape.js';
import type { Sink } from './sink.js';

function copyText(sink: Sink, text: string, marks: readonly Mark[] | undefined): void {
  let from = 0;
  if (marks !== undefined) {
    for (const { start, end, isRaw, isAuthored } of marks) {
      const marked = text.slice(start, end);
      sink.text(text.slice(from, start));
      if (isRaw) sink.raw(marked, isAuthored);
      else sink.literal(marked, escapeText(marked));
      from = end;
    }
  }
  sink.text(from === 0 ? text : text.slice(from));
}

/** Copies a node that cannot have children. Gives false for an attribute that comes too late. */
export function copyLeaf(sink: Sink, { type, name, value, document, order }: XmlNode): boolean {
  if (type === ATTRIBUTE) return sink.attribute(name, value);
  const marks = document.marks?.get(order);
  if (type === TEXT) copyText(sink, value, marks);
  else if (type === COMMENT) sink.comment(value, marks !== undefined);
  else if (type === INSTRUCTION) sink.instruction(name.local, value, marks !== undefined);
  else if (type === NAMESPACE) sink.namespace(name.local, value);
  return true;
}

/** Copies an element or a root, with everything in it. */
export function copyTree(sink: Sink, top: XmlNode, keepsNamespaces = true): void {
  const { marks } = top.document;
  traverse(
    top,
    (node) => {
      if (node !== top) copyText(sink, node.lead, marks?.get(node.order - 1));
      if (node.type === ELEMENT) {
        sink.start(node.name, keepsNamespaces ? node.scope : NO_NAMESPACES);
        for (const { name, value } of node.attributes) sink.attribute(name, value);
      } else copyLeaf(sink, node);
    },
    (node) => {
      if (isContainer(node)) copyText(sink, node.value, marks?.get(node.end));
      if (node.type === ELEMENT) sink.end();
    },
  );
}
