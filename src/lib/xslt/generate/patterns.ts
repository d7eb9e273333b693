import { unmatched } from '../runtime/errors.js';
import { includes } from '../runtime/node-sets.js';
import type { Match } from '../stylesheet/model.js';
import { ATTRIBUTE, COMMENT, ELEMENT, INSTRUCTION, NAMESPACE, ROOT, TEXT } from '../xml/nodes.js';
import type { Expression, Step } from '../xpath/ast.js';
import { testedType } from '../xpath/node-tests.js';
import { allParts, argumentsOf } from '../xpath/parts.js';
import type { Pattern } from '../xpath/pattern.js';
import { testCode } from './axes.js';
import type { Context } from './context.js';
import { isPositional } from './predicates.js';
import { catching } from './routines.js';

const CHILD_TYPES = [ELEMENT, TEXT, COMMENT, INSTRUCTION];

/** The types of node that a pattern can match. */
export function matchedTypes({ base, steps }: Pattern): readonly number[] {
  const last = steps.at(-1);
  if (last === undefined) return base.kind === 'root' ? [ROOT] : [ROOT, ATTRIBUTE, NAMESPACE, ...CHILD_TYPES];
  if (last.axis === 'attribute') return [ATTRIBUTE];
  const type = testedType(last);
  return type === undefined ? CHILD_TYPES : type === ATTRIBUTE ? [] : [type];
}

/** Whether predicates give the same answer for a node every time that they are asked, so that it can be kept. */
export function isStable(predicates: readonly Expression[], context: Context): boolean {
  const varies = (part: Expression): boolean =>
    part.kind === 'variable' ? context.focus.variables.has(part.name.key) : argumentsOf(part, 'current') !== undefined;
  return !predicates.some((predicate) => allParts(predicate).some(varies));
}

/** Positions are among siblings, so the step is taken from the parent, and only once for each parent. */
function amongSiblings(step: Step, node: string, context: Context): string {
  const { program } = context;
  const { offset } = step;
  const pathOf = (only: Step): Expression => ({
    kind: 'path',
    base: { kind: 'context', offset },
    steps: [only],
    offset,
  });
  const siblings = context.at('child.parent').own(pathOf(step));
  const alone = program.isModern
    ? `if(child.parent===null)return ${context.at('child').boolean(pathOf({ ...step, axis: 'self', test: { kind: 'node' } }))};`
    : '';
  const lookup = isStable(step.predicates, context)
    ? `const known=r.memos[${program.memos++}]??=new Map();let all=known.get(child.parent);` +
      `if(all===undefined)known.set(child.parent,all=${siblings});`
    : `const all=${siblings};`;
  return program.hoist({ child: node }, `${alone}${lookup}return ${program.call(includes, 'r', 'all', 'child')}`);
}

function stepCode(step: Step, node: string, context: Context): string {
  const types = step.axis === 'attribute' ? [ATTRIBUTE] : CHILD_TYPES;
  const onAxis = `(${types.map((type) => `${node}.type===${type}`).join('||')})`;
  const test = step.test.kind === 'node' ? onAxis : testCode(context.program, step, node);
  const conditions = step.predicates.some((predicate) => isPositional(predicate, context))
    ? [amongSiblings(step, node, context)]
    : step.predicates.map((predicate) => context.at(node).boolean(predicate));
  return [test, ...conditions].join('&&');
}

/** Whether `test` holds for the node or for any of its ancestors. */
function upwards(node: string, at: { offset: number }, context: Context, test: (up: string) => string): string {
  const { program } = context;
  const each = `${program.tick(context.place(at))}if(${test('up')})return true`;
  return program.hoist({ start: node }, `for(let up=start;up!==null;up=up.parent){${each}}return false`);
}

function baseCode(base: Expression, node: string, context: Context): string {
  const selects = (from: string, sought: string): string =>
    context.program.call(includes, 'r', context.at(from).nodes(base), sought);
  if (base.kind === 'root') return `${node}.type===${ROOT}`;
  if (base.kind === 'set')
    return `${baseCode(base.left, node, context)}&&${base.operator === 'except' ? '!' : ''}(${baseCode(base.right, node, context)})`;
  return base.kind === 'call' || base.kind === 'variable'
    ? selects(node, node)
    : upwards(node, base, context, (up) => selects(up, 'start'));
}

/** Whether `node` matches the pattern up to and including the step `at`. It works from right to left. */
function upTo(pattern: Pattern, at: number, node: string, context: Context): string {
  const { isModern } = context.program;
  const { base, steps } = pattern;
  const step = steps[at];
  if (step === undefined) return base.kind === 'context' ? 'true' : baseCode(base, node, context);
  if (step.gap) {
    if (at === 0 && base.kind === 'root') return isModern ? `${node}.document.root.type===${ROOT}` : 'true';
    return upwards(node, step, context, (up) => upTo(pattern, at - 1, up, context));
  }
  const own = stepCode(step, node, context);
  if (at === 0 && base.kind === 'context') return own;
  return `${own}&&${isModern ? `${node}.parent!==null&&` : ''}${upTo(pattern, at - 1, `${node}.parent`, context)}`;
}

/** Whether the context node matches. */
export function patternCode(pattern: Pattern, context: Context): string {
  const { program, focus, isModern } = context;
  const test = upTo(pattern, pattern.steps.length - 1, focus.item.js, context);
  if (!isModern || pattern.steps.every(({ predicates }) => predicates.length === 0)) return test;
  const failed = program.call(unmatched, 'r', 'e', program.use(context.place(pattern.base)));
  const [start, onError] = catching(program, 'e');
  return program.hoist({}, `${start}return ${test}${onError}return ${failed}}`);
}

export function matchCode({ patterns }: Match, context: Context): string {
  return patterns.map((pattern) => patternCode(pattern, context)).join('||');
}
