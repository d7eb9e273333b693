import { isWhiteSpace, XML_NAMESPACE, type XmlName } from './names.js';
import { attributeValue, isContainer, traverse } from './navigate.js';
import { COMMENT, ELEMENT, INSTRUCTION, type XmlDocument, type XmlNode } from './nodes.js';
import { TreeBuilder } from './tree-builder.js';

export const XML_SPACE = `{${XML_NAMESPACE}}space`;

/** A copy without the white-space text of the elements that `strips` picks. The original may be in use elsewhere. */
export function withoutWhiteSpace(document: XmlDocument, strips: (name: XmlName) => boolean): XmlDocument {
  const tree = new TreeBuilder();
  const ids = new Map<XmlNode, string>([...(document.ids ?? [])].map(([id, element]) => [element, id]));
  const preserving: boolean[] = [];
  const keep = (text: string, parent: XmlNode | null): void => {
    if (text === '') return;
    if (parent?.type !== ELEMENT || !isWhiteSpace(text) || preserving.at(-1) || !strips(parent.name)) tree.text(text);
  };
  traverse(
    document.root,
    (node) => {
      keep(node.lead, node.parent);
      if (node.type === COMMENT) tree.comment(node.value);
      if (node.type === INSTRUCTION) tree.instruction(node.name.local, node.value);
      if (node.type !== ELEMENT) return;
      const space = attributeValue(node, XML_SPACE);
      preserving.push(space === undefined ? preserving.at(-1) === true : space === 'preserve');
      const copy = tree.start(node.name, node.attributes, node.scope);
      const id = ids.get(node);
      if (id !== undefined) tree.identify(id, copy);
    },
    (node) => {
      if (!isContainer(node)) return;
      keep(node.value, node);
      preserving.pop();
      tree.end();
    },
  );
  tree.document.file = document.file;
  tree.document.unparsedEntities = document.unparsedEntities;
  tree.document.attributeRules = document.attributeRules;
  return tree.document;
}
