import { documentOf } from '../runtime/dynamic.js';
import { earlier, inOrder } from '../runtime/node-sets.js';
import { attributeNodes, childNodes, NO_NODES } from '../xml/navigate.js';
import type { Axis, Expression, Step } from '../xpath/ast.js';
import { argumentsOf } from '../xpath/parts.js';
import { axisSource, canBeText, type Order, orderAfter, testCode } from './axes.js';
import type { Context } from './context.js';
import { filteredLoop, isPositional, picksOne } from './predicates.js';

/** What is wanted of a node-set. With a test: whether any node passes it, which can read `operand`. */
export type Goal = 'all' | 'first' | 'count' | { readonly test: (node: string) => string; readonly operand?: string };

/** An axis that leads nowhere from text. */
const LEADS_INTO: readonly Axis[] = ['child', 'attribute', 'namespace', 'descendant'];
const NEARBY: readonly Axis[] = ['child', 'attribute', 'self', 'parent'];

const isBare = (step: Step | undefined, axis: Axis): boolean =>
  step?.axis === axis && step.test.kind === 'node' && step.predicates.length === 0;

/** The node, if the expression is sure to be exactly one that is at hand. */
export function singleNode(expression: Expression, context: Context): string | undefined {
  const { current } = context.focus;
  if (expression.kind === 'context') return context.node(expression);
  if (expression.kind === 'root') {
    const node = context.node(expression);
    return context.program.isModern ? context.call(expression, documentOf, node) : `${node}.document.root`;
  }
  if (argumentsOf(expression, 'current')?.length === 0) return current.is === 'node' ? current.js : undefined;
  const stays = expression.kind === 'path' && expression.steps.every((step) => isBare(step, 'self'));
  return stays ? singleNode(expression.base, context) : undefined;
}

/** Takes apart a path as plain as `title` or `@id`. */
export function namedStep(
  expression: Expression,
  axis: Axis,
  context: Context,
): { from: string; key: string } | undefined {
  if (expression.kind !== 'path') return undefined;
  const [step, more] = expression.steps;
  if (more || step?.axis !== axis || step.predicates.length > 0 || step.test.kind !== 'name') return undefined;
  const from = singleNode(expression.base, context);
  return from === undefined ? undefined : { from, key: step.test.key };
}

/** Drops `.`, and turns `//name` into one step where no position is at stake. */
function simplified(steps: readonly Step[], context: Context): Step[] {
  const result: Step[] = [];
  for (const step of steps) {
    const merges =
      step.axis === 'child' &&
      isBare(result.at(-1), 'descendant-or-self') &&
      !step.predicates.some((predicate) => isPositional(predicate, context));
    if (merges) result[result.length - 1] = { ...step, axis: 'descendant' };
    else if (!isBare(step, 'self')) result.push(step);
  }
  return result;
}

/** The statements before the loops, inside them and after them. */
function partsFor(goal: Goal, order: Order, { program }: Context): [string, (node: string) => string, string] {
  const inPlace = order === 'single' || order === 'flat' || order === 'sorted';
  if (typeof goal === 'object') return ['', (node) => `if(${goal.test(node)})return true;`, 'return false'];
  if (goal === 'count') return ['let count=0;', () => 'count++;', 'return count'];
  if (goal === 'first' && inPlace) return ['', (node) => `return ${node};`, 'return null'];
  if (goal === 'first')
    return ['let best=null;', (node) => `best=${program.call(earlier, 'r', 'best', node)};`, 'return best'];
  const sorted = order === 'reversed' ? 'found.reverse()' : program.call(inOrder, 'r', 'found');
  // An array literal is cheaper than the first push, which makes room for many.
  const add = (node: string): string => `if(found===null)found=[${node}];else found.push(${node});`;
  return ['let found=null;', add, `return found===null?${program.use(NO_NODES)}:${inPlace ? 'found' : sorted}`];
}

/** A node-set as nested loops, which sort and weed out repeats only where the axes make that necessary. */
export function pathCode(expression: Expression, context: Context, goal: Goal): string {
  const { program } = context;
  const base = expression.kind === 'path' ? expression.base : expression;
  const steps = expression.kind === 'path' ? simplified(expression.steps, context) : [];
  const single = singleNode(base, context);
  if (single && goal === 'all' && steps.length <= 1) {
    const [step] = steps;
    if (step === undefined) return `[${single}]`;
    if (isBare(step, 'child')) return program.call(childNodes, single);
    if (isBare(step.test.kind === 'any' ? { ...step, test: { kind: 'node' } } : step, 'attribute'))
      return program.call(attributeNodes, single);
  }
  // Items of any kind can be filtered in the same loop, unless a step follows: its nodes must be sorted first.
  const isOfItems = base.kind === 'filter' && context.typeOf(base) === 'any';
  const filter = base.kind === 'filter' && (!isOfItems || base === expression) ? base : undefined;
  const filters = filter?.predicates ?? [];
  let sets = '';
  let ending = ['', ''];
  const loops = (at: number, from: string, before: Order): string => {
    const step = steps[at];
    if (step === undefined) {
      const [start, each, end] = partsFor(goal, before, context);
      ending = [start, end];
      return each(from);
    }
    const next = steps[at + 1];
    const skipsText = step.predicates.length === 0 && next !== undefined && LEADS_INTO.includes(next.axis);
    const source = axisSource(program, step.axis, from, canBeText(step.test) && !skipsText);
    const order = orderAfter(before, step.axis, picksOne(step.predicates, context));
    const tick = NEARBY.includes(step.axis) ? '' : program.tick(context.place(step));
    const body = (node: string): string => {
      if (order !== 'repeated') return loops(at + 1, node, order);
      const seen = program.fresh();
      sets += `const ${seen}=new Set();`;
      return `if(!${seen}.has(${node})){${seen}.add(${node});${loops(at + 1, node, 'mixed')}}`;
    };
    return tick + filteredLoop(context, source, (node) => testCode(program, step, node), step.predicates, body);
  };
  const body = single
    ? loops(0, 'from', 'single')
    : filteredLoop(context, { list: 'from', is: filter && isOfItems ? 'item' : 'node' }, undefined, filters, (node) =>
        loops(0, node, picksOne(filters, context) ? 'single' : 'sorted'),
      );
  const from =
    single ??
    (filter && isOfItems ? context.items(filter.base) : context.nodes(filter?.base ?? base, false, 'XPTY0019'));
  const operand = typeof goal === 'object' ? goal.operand : undefined;
  return program.hoist(operand ? { from, operand } : { from }, sets + ending[0] + body + ending[1]);
}
