import { fault } from '../errors.js';
import { type Numbering, numberingFrom, romanNumbering } from './alphabets.js';
import { ASCII_ZERO, checkFormatLength, type Grouping, groupingOf, writeDigits, zeroOf } from './digits.js';
import { ordinalSuffix, wordNumbering } from './number-words.js';
import { numberText } from './values.js';

export interface NumeralOptions {
  /** Words are English in every language. It chooses the ending of an ordinal in digits. */
  readonly language?: string;
  readonly ordinal?: boolean;
  /** Makes `i` and `I` letters, not Roman numerals. */
  readonly alphabetic?: boolean;
  /** For a token that has no separators of its own. */
  readonly grouping?: Grouping | undefined;
}

interface DigitPattern {
  readonly zero: number;
  readonly width: number;
  readonly grouping: Grouping | undefined;
}

const DIGIT = /\p{Nd}/u;
const PLAIN: DigitPattern = { zero: ASCII_ZERO, width: 1, grouping: undefined };

function digitPattern(token: string, digit: string): DigitPattern {
  const refuse = (why: string): never => fault('FODF1310', `"${token}" is not a pattern of digits: ${why}`);
  const zero = zeroOf(digit);
  const separators = new Map<number, string>();
  let width = 0;
  let position = 0;
  for (const character of [...token].reverse()) {
    if (character === '#') position++;
    else if (DIGIT.test(character)) {
      if (zeroOf(character) !== zero) refuse('its digits are of two scripts');
      if (position > width) refuse('"#" follows a digit');
      width = ++position;
    } else if (/[\p{L}\p{N}]/u.test(character)) refuse(`"${character}" cannot separate digits`);
    else if (position === 0 || separators.has(position)) refuse(`no digit follows "${character}"`);
    else separators.set(position, character);
  }
  if (separators.has(position)) refuse('it starts with a separator');
  return { zero, width, grouping: groupingOf(separators, position) };
}

function numberingOf(token: string, { ordinal = false, alphabetic }: NumeralOptions): Numbering | undefined {
  return wordNumbering(token, ordinal) ?? (alphabetic ? undefined : romanNumbering(token)) ?? numberingFrom(token);
}

/**
 * Prepares a primary format token of `format-integer()`. An unknown token, or a number that it does not reach, gives digits.
 * @example integerFormat('Ww', { ordinal: true })(21) // 'Twenty-First'
 */
export function integerFormat(token: string, options: NumeralOptions = {}): (value: bigint | number) => string {
  checkFormatLength(token);
  const digit = DIGIT.exec(token)?.[0];
  const { zero, width, grouping = options.grouping } = digit === undefined ? PLAIN : digitPattern(token, digit);
  const numbering = digit === undefined ? numberingOf(token, options) : undefined;
  const inDigits = (size: bigint | number): string => {
    const digits = typeof size === 'bigint' ? `${size}` : numberText(size);
    const suffix = options.ordinal && zero === ASCII_ZERO ? ordinalSuffix(digits, options.language ?? '') : '';
    return writeDigits(digits.padStart(width, '0'), zero, grouping) + suffix;
  };
  return (value) => {
    const size = value < 0 ? -value : value;
    const text = (size <= Number.MAX_SAFE_INTEGER ? numbering?.(Number(size)) : undefined) ?? inDigits(size);
    return value < 0 ? `-${text}` : text;
  };
}
