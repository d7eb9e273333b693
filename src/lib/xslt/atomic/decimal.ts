import { fault } from '../errors.js';
import { Decimal } from './types.js';

export type Rounding = 'half-even' | 'half-up' | 'half-down' | 'floor' | 'ceiling';
/** An xs:integer or an xs:decimal. */
export type Exact = bigint | Decimal;

/** On each side of the point. Arithmetic on a bigint cannot be interrupted, so its size has a bound. */
const MOST_DIGITS = 10_000;
const SURELY_SMALL = 1n << 256n;
const QUOTIENT_PLACES = 18;
/** The largest power of ten that a double holds exactly. */
const EXACT_POWER = 22;
const DECIMAL = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?$/;
const POWERS: bigint[] = [];

function power(exponent: number): bigint {
  if (exponent > 64) return 10n ** BigInt(exponent);
  POWERS[exponent] ??= 10n ** BigInt(exponent);
  return POWERS[exponent];
}

export function magnitude(units: bigint): bigint {
  return units < 0n ? -units : units;
}

function trailingZeros(units: bigint): number {
  if (units % 10n !== 0n) return 0;
  const digits = `${units}`;
  let end = digits.length;
  while (digits[end - 1] === '0') end--;
  return digits.length - end;
}

/** Refuses a number with too many digits before the point. */
export function bounded(units: bigint, scale = 0): bigint {
  const size = magnitude(units);
  if (size < SURELY_SMALL || size < power(MOST_DIGITS + scale)) return units;
  return fault('FOAR0002', `a number grew past ${MOST_DIGITS} digits`);
}

/** `units / 10 ** scale` for any scale, within the bounds and with no needless zeros. */
export function decimalOf(units: bigint, scale: number): Decimal {
  if (scale < 0) return new Decimal(bounded(units * power(-scale)), 0);
  if (scale > MOST_DIGITS) return roundDecimal(new Decimal(units, scale), MOST_DIGITS, 'half-even');
  const zeros = units === 0n || scale === 0 ? scale : Math.min(scale, trailingZeros(units));
  return new Decimal(bounded(units, scale) / power(zeros), scale - zeros);
}

/** Undefined also for too many digits before the point. Too many after it are cut off. */
export function parseDecimal(text: string): Decimal | undefined {
  const [, sign, padded, fraction = ''] = DECIMAL.exec(text) ?? [];
  const whole = padded?.replace(/^0+/, '');
  if (whole === undefined || whole.length > MOST_DIGITS) return undefined;
  const places = fraction.slice(0, MOST_DIGITS);
  return decimalOf(BigInt(`${sign}0${whole}${places}`), places.length);
}

/** A number must be finite, and counts as its shortest text. */
export function toDecimal(value: number | Exact): Decimal {
  if (typeof value === 'object') return value;
  if (typeof value === 'bigint' || Number.isSafeInteger(value)) return new Decimal(BigInt(value), 0);
  const [mantissa = '', exponent] = value.toExponential().split('e');
  const [whole, fraction = ''] = mantissa.split('.');
  return decimalOf(BigInt(whole + fraction), fraction.length - Number(exponent));
}

/** Every digit of a finite number: 0.1 is a little more than a tenth. */
export function exactDecimal(value: number): Decimal {
  let doubled = value;
  let scale = 0;
  for (; !Number.isInteger(doubled); scale++) doubled *= 2;
  return new Decimal(BigInt(doubled) * 5n ** BigInt(scale), scale);
}

export function decimalText({ units, scale }: Decimal): string {
  if (scale === 0) return `${units}`;
  const digits = `${magnitude(units)}`.padStart(scale + 1, '0');
  const point = digits.length - scale;
  let end = digits.length;
  while (end > point && digits[end - 1] === '0') end--;
  return (units < 0n ? '-' : '') + digits.slice(0, point) + (end > point ? `.${digits.slice(point, end)}` : '');
}

/** The nearest double. */
export function decimalNumber({ units, scale }: Decimal): number {
  const whole = Number(units);
  if (scale <= EXACT_POWER && Number.isSafeInteger(whole)) return whole / Number(power(scale));
  return Number(`${units}e-${scale}`);
}

export function truncated({ units, scale }: Decimal): bigint {
  return units / power(scale);
}

/** The units of both at the larger of their scales. */
export function aligned(a: Decimal, b: Decimal): [a: bigint, b: bigint, scale: number] {
  const scale = Math.max(a.scale, b.scale);
  return [a.units * power(scale - a.scale), b.units * power(scale - b.scale), scale];
}

/** The divisor is positive. */
function quotient(dividend: bigint, divisor: bigint, mode: Rounding): bigint {
  const rest = dividend % divisor;
  const floor = dividend / divisor - (rest < 0n ? 1n : 0n);
  if (rest === 0n || mode === 'floor') return floor;
  if (mode === 'ceiling') return floor + 1n;
  const twice = 2n * (rest < 0n ? rest + divisor : rest);
  if (twice !== divisor) return twice < divisor ? floor : floor + 1n;
  const up = mode === 'half-up' || (mode === 'half-even' ? floor % 2n !== 0n : floor < 0n);
  return up ? floor + 1n : floor;
}

/** `half-up` is towards positive infinity, as `round()` has it, and `half-down` towards zero. */
export function roundDecimal(value: Decimal, places: number, mode: Rounding): Decimal {
  if (places >= value.scale) return value;
  const kept = Math.max(places, -MOST_DIGITS - 1);
  return decimalOf(quotient(value.units, power(value.scale - kept), mode), kept);
}

/** The specification leaves the number of places open. These are Saxon's: 18, and more for a small quotient. */
export function divideDecimals(dividend: Exact, divisor: Exact): Decimal {
  const placesOf = (value: Exact): number => (typeof value === 'bigint' ? 0 : value.scale - trailingZeros(value.units));
  const scale = QUOTIENT_PLACES + Math.max(0, placesOf(dividend) - placesOf(divisor));
  const [a, b] = aligned(toDecimal(dividend), toDecimal(divisor));
  return decimalOf(quotient((b < 0n ? -a : a) * power(scale), magnitude(b), 'half-down'), scale);
}
