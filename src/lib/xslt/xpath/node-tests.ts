import { childNodes } from '../xml/navigate.js';
import { ATTRIBUTE, COMMENT, ELEMENT, INSTRUCTION, NAMESPACE, ROOT, TEXT, type XmlNode } from '../xml/nodes.js';
import type { ExpandedName, NodeTest, Step } from './ast.js';

const KIND_TYPES = {
  'document-node': ROOT,
  element: ELEMENT,
  attribute: ATTRIBUTE,
  text: TEXT,
  comment: COMMENT,
  'processing-instruction': INSTRUCTION,
  'namespace-node': NAMESPACE,
  node: undefined,
};

/** The only type of node that can pass a step's test; undefined for `node()`. */
export function testedType({ axis, test: { kind } }: Pick<Step, 'axis' | 'test'>): number | undefined {
  if (kind !== 'name' && kind !== 'any' && kind !== 'namespace' && kind !== 'local') return KIND_TYPES[kind];
  return axis === 'attribute' ? ATTRIBUTE : axis === 'namespace' ? NAMESPACE : ELEMENT;
}

/** What a test asks of a name, as the field to compare and its value. */
export function nameCondition(test: NodeTest): readonly ['key' | 'namespace' | 'local', string] | undefined {
  if (test.kind === 'namespace') return ['namespace', test.namespace];
  if (test.kind === 'local') return ['local', test.local];
  if (test.kind === 'processing-instruction') return test.target === undefined ? undefined : ['local', test.target];
  return 'key' in test && test.key !== undefined ? ['key', test.key] : undefined;
}

export function nameTester(test: NodeTest): (name: Omit<ExpandedName, 'written'>) => boolean {
  const condition = nameCondition(test);
  return (name) => condition === undefined || name[condition[0]] === condition[1];
}

/** For a test of the kind of node, such as `element(title)`. */
export function nodeTester(test: NodeTest): (node: XmlNode) => boolean {
  if ('hasType' in test && test.hasType === false) return () => false;
  if (test.kind === 'document-node' && test.element) {
    const fits = nodeTester(test.element);
    return (node) => {
      const [top, more] = childNodes(node).filter(({ type }) => type === ELEMENT || type === TEXT);
      return node.type === ROOT && top !== undefined && more === undefined && fits(top);
    };
  }
  const [type, isNamed] = [testedType({ axis: 'self', test }), nameTester(test)];
  return (node) => type === undefined || (node.type === type && isNamed(node.name));
}
