import { includes } from '../runtime/node-sets.js';
import type { Match } from '../stylesheet/model.js';
import { isChild } from '../xml/navigate.js';
import { ATTRIBUTE, COMMENT, ELEMENT, INSTRUCTION, ROOT, TEXT } from '../xml/nodes.js';
import { allParts, argumentsOf, type Expression, type Step } from '../xpath/ast.js';
import type { Pattern } from '../xpath/pattern.js';
import { testCode, testedType } from './axes.js';
import type { Context } from './context.js';
import { isPositional } from './predicates.js';

const CHILD_TYPES = [ELEMENT, TEXT, COMMENT, INSTRUCTION];

/** The types of node that a pattern can match. */
export function matchedTypes({ base, steps }: Pattern): readonly number[] {
  const last = steps.at(-1);
  if (last === undefined) return base.kind === 'root' ? [ROOT] : [ROOT, ATTRIBUTE, ...CHILD_TYPES];
  if (last.axis === 'attribute') return [ATTRIBUTE];
  const type = testedType(last);
  return type === undefined ? CHILD_TYPES : [type];
}

/** Whether predicates give the same answer for a node every time that they are asked, so that it can be kept. */
export function isStable(predicates: readonly Expression[], context: Context): boolean {
  const varies = (part: Expression): boolean =>
    part.kind === 'variable' ? context.focus.variables.has(part.name.key) : argumentsOf(part, 'current') !== undefined;
  return !predicates.some((predicate) => [...allParts(predicate)].some(varies));
}

/** Positions are among siblings, so the step is taken from the parent, and only once for each parent. */
function amongSiblings(step: Step, node: string, context: Context): string {
  const { program } = context;
  const { offset } = step;
  const siblings = context
    .at('child.parent')
    .own({ kind: 'path', base: { kind: 'context', offset }, steps: [step], offset });
  const lookup = isStable(step.predicates, context)
    ? `const known=r.memos[${program.memos}]??=new Map();let all=known.get(child.parent);` +
      `if(all===undefined)known.set(child.parent,all=${siblings});`
    : `const all=${siblings};`;
  program.memos++;
  return program.hoist({ child: node }, `${lookup}return ${program.call(includes, 'r', 'all', 'child')}`);
}

function stepCode(step: Step, node: string, context: Context): string {
  const { program } = context;
  const onAxis = step.axis === 'attribute' ? `${node}.type===${ATTRIBUTE}` : program.call(isChild, node);
  const test = step.test.kind === 'node' ? onAxis : testCode(program, step, node);
  const conditions = step.predicates.some((predicate) => isPositional(predicate, context))
    ? [amongSiblings(step, node, context)]
    : step.predicates.map((predicate) => context.at(node).boolean(predicate));
  return [test, ...conditions].join('&&');
}

/** Whether `node` matches the pattern up to and including the step `at`. It works from right to left. */
function upTo(pattern: Pattern, at: number, node: string, context: Context): string {
  const { program } = context;
  const { base, steps } = pattern;
  const step = steps[at];
  if (step === undefined) {
    if (base.kind === 'context') return 'true';
    return base.kind === 'root'
      ? `${node}.type===${ROOT}`
      : program.call(includes, 'r', context.at(node).nodes(base), node);
  }
  if (!step.gap) return `${stepCode(step, node, context)}&&${upTo(pattern, at - 1, `${node}.parent`, context)}`;
  if (at === 0 && base.kind === 'root') return 'true';
  const test = `${program.tick(context.place(step))}if(${upTo(pattern, at - 1, 'up', context)})return true`;
  return program.hoist({ up: node }, `for(;up!==null;up=up.parent){${test}}return false`);
}

/** Whether the context node matches. */
export function patternCode(pattern: Pattern, context: Context): string {
  return upTo(pattern, pattern.steps.length - 1, context.focus.node, context);
}

export function matchCode({ patterns }: Match, context: Context): string {
  return patterns.map((pattern) => patternCode(pattern, context)).join('||');
}
