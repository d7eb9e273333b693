import { type Place, XsltError } from '../errors.js';
import { numberText } from './values.js';

const ROMAN = Object.entries({
  M: 1000,
  CM: 900,
  D: 500,
  CD: 400,
  C: 100,
  XC: 90,
  L: 50,
  XL: 40,
  X: 10,
  IX: 9,
  V: 5,
  IV: 4,
  I: 1,
});
const LONGEST_FORMAT = 1000;
const HIGHEST_ROMAN = 5000;
const ALPHABETS = ['abcdefghijklmnopqrstuvwxyz', 'αβγδεζηθικλμνξοπρστυφχψω', 'абвгдежзиклмнопрстуфхцчшщыэюя'].flatMap(
  (letters) => [letters, letters.toUpperCase()],
);

function roman(number: number): string {
  let text = '';
  let left = number;
  for (const [letters, worth] of ROMAN) for (; left >= worth; left -= worth) text += letters;
  return text;
}

function alphabetic(number: number, letters: string): string {
  let text = '';
  for (let left = number; left > 0; left = Math.floor((left - 1) / letters.length)) {
    text = letters.charAt((left - 1) % letters.length) + text;
  }
  return text;
}

/** Writes ASCII digits in the script that starts at `zero`, with a separator between groups from the right. */
export function writeDigits(digits: string, zero: number, separator = '', size = 0): string {
  const grouped = separator !== '' && size >= 1;
  if (zero === 48 && (!grouped || digits.length <= size)) return digits;
  let text = '';
  for (let at = 0; at < digits.length; at++) {
    if (grouped && at > 0 && (digits.length - at) % size === 0) text += separator;
    text += String.fromCodePoint(zero + digits.charCodeAt(at) - 48);
  }
  return text;
}

/** Where the token is some zeros and a one in any script, that script's zero. */
function zeroOf(token: string): number | undefined {
  const codes = [...token].map((character) => character.codePointAt(0) ?? 0);
  const zero = (codes.pop() ?? 0) - 1;
  const isDigit = (code: number): boolean => code > 0 && /\p{Nd}/u.test(String.fromCodePoint(code));
  return isDigit(zero) && isDigit(zero + 9) && codes.every((code) => code === zero) ? zero : undefined;
}

function styleOf(token: string, separator: string, size: number): (number: number) => string {
  const zero = zeroOf(token);
  const width = zero === undefined ? 1 : [...token].length;
  const decimal = (number: number): string =>
    writeDigits(numberText(number).padStart(width, '0'), zero ?? 48, separator, size);
  if (token === 'I' || token === 'i') {
    const cased = token === 'I' ? roman : (number: number) => roman(number).toLowerCase();
    return (number) => (number >= 1 && number <= HIGHEST_ROMAN ? cased(number) : decimal(number));
  }
  const letters = ALPHABETS.find((alphabet) => alphabet[0] === token);
  return letters ? (number) => (number >= 1 ? alphabetic(number, letters) : decimal(number)) : decimal;
}

/** A format is prepared in one step, which the time limit cannot interrupt. */
export function checkFormatLength(format: string, place: Place): void {
  if (format.length <= LONGEST_FORMAT) return;
  throw new XsltError('invalid-result', `a number format may have at most ${LONGEST_FORMAT} characters`, place);
}

/** Prepares the formatting attributes of `xsl:number`, by section 7.7.1 of XSLT. */
export function listFormat(place: Place, format = '1', separator = '', size = ''): (numbers: number[]) => string {
  checkFormatLength(format, place);
  const [prefix = '', ...pieces] = format.split(/([\p{L}\p{N}]+)/u);
  const suffix = pieces.pop() ?? '';
  const tokens = pieces.length === 0 ? ['1'] : pieces.filter((_, at) => at % 2 === 0);
  const styles = tokens.map((token) => styleOf(token, separator, Math.floor(Number(size))));
  return (numbers) => {
    if (numbers.length === 0) return '';
    let text = prefix;
    for (const [at, number] of numbers.entries()) {
      const token = Math.min(at, styles.length - 1);
      if (at > 0) text += pieces[2 * token - 1] ?? '.';
      text += number >= 0 && number < Infinity ? styles[token]?.(number) : numberText(number);
    }
    return text + suffix;
  };
}
