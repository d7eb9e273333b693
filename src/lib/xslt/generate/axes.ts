import * as axes from '../runtime/axes.js';
import { attributeNodes, childNodes, namespaceNodes, nextLinked } from '../xml/navigate.js';
import type { Axis, NodeTest, Step } from '../xpath/ast.js';
import { nameCondition, nodeTester, testedType } from '../xpath/node-tests.js';
import type { Program } from './program.js';

/** Nodes to go through: an array, or a first node and a way from each to the next. */
export type NodeSequence =
  | { readonly list: string; readonly is?: 'node' | 'item' }
  | { readonly first: string; readonly next: (node: string) => string };

/** The nodes on an axis, in its own order. Without `withText` it may skip text, which is much cheaper. */
export function axisSource(program: Program, axis: Axis, from: string, withText: boolean): NodeSequence {
  const walk = (next: (node: string) => string, first = next(from)): NodeSequence => ({ first, next });
  const onward = (top: string) => (node: string) => program.call(withText ? axes.nextNode : nextLinked, node, top);
  switch (axis) {
    case 'self':
      return walk(() => 'null', from);
    case 'parent':
      return walk(() => 'null', `${from}.parent`);
    case 'ancestor':
    case 'ancestor-or-self':
      return walk((node) => `${node}.parent`, axis === 'ancestor' ? undefined : from);
    case 'attribute':
    case 'namespace':
      return { list: program.call(axis === 'attribute' ? attributeNodes : namespaceNodes, from) };
    case 'child':
      return withText ? { list: program.call(childNodes, from) } : walk((node) => `${node}.next`, `${from}.first`);
    case 'descendant':
    case 'descendant-or-self':
      return walk(onward(from), axis === 'descendant' ? undefined : from);
    case 'following':
      return walk(onward('null'), program.call(withText ? axes.nodeAfter : axes.linkedAfter, from));
    case 'following-sibling':
      return walk((node) => (withText ? program.call(axes.nextSibling, node) : `${node}.next`));
    case 'preceding':
      return walk((node) => program.call(axes.nodeBefore, node, from));
    default:
      return walk((node) => (withText ? program.call(axes.previousSibling, node) : `${node}.previous`));
  }
}

export function canBeText({ kind }: NodeTest): boolean {
  return kind === 'node' || kind === 'text';
}

export function testCode(program: Program, step: Step, node: string): string {
  const { test } = step;
  const type = testedType(step);
  if (type === undefined) return 'true';
  if (test.kind === 'document-node' || 'hasType' in test) return program.call(nodeTester(test), node);
  const [field, value] = nameCondition(test) ?? [];
  return `${field ? `${node}.name.${field}===${program.use(value)}&&` : ''}${node}.type===${type}`;
}

/**
 * What is known of the nodes that nested loops come to. `flat`: in document order, and none inside another.
 * `mixed`: in any order, but each once. `repeated`: not even that.
 */
export type Order = 'single' | 'flat' | 'sorted' | 'reversed' | 'mixed' | 'repeated';

/** `picksOne` says that the step keeps at most one node for each that it starts from. */
export function orderAfter(before: Order, axis: Axis, picksOne: boolean): Order {
  if (axis === 'self') return before;
  const goesDown = axis === 'descendant' || axis === 'descendant-or-self';
  const owns = axis === 'attribute' || axis === 'namespace';
  if (before === 'single') {
    if (picksOne || axis === 'parent') return 'single';
    if (goesDown || axis === 'following') return 'sorted';
    return owns || axis === 'child' || axis === 'following-sibling' ? 'flat' : 'reversed';
  }
  if (owns) return before === 'flat' || before === 'sorted' ? 'flat' : 'mixed';
  if (axis === 'child') return before === 'flat' ? 'flat' : 'mixed';
  return goesDown && before === 'flat' ? 'sorted' : 'repeated';
}
