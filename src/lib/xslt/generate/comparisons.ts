import { CODEPOINT } from '../atomic/collation.js';
import type { Type } from '../functions/signature.js';
import { compare, compareToNumber, equalsText } from '../runtime/compare.js';
import { compareCompatibly, compareItems, compareSingles } from '../runtime/operations.js';
import { parseNumber } from '../runtime/values.js';
import { stringValue } from '../xml/navigate.js';
import type { Compare, Comparison, Expression } from '../xpath/ast.js';
import { type Context, isNumber } from './context.js';
import { pathCode, singleNode } from './paths.js';

const MIRRORED = { '=': '=', '!=': '!=', '<': '>', '<=': '>=', '>': '<', '>=': '<=' } as const;

const isEquality = (operator: Comparison): boolean => operator === '=' || operator === '!=';
const symbolOf = (operator: Comparison): string => (isEquality(operator) ? `${operator[0]}==` : operator);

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

/** Section 3.4 of XPath 1.0. */
function comparison(operator: Comparison, left: Expression, right: Expression, context: Context): string {
  const [a, b] = [context.typeOf(left), context.typeOf(right)];
  if (a === 'any' || (a === 'nodes' && b === 'nodes')) return withUnknown(operator, left, right, context);
  if (b === 'any' || b === 'nodes') return comparison(MIRRORED[operator], right, left, context);
  const both = (write: (side: Expression) => string): string => `(${write(left)}${symbolOf(operator)}${write(right)})`;
  if (a === 'boolean' || b === 'boolean') {
    const isSimple = (side: Expression): boolean => ['string', 'number', 'integer'].includes(context.typeOf(side));
    return both((side) =>
      !isEquality(operator) && isSimple(side) ? context.number(side) : `(+${context.boolean(side)})`,
    );
  }
  const asText = isEquality(operator) && !isNumber(a) && !isNumber(b);
  if (a === 'nodes') return someNode(operator, left, right, asText, context);
  return both((side) => (asText ? context.string(side) : context.number(side)));
}

/** Whether the rules of XPath 1.0, for which there is quicker code, give the same answer as those of 2.0. */
function isAsBefore({ kind, operator, left, right }: Compare, context: Context): boolean {
  const types = [context.typeOf(left), context.typeOf(right)];
  if (types.every(isNumber) || types.every((type) => type === 'boolean')) return true;
  if (types.includes('any') || context.site.collation !== CODEPOINT) return false;
  if (kind === 'general' && !context.isModern) return true;
  return isEquality(operator) && types.every((type) => type === 'string' || (type === 'nodes' && kind === 'general'));
}

/** Comparing single values gives the empty sequence if either is missing. */
export function comparisonType({ kind, left, right }: Compare, context: Context): Type {
  const mayBeEmpty = (side: Expression): boolean => ['any', 'nodes'].includes(context.typeOf(side));
  return kind === 'single' && (mayBeEmpty(left) || mayBeEmpty(right)) ? 'any' : 'boolean';
}

export function comparisonCode(compare: Compare, context: Context): string {
  const { program, site, isModern } = context;
  const { kind, operator, left, right } = compare;
  if (!program.isModern || isAsBefore(compare, context)) return comparison(operator, left, right, context);
  const runtime = kind === 'single' ? compareSingles : isModern ? compareItems : compareCompatibly;
  const operands = [context.value(left), context.value(right)];
  return context.call(compare, runtime, 'r', program.use(operator), ...operands, program.use(site.collation));
}
