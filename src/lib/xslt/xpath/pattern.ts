import { XsltError } from '../errors.js';
import type { Axis, Expression, NodeTest, Step } from './ast.js';
import { parseExpression } from './parse.js';
import type { Origin } from './tokens.js';

/** One alternative of a pattern. */
export interface Pattern {
  /**
   * The context, the root, a variable, or a call such as `key()`. A pattern of XSLT 3.0 that is no plain path, such as
   * `* except title`, is all here: it matches what it selects from any node.
   */
  readonly base: Expression;
  readonly steps: readonly Step[];
  /** The default priority. */
  readonly priority: number;
}

const ANCHORS_1 = ['id', 'key'];
const ANCHORS_3 = [...ANCHORS_1, 'doc', 'element-with-id', 'root'];
const AXES_1: readonly Axis[] = ['child', 'attribute'];
const AXES_3: readonly Axis[] = [...AXES_1, 'self', 'descendant', 'descendant-or-self', 'namespace'];

export function testPriority(test: NodeTest): number {
  switch (test.kind) {
    case 'name':
      return 0;
    case 'namespace':
    case 'local':
      return -0.25;
    case 'processing-instruction':
      return test.target === undefined ? -0.5 : 0;
    case 'document-node':
      return test.element ? testPriority(test.element) : -0.5;
    case 'element':
    case 'attribute':
      return [-0.5, 0, 0.25][Number(test.key !== undefined) + Number(test.hasType !== undefined)] ?? 0;
    default:
      return -0.5;
  }
}

function priorityOf(part: Expression, origin: Origin): number {
  if (part.kind === 'root') return origin.allowsXPath2 ? -0.5 : 0.5;
  if (part.kind === 'context') return -1;
  if (part.kind === 'filter' && part.base.kind === 'context') return 1;
  if (part.kind === 'set') return priorityOf(part.left, origin);
  const [step, more] = part.kind === 'path' && part.base.kind === 'context' ? part.steps : [];
  return !step || more || step.predicates.length > 0 ? 0.5 : testPriority(step.test);
}

function check(part: Expression, origin: Origin): void {
  const { allowsXPath2 } = origin;
  const fail = (reason: string, offset: number): never => {
    throw new XsltError('XTSE0340', reason, origin.place(offset));
  };
  const inner = (...parts: readonly Expression[]): void => {
    for (const each of parts) check(each, origin);
  };
  if (part.kind === 'path') {
    if (part.base.kind !== 'context') inner(part.base);
    const step = part.steps.find(({ axis, gap }) => !gap && !(allowsXPath2 ? AXES_3 : AXES_1).includes(axis));
    if (step) fail(`a pattern cannot use the ${step.axis} axis`, step.offset);
  } else if (part.kind === 'call' && (allowsXPath2 ? ANCHORS_3 : ANCHORS_1).includes(part.name.key)) {
    const computed = allowsXPath2 && part.args.find((arg) => !('value' in arg) && arg.kind !== 'variable');
    if (computed) fail(`in a pattern, ${part.name.written}() takes only literals and variables`, computed.offset);
  } else if (allowsXPath2 && part.kind === 'filter') inner(part.base);
  else if (allowsXPath2 && part.kind === 'union') inner(...part.parts);
  else if (part.kind === 'set') inner(part.left, part.right);
  else if (part.kind === 'then' && ['union', 'set', 'filter', 'path'].includes(part.each.kind))
    inner(part.base, part.each);
  else if (!(allowsXPath2 ? ['root', 'context', 'variable'] : ['root']).includes(part.kind))
    fail('a pattern must be a path, which may begin with id() or key()', part.offset);
}

/** The alternatives of a pattern such as `title | event[@id]/location`. */
export function parsePattern(text: string, origin: Origin): Pattern[] {
  const whole = parseExpression(text, origin);
  return (whole.kind === 'union' ? whole.parts : [whole]).map((part) => {
    check(part, origin);
    // Written out, the child axis leads to no document.
    const fits = ({ axis, gap, test, offset }: Step): boolean =>
      gap || (AXES_1.includes(axis) && !(test.kind === 'document-node' && text.startsWith('child', offset)));
    const isPlain = part.kind === 'path' && part.steps.every(fits);
    const { base, steps } = isPlain ? part : { base: part, steps: [] };
    return { base, steps, priority: priorityOf(part, origin) };
  });
}
