import { type Place, XsltError } from '../errors.js';

/** The separator that stands before the last `position` digits, if any does. */
export type Grouping = (position: number) => string | undefined;

export const ASCII_ZERO = 48;
const LONGEST_FORMAT = 1000;

/** A format is prepared in one step, which the time limit cannot interrupt. */
export function checkFormatLength(format: string, place?: Place): void {
  if (format.length <= LONGEST_FORMAT) return;
  throw new XsltError('invalid-result', `a number format may have at most ${LONGEST_FORMAT} characters`, place);
}

/** The zero of the script that a digit belongs to. Unicode keeps digits in runs of ten, and some runs adjoin. */
export function zeroOf(digit: string): number {
  const code = digit.codePointAt(0) ?? 0;
  let first = code;
  while (/\p{Nd}/u.test(String.fromCodePoint(first - 1))) first--;
  return code - ((code - first) % 10);
}

export function evenGrouping(separator: string, size: number): Grouping | undefined {
  return separator !== '' && size >= 1 ? (position) => (position % size === 0 ? separator : undefined) : undefined;
}

/** The separators of a pattern with `width` digits, by position. They repeat only if they are alike and evenly spaced. */
export function groupingOf(separators: ReadonlyMap<number, string>, width: number): Grouping | undefined {
  if (separators.size === 0) return undefined;
  const size = Math.min(...separators.keys());
  const first = separators.get(size) ?? '';
  const isAlike = [...separators].every(([position, separator]) => position % size === 0 && separator === first);
  let gap = size;
  while (separators.has(gap)) gap += size;
  return isAlike && gap >= width ? evenGrouping(first, size) : (position) => separators.get(position);
}

/** Writes ASCII digits in the script that starts at `zero`. */
export function writeDigits(digits: string, zero: number, grouping?: Grouping): string {
  if (zero === ASCII_ZERO && grouping === undefined) return digits;
  let text = '';
  for (let at = 0; at < digits.length; at++) {
    if (at > 0) text += grouping?.(digits.length - at) ?? '';
    text += String.fromCodePoint(zero + digits.charCodeAt(at) - ASCII_ZERO);
  }
  return text;
}
