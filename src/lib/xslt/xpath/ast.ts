import type { XsltError } from '../errors.js';

export const AXES = [
  'ancestor',
  'ancestor-or-self',
  'attribute',
  'child',
  'descendant',
  'descendant-or-self',
  'following',
  'following-sibling',
  'namespace',
  'parent',
  'preceding',
  'preceding-sibling',
  'self',
] as const;
export type Axis = (typeof AXES)[number];

export interface ExpandedName {
  readonly written: string;
  readonly namespace: string;
  readonly local: string;
  readonly key: string;
}

export type NodeTest =
  | { readonly kind: 'name'; readonly key: string }
  | { readonly kind: 'namespace'; readonly namespace: string }
  | { readonly kind: 'processing-instruction'; readonly target: string | undefined }
  | { readonly kind: 'any' | 'node' | 'text' | 'comment' };

export interface Step {
  readonly axis: Axis;
  readonly test: NodeTest;
  readonly predicates: readonly Expression[];
  readonly offset: number;
  /** Written as `//`. */
  readonly gap?: true;
}

export type Comparison = '=' | '!=' | '<' | '<=' | '>' | '>=';
export type Operator = 'or' | 'and' | Comparison | '+' | '-' | '*' | 'div' | 'mod';

type Node<Kind extends string, Fields = object> = Readonly<{ kind: Kind; offset: number } & Fields>;

export type Call = Node<'call', { name: ExpandedName; args: readonly Expression[] }>;
export type Binary = Node<'binary', { operator: Operator; left: Expression; right: Expression }>;
export type Variable = Node<'variable', { name: ExpandedName }>;
export type Path = Node<'path', { base: Expression; steps: readonly Step[] }>;

export type Expression =
  | Node<'literal', { value: string }>
  | Node<'number', { value: number }>
  | Node<'negate', { operand: Expression }>
  | Node<'union', { parts: readonly Expression[] }>
  | Node<'filter', { base: Expression; predicates: readonly Expression[] }>
  /** A fault that forwards-compatible mode reports only if the expression is evaluated. */
  | Node<'invalid', { error: XsltError }>
  | Node<'root'>
  | Node<'context'>
  | Variable
  | Call
  | Binary
  | Path;

/** The parts that are evaluated with the same context node, position and size as the whole. */
function operandsOf(expression: Expression): readonly Expression[] {
  switch (expression.kind) {
    case 'negate':
      return [expression.operand];
    case 'union':
      return expression.parts;
    case 'call':
      return expression.args;
    case 'binary':
      return [expression.left, expression.right];
    case 'filter':
    case 'path':
      return [expression.base];
    default:
      return [];
  }
}

/** The expression and everything in it, predicates included. */
export function* allParts(expression: Expression): Generator<Expression> {
  const waiting = [expression];
  for (let part = waiting.pop(); part !== undefined; part = waiting.pop()) {
    yield part;
    waiting.push(...operandsOf(part));
    if (part.kind === 'filter') waiting.push(...part.predicates);
    if (part.kind === 'path') waiting.push(...part.steps.flatMap((step) => step.predicates));
  }
}

/** The arguments, if the expression is a call of this function. */
export function argumentsOf(expression: Expression, key: string): readonly Expression[] | undefined {
  return expression.kind === 'call' && expression.name.key === key ? expression.args : undefined;
}

/** Whether it calls a function for its own context, as opposed to that of a predicate inside it. */
export function callsInFocus(expression: Expression, key: string): boolean {
  if (argumentsOf(expression, key)) return true;
  return operandsOf(expression).some((operand) => callsInFocus(operand, key));
}

/** Whether it is sure to have the same value for every context node. */
export function ignoresFocus(expression: Expression): boolean {
  if (expression.kind === 'root' || expression.kind === 'context') return false;
  if (expression.kind === 'call' && !['count', 'floor', 'ceiling', 'round'].includes(expression.name.key)) return false;
  return operandsOf(expression).every(ignoresFocus);
}
