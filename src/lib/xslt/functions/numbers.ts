import { asOperand, calculate } from '../atomic/arithmetic.js';
import { cast, describeAtomic, textOf } from '../atomic/cast.js';
import type { Collation } from '../atomic/collation.js';
import { sortOrder } from '../atomic/compare.js';
import { decimalNumber, exactDecimal, magnitude, type Rounding, roundDecimal, toDecimal } from '../atomic/decimal.js';
import { float, isFloat, isNotANumber, type Numeric, numericOf } from '../atomic/numbers.js';
import { type Atomic, Decimal, Duration, isOfType, typeNameOf } from '../atomic/types.js';
import { fault } from '../errors.js';
import type { Run } from '../runtime/run.js';
import { fn, type StandardFunction, type StandardLibrary } from './standard.js';

/** The result keeps the kind of number, but not a type derived from xs:integer. */
function changed(value: Atomic | null, change: (number: Numeric) => Numeric): Atomic | null {
  if (value === null) return null;
  const result = change(numericOf(asOperand(value)) ?? Number.NaN);
  return isFloat(value) ? float(Number(result)) : result;
}

function absolute(number: Numeric): Numeric {
  if (typeof number === 'object') return new Decimal(magnitude(number.units), number.scale);
  return typeof number === 'number' ? Math.abs(number) : magnitude(number);
}

const NATIVE: Partial<Record<Rounding, (number: number) => number>> = {
  floor: Math.floor,
  ceiling: Math.ceil,
  'half-up': Math.round,
};

function rounded(number: Numeric, places: number, mode: Rounding): Numeric {
  if (typeof number === 'object') return roundDecimal(number, places, mode);
  if (typeof number === 'bigint') return places >= 0 ? number : roundDecimal(toDecimal(number), places, mode).units;
  const native = NATIVE[mode];
  if (native && places === 0) return native(number);
  if (!Number.isFinite(number)) return number;
  // A zero keeps the sign of what was rounded.
  return decimalNumber(roundDecimal(exactDecimal(number), places, mode)) || number * 0;
}

function rounding(mode: Rounding, takes: string): StandardFunction {
  return fn('numeric?', takes, (value: Atomic | null, places?: bigint) =>
    changed(value, (number) => rounded(number, Number(places ?? 0), mode)),
  );
}

/** What can be added up: numbers, or durations of one of the two kinds that have an order. */
function kindOf(value: Atomic): string | undefined {
  if (numericOf(value) !== undefined) return 'numeric';
  return value instanceof Duration && value.type !== 'duration' ? value.type : undefined;
}

function sum(run: Run, values: readonly Atomic[]): Atomic | null {
  let total: Atomic | null = null;
  for (const given of values) {
    run.tick();
    const value = asOperand(given);
    const kind = kindOf(value) ?? fault('FORG0006', `${describeAtomic(value)} cannot be added up`);
    if (total !== null && kind !== kindOf(total)) {
      fault('FORG0006', `${describeAtomic(value)} cannot be added to ${describeAtomic(total)}`);
    }
    total = total === null ? value : calculate(run, '+', total, value);
  }
  return total;
}

function average(run: Run, values: readonly Atomic[]): Atomic | null {
  const total = sum(run, values);
  return total === null ? null : calculate(run, 'div', total, BigInt(values.length));
}

/** The result is promoted to the type in which all the values were compared. */
function extreme(sign: 1 | -1): StandardFunction {
  return fn('anyAtomicType?', 'run anyAtomicType* collation', (run: Run, given: Atomic[], collation: Collation) => {
    const values = given.map(asOperand);
    let [best] = values;
    if (best === undefined) return null;
    for (const value of values) {
      run.tick();
      const order = sortOrder(run, value, best, collation, 'FORG0006');
      if (!isNotANumber(best) && (sign * order > 0 || isNotANumber(value))) best = value;
    }
    if (textOf(best) !== undefined) {
      const promoted = typeNameOf(best) === 'anyURI' && values.some((value) => isOfType(value, 'string'));
      return promoted ? cast(best, 'string') : best;
    }
    if (values.some((value) => typeof value === 'number')) return cast(best, 'double');
    return values.some(isFloat) ? cast(best, 'float') : best;
  });
}

export const NUMBERS: StandardLibrary = {
  abs: fn('numeric?', 'numeric?', (value: Atomic | null) => changed(value, absolute)),
  ceiling: rounding('ceiling', 'numeric?'),
  floor: rounding('floor', 'numeric?'),
  round: rounding('half-up', 'numeric? integer='),
  'round-half-to-even': rounding('half-even', 'numeric? integer='),
  sum: fn(
    'anyAtomicType?',
    'run anyAtomicType* anyAtomicType?=',
    (run: Run, values: Atomic[], zero: Atomic | null = 0n) => sum(run, values) ?? zero,
  ),
  avg: fn('anyAtomicType?', 'run anyAtomicType*', average),
  min: extreme(-1),
  max: extreme(1),
};

function onDouble(compute: (number: number) => number): StandardFunction {
  return fn('double?', 'double?', (number: number | null) => (number === null ? null : compute(number)));
}

/** IEEE 754 gives 1 in some cases where JavaScript gives NaN, and V8 misses some powers of ten. */
function power(base: number, exponent: number): number {
  if (base === 1 || (base === -1 && Math.abs(exponent) === Infinity)) return 1;
  return base === 10 && Number.isSafeInteger(exponent) ? Number(`1e${exponent}`) : base ** exponent;
}

/** The functions in http://www.w3.org/2005/xpath-functions/math. */
export const MATH: StandardLibrary = {
  pi: fn('double', '', () => Math.PI),
  exp: onDouble(Math.exp),
  exp10: onDouble((exponent) => power(10, exponent)),
  log: onDouble(Math.log),
  log10: onDouble(Math.log10),
  pow: fn('double?', 'double? double', (base: number | null, exponent: number) =>
    base === null ? null : power(base, exponent),
  ),
  sqrt: onDouble(Math.sqrt),
  sin: onDouble(Math.sin),
  cos: onDouble(Math.cos),
  tan: onDouble(Math.tan),
  asin: onDouble(Math.asin),
  acos: onDouble(Math.acos),
  atan: onDouble(Math.atan),
  atan2: fn('double', 'double double', Math.atan2),
};
