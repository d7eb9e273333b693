import { compare, compareToNumber, equalsText } from '../runtime/compare.js';
import { parseNumber } from '../runtime/values.js';
import { stringValue } from '../xml/navigate.js';
import type { Binary, Comparison, Expression, Operator } from '../xpath/ast.js';
import type { Context } from './context.js';
import { pathCode, singleNode } from './paths.js';

const ARITHMETIC: Partial<Record<Operator, string>> = { '+': '+', '-': '-', '*': '*', div: '/', mod: '%' };
const MIRRORED = { '=': '=', '!=': '!=', '<': '>', '<=': '>=', '>': '<', '>=': '<=' } as const;

const isEquality = (operator: Comparison): boolean => operator === '=' || operator === '!=';
const symbolOf = (operator: Comparison): string => (isEquality(operator) ? `${operator[0]}==` : operator);

export function binaryType({ operator }: Binary): 'number' | 'boolean' {
  return ARITHMETIC[operator] ? 'number' : 'boolean';
}

/** Whether some node compares as asked with a string or a number. */
function someNode(
  operator: Comparison,
  nodes: Expression,
  other: Expression,
  asText: boolean,
  context: Context,
): string {
  const { program } = context;
  const operand = asText ? context.string(other) : context.number(other);
  const holds = (text: string, against: string): string =>
    `(${asText ? text : program.call(parseNumber, text)}${symbolOf(operator)}${against})`;
  const single = singleNode(nodes, context);
  if (single) return holds(program.call(stringValue, single), operand);
  // A missing attribute is equal to nothing, and as a number it is NaN.
  const attribute = operator === '!=' ? undefined : context.attribute(nodes);
  if (attribute) return holds(asText ? attribute : `${attribute}??''`, operand);
  return pathCode(nodes, context, { operand, test: (node) => holds(program.call(stringValue, node), 'operand') });
}

function withUnknown(operator: Comparison, left: Expression, right: Expression, context: Context): string {
  const { program } = context;
  const type = context.typeOf(right);
  if (type === 'string' && operator === '=') return program.call(equalsText, context.value(left), context.own(right));
  const args = [program.use(operator), context.value(left), context.value(right)];
  const general = program.call(type === 'number' ? compareToNumber : compare, ...args);
  const isPlainPath =
    right.kind === 'path' && right.base.kind === 'context' && right.steps.every((step) => step.predicates.length === 0);
  if (left.kind !== 'variable' || !isPlainPath || !isEquality(operator)) return general;
  return `(typeof ${context.own(left)}==='string'?${someNode(operator, right, left, true, context)}:${general})`;
}

function comparison(operator: Comparison, left: Expression, right: Expression, context: Context): string {
  const [a, b] = [context.typeOf(left), context.typeOf(right)];
  if (a === 'any' || (a === 'nodes' && b === 'nodes')) return withUnknown(operator, left, right, context);
  if (b === 'any' || b === 'nodes') return comparison(MIRRORED[operator], right, left, context);
  const both = (write: (side: Expression) => string): string => `(${write(left)}${symbolOf(operator)}${write(right)})`;
  if (a === 'boolean' || b === 'boolean') {
    const isSimple = (side: Expression): boolean => ['string', 'number'].includes(context.typeOf(side));
    return both((side) =>
      !isEquality(operator) && isSimple(side) ? context.number(side) : `(+${context.boolean(side)})`,
    );
  }
  const asText = isEquality(operator) && a !== 'number' && b !== 'number';
  if (a === 'nodes') return someNode(operator, left, right, asText, context);
  return both((side) => (asText ? context.string(side) : context.number(side)));
}

export function binaryCode({ operator, left, right }: Binary, context: Context): string {
  switch (operator) {
    case 'or':
    case 'and':
      return `(${context.boolean(left)}${operator === 'or' ? '||' : '&&'}${context.boolean(right)})`;
    case '+':
    case '-':
    case '*':
    case 'div':
    case 'mod':
      return `(${context.number(left)}${ARITHMETIC[operator]}${context.number(right)})`;
    default:
      return comparison(operator, left, right, context);
  }
}
