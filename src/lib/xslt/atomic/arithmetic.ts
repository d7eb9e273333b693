import { fault } from '../errors.js';
import type { Run } from '../runtime/run.js';
import type { Arithmetic } from '../xpath/ast.js';
import { cast, describeAtomic } from './cast.js';
import { calculateDates } from './date-arithmetic.js';
import { aligned, bounded, decimalOf, divideDecimals, type Exact, toDecimal } from './decimal.js';
import { doubleText, float, isFloat, nearestDouble, numericOf } from './numbers.js';
import { type Atomic, Decimal, Duration, isUntyped, Moment } from './types.js';

function byZero(): never {
  return fault('FOAR0001', 'division by zero');
}

function wholeQuotient(a: number, b: number, quotient: number): bigint {
  if (b === 0) byZero();
  if (!Number.isFinite(quotient)) fault('FOAR0002', `${doubleText(a)} idiv ${doubleText(b)} gives no integer`);
  return BigInt(Math.trunc(quotient));
}

function onDoubles(operator: Arithmetic, a: number, b: number): number | bigint {
  switch (operator) {
    case '+':
      return a + b;
    case '-':
      return a - b;
    case '*':
      return a * b;
    case 'div':
      return a / b;
    case 'mod':
      return a % b;
    case 'idiv':
      return wholeQuotient(a, b, a / b);
  }
}

function onFloats(operator: Arithmetic, a: number, b: number): Atomic {
  return operator === 'idiv' ? wholeQuotient(a, b, Math.fround(a / b)) : float(Number(onDoubles(operator, a, b)));
}

function onIntegers(operator: Arithmetic, a: bigint, b: bigint): Exact {
  if (operator === '+') return bounded(a + b);
  if (operator === '-') return bounded(a - b);
  if (operator === '*') return bounded(a * b);
  if (b === 0n) byZero();
  // An integer is a decimal too. Saxon gives one where it can, and stylesheets rely on that.
  if (operator === 'div' && a % b !== 0n) return divideDecimals(a, b);
  return operator === 'mod' ? a % b : a / b;
}

function onDecimals(operator: Arithmetic, left: Exact, right: Exact): Exact {
  const a = toDecimal(left);
  const b = toDecimal(right);
  if (operator === '*') return decimalOf(a.units * b.units, a.scale + b.scale);
  if (operator === 'div') return b.units === 0n ? byZero() : divideDecimals(left, right);
  const [x, y, scale] = aligned(a, b);
  if (operator === '+' || operator === '-') return decimalOf(operator === '+' ? x + y : x - y, scale);
  if (y === 0n) byZero();
  return operator === 'mod' ? decimalOf(x % y, scale) : bounded(x / y);
}

/** Arithmetic takes an untyped value as a double. */
export function asOperand(value: Atomic): Atomic {
  return isUntyped(value) ? cast(value, 'double') : value;
}

function isOfTime(value: Atomic): boolean {
  return value instanceof Moment || value instanceof Duration;
}

export function calculate(run: Run, operator: Arithmetic, left: Atomic, right: Atomic): Atomic {
  if (typeof left === 'bigint' && typeof right === 'bigint') return onIntegers(operator, left, right);
  if (typeof left === 'number' && typeof right === 'number') return onDoubles(operator, left, right);
  const a = asOperand(left);
  const b = asOperand(right);
  const x = numericOf(a);
  const y = numericOf(b);
  if (x === undefined || y === undefined) {
    const result = isOfTime(a) || isOfTime(b) ? calculateDates(run, operator, a, b) : undefined;
    return result ?? fault('XPTY0004', `"${operator}" cannot take ${describeAtomic(a)} and ${describeAtomic(b)}`);
  }
  if (typeof x === 'bigint' && typeof y === 'bigint') return onIntegers(operator, x, y);
  if (typeof x !== 'number' && typeof y !== 'number') return onDecimals(operator, x, y);
  if (typeof a === 'number' || typeof b === 'number') return onDoubles(operator, nearestDouble(x), nearestDouble(y));
  return onFloats(operator, Math.fround(nearestDouble(x)), Math.fround(nearestDouble(y)));
}

/** Unary minus, or unary plus. */
export function signed(negative: boolean, value: Atomic): Atomic {
  if (isFloat(value)) return negative ? float(-value.value) : value;
  const number = numericOf(asOperand(value)) ?? fault('XPTY0004', `${describeAtomic(value)} cannot take a sign`);
  if (!negative) return number;
  return typeof number === 'object' ? new Decimal(-number.units, number.scale) : -number;
}
