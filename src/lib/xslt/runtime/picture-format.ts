import { atomicText, toDouble } from '../atomic/cast.js';
import { magnitude, roundDecimal, toDecimal } from '../atomic/decimal.js';
import { type Atomic, Decimal, Typed } from '../atomic/types.js';
import { ASCII_ZERO, writeDigits } from './digits.js';
import type { DecimalFormat } from './format-number.js';
import { parsePicture, type SubPicture } from './picture.js';

function numberOf(value: Atomic | null): number | bigint | Decimal {
  if (value === null) return Number.NaN;
  if (typeof value === 'bigint' || value instanceof Decimal) return value;
  if (value instanceof Typed && typeof value.value === 'bigint') return value.value;
  const number = toDouble(value);
  // A float has only the digits of its own shortest text.
  return value instanceof Typed && Number.isFinite(number) ? toDouble(atomicText(value)) : number;
}

function timesPowerOfTen({ units, scale }: Decimal, power: number): Decimal {
  return power <= scale ? new Decimal(units, scale - power) : new Decimal(units * 10n ** BigInt(power - scale), 0);
}

function mantissaText(size: Decimal, picture: SubPicture, format: DecimalFormat, zero: number): string {
  const { units, scale } = roundDecimal(size, picture.mostPlaces, 'half-even');
  const digits = (units === 0n ? '' : `${units}`).padStart(scale, '0');
  const point = digits.length - scale;
  const whole = writeDigits(digits.slice(0, point).padStart(picture.leastWhole, '0'), zero, picture.grouping);
  const fraction = digits.slice(point).replace(/0+$/, '').padEnd(picture.leastPlaces, '0');
  if (fraction === '') return whole;
  const breaks = (left: number): string | undefined =>
    picture.fractionBreaks.has(fraction.length - left) ? format['grouping-separator'] : undefined;
  return whole + format['decimal-separator'] + writeDigits(fraction, zero, breaks);
}

function sizeText({ units, scale }: Decimal, picture: SubPicture, format: DecimalFormat): string {
  const zero = format['zero-digit'].codePointAt(0) ?? ASCII_ZERO;
  const size = timesPowerOfTen(new Decimal(magnitude(units), scale), picture.shift);
  if (picture.exponent === undefined) return mantissaText(size, picture, format, zero);
  const power = units === 0n ? 0 : `${size.units}`.length - size.scale - picture.exponent.whole;
  return (
    mantissaText(timesPowerOfTen(size, -power), picture, format, zero) +
    format['exponent-separator'] +
    (power < 0 ? format['minus-sign'] : '') +
    writeDigits(`${Math.abs(power)}`.padStart(picture.exponent.width, '0'), zero)
  );
}

/** Prepares a picture of `format-number()` for XSLT 2.0 and later, which rounds exactly, and half to even. */
export function pictureFormat(picture: string, format: DecimalFormat): (value: Atomic | null) => string {
  const [positive, negative] = parsePicture(picture, format);
  return (value) => {
    const number = numberOf(value);
    if (Number.isNaN(number)) return format.NaN;
    const isNegative = (number instanceof Decimal ? number.units : number) < 0 || Object.is(number, -0);
    const part = isNegative ? negative : positive;
    const isInfinite = typeof number === 'number' && !Number.isFinite(number * 10 ** part.shift);
    return part.prefix + (isInfinite ? format.infinity : sizeText(toDecimal(number), part, format)) + part.suffix;
  };
}
