import type { ExpandedName, Expression } from './ast.js';

export const DYNAMIC_NAMESPACE = 'http://exslt.org/dynamic';

const NONE: readonly Expression[] = [];

/** The parts that are evaluated with the same context item, position and size as the whole. */
function operandsOf(expression: Expression): readonly Expression[] {
  switch (expression.kind) {
    case 'literal':
    case 'variable':
    case 'context':
      return NONE;
    case 'call':
      return expression.args;
    case 'union':
    case 'sequence':
      return expression.parts;
    case 'if':
      return [expression.test, expression.yes, expression.no];
    case 'joined':
      return [expression.operand, expression.separator];
    default:
      if ('base' in expression) return [expression.base];
      if ('left' in expression) return [expression.left, expression.right];
      if ('input' in expression) return [expression.input, expression.body];
      return 'operand' in expression ? [expression.operand] : NONE;
  }
}

/** The expression and everything in it, predicates included. */
export function allParts(expression: Expression): Expression[] {
  const parts = [expression];
  for (const part of parts) {
    parts.push(...operandsOf(part));
    if (part.kind === 'path') for (const step of part.steps) parts.push(...step.predicates);
    else if (part.kind === 'filter') parts.push(...part.predicates);
    else if (part.kind === 'map' || part.kind === 'then') parts.push(part.each);
  }
  return parts;
}

/** The arguments, if the expression is a call of this function. */
export function argumentsOf(expression: Expression, key: string): readonly Expression[] | undefined {
  return expression.kind === 'call' && expression.name.key === key ? expression.args : undefined;
}

/** Whether it has such a call for its own context, as opposed to that of a predicate inside it. */
export function callsInFocus(expression: Expression, isSought: (name: ExpandedName) => boolean): boolean {
  if (expression.kind === 'call' && isSought(expression.name)) return true;
  return operandsOf(expression).some((operand) => callsInFocus(operand, isSought));
}

/** Whether it is sure to have the same value for every context item. */
export function ignoresFocus(expression: Expression): boolean {
  if (expression.kind === 'root' || expression.kind === 'context') return false;
  if (expression.kind === 'call' && !['count', 'floor', 'ceiling', 'round'].includes(expression.name.key)) return false;
  return operandsOf(expression).every(ignoresFocus);
}
