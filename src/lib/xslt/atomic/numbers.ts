import { decimalNumber, type Exact } from './decimal.js';
import { type Atomic, Decimal, Typed } from './types.js';

/** A number without its type's name. An xs:float is told from an xs:double by `isFloat`. */
export type Numeric = number | Exact;

const DOUBLE = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$/;
const FLOAT_DIGITS = 9;

/** Undefined for a value of any type that is not numeric. */
export function numericOf(value: Atomic): Numeric | undefined {
  if (typeof value === 'number' || typeof value === 'bigint' || value instanceof Decimal) return value;
  return value instanceof Typed && typeof value.value !== 'string' ? value.value : undefined;
}

export function nearestDouble(value: Numeric): number {
  return typeof value === 'object' ? decimalNumber(value) : Number(value);
}

export function float(value: number): Typed<number> {
  return new Typed('float', Math.fround(value));
}

export function isFloat(value: Atomic): value is Typed<number> & { readonly type: 'float' } {
  return value instanceof Typed && value.type === 'float';
}

export function isNotANumber(value: Atomic): boolean {
  return Number.isNaN(value instanceof Typed ? value.value : value);
}

export function parseDouble(text: string): number | undefined {
  if (DOUBLE.test(text)) return Number(text);
  if (text === 'INF' || text === '+INF') return Infinity;
  if (text === '-INF') return -Infinity;
  return text === 'NaN' ? Number.NaN : undefined;
}

export function doubleText(value: number): string {
  const size = Math.abs(value);
  if ((size >= 1e-6 && size < 1e6) || Number.isNaN(value)) return `${value}`;
  if (size === 0) return Object.is(value, 0) ? '0' : '-0';
  if (size === Infinity) return value > 0 ? 'INF' : '-INF';
  const [mantissa = '', exponent] = value.toExponential().split('e');
  return `${mantissa}${mantissa.includes('.') ? '' : '.0'}E${Number(exponent)}`;
}

/** With the fewest digits that give the same float again. */
export function floatText(value: number): string {
  for (let digits = 1; digits <= FLOAT_DIGITS && value !== 0; digits++) {
    const short = Number(value.toPrecision(digits));
    if (Math.fround(short) === value) return doubleText(short);
  }
  return doubleText(value);
}
