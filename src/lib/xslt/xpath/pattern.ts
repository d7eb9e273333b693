import { XsltError } from '../errors.js';
import { argumentsOf, type Expression, type Step } from './ast.js';
import { parseExpression } from './parse.js';
import type { Origin } from './tokens.js';

/** One alternative of a pattern. */
export interface Pattern {
  /** The context, the root, or a call of `id()` or `key()`. */
  readonly base: Expression;
  readonly steps: readonly Step[];
  /** The default priority. */
  readonly priority: number;
}

function priorityOf(base: Expression, steps: readonly Step[]): number {
  const [step] = steps;
  if (base.kind !== 'context' || steps.length > 1 || !step || step.predicates.length > 0) return 0.5;
  const { test } = step;
  if (test.kind === 'name' || (test.kind === 'processing-instruction' && test.target !== undefined)) return 0;
  return test.kind === 'namespace' ? -0.25 : -0.5;
}

/** The alternatives of a pattern such as `title | event[@id]/location`. */
export function parsePattern(text: string, origin: Origin): Pattern[] {
  const fail = (reason: string, offset: number): never => {
    throw new XsltError('xpath-syntax', reason, origin.place(offset));
  };
  const whole = parseExpression(text, origin);
  return (whole.kind === 'union' ? whole.parts : [whole]).map((part) => {
    const { base, steps } = part.kind === 'path' ? part : { base: part, steps: [] };
    const anchored = argumentsOf(base, 'id') ?? argumentsOf(base, 'key');
    if (base.kind !== 'context' && base.kind !== 'root' && !anchored) {
      fail('a pattern must be a path, which may begin with id() or key()', base.offset);
    }
    for (const { axis, gap, offset } of steps) {
      if (axis !== 'child' && axis !== 'attribute' && !gap) fail(`a pattern cannot use the ${axis} axis`, offset);
    }
    return { base, steps, priority: priorityOf(base, steps) };
  });
}
