import type { Type } from '../functions/signature.js';
import { calculateCompatibly, calculateItems, signItem } from '../runtime/operations.js';
import type { Calculation, Expression } from '../xpath/ast.js';
import { type Context, isNumber } from './context.js';

type Sign = Extract<Expression, { kind: 'sign' }>;

const SYMBOLS = { '+': '+', '-': '-', '*': '*', div: '/', mod: '%', idiv: '/' };

/** Whether floating point is sure to be exact: a literal cannot make an integer much larger. */
function staysSmall({ operator, left, right }: Calculation): boolean {
  if (operator === '+' || operator === '-') return left.kind === 'integer' || right.kind === 'integer';
  return (operator === 'mod' || operator === 'idiv') && right.kind === 'integer' && right.value !== 0;
}

export function arithmeticType(expression: Calculation | Sign, context: Context): Type {
  if (!context.program.isModern) return 'number';
  if (expression.kind === 'sign') {
    const type = context.isModern ? context.typeOf(expression.operand) : 'number';
    return isNumber(type) ? type : 'any';
  }
  const types = [context.typeOf(expression.left), context.typeOf(expression.right)];
  if (context.isModern && types.every((type) => type === 'integer')) return staysSmall(expression) ? 'integer' : 'any';
  if (expression.operator === 'idiv') return 'any';
  return (context.isModern ? types.every(isNumber) : !types.includes('any')) ? 'number' : 'any';
}

function signCode({ negative, operand, offset }: Sign, type: Type, context: Context): string {
  if (type === 'any') return context.call({ offset }, signItem, `${negative}`, context.value(operand));
  // An integer has no negative zero.
  return `(${negative ? (type === 'integer' ? '0-' : '-') : ''}${context.number(operand)})`;
}

export function arithmeticCode(expression: Calculation | Sign, context: Context): string {
  const type = arithmeticType(expression, context);
  if (expression.kind === 'sign') return signCode(expression, type, context);
  const { operator, left, right } = expression;
  if (type === 'any') {
    const calculate = context.isModern ? calculateItems : calculateCompatibly;
    return context.call(
      expression,
      calculate,
      'r',
      context.program.use(operator),
      context.value(left),
      context.value(right),
    );
  }
  const result = `(${context.number(left)}${SYMBOLS[operator]}${context.number(right)})`;
  return type === 'integer' ? `(${operator === 'idiv' ? 'Math.trunc' : ''}${result}+0)` : result;
}
