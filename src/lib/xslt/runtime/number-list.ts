import { type Place, XsltError } from '../errors.js';
import type { Budget } from '../limits.js';
import { CYRILLIC, GREEK, LATIN, letterNumbering, romanNumbering } from './alphabets.js';
import { ASCII_ZERO, checkFormatLength, evenGrouping, type Grouping, writeDigits, zeroOf } from './digits.js';
import { integerFormat } from './numerals.js';
import { numberText } from './values.js';

type Style = (number: number | bigint) => string;
/** The budget is for a list whose length the stylesheet chooses. */
export type ListFormat = (numbers: readonly (number | bigint)[], budget?: Budget) => string;

const ALPHABETS = [LATIN, GREEK, CYRILLIC].flatMap((letters) => [letters, letters.toUpperCase()]);
const LONGEST_SEPARATOR = 2;

/** Where the token is some digits of one script, that script's zero. */
function scriptOf(token: string): number | undefined {
  if (!/^\p{Nd}+$/u.test(token)) return undefined;
  const zero = zeroOf(token);
  return [...token].every((digit) => zeroOf(digit) === zero) ? zero : undefined;
}

/** XSLT 1.0 has fewer tokens, and its digits must be some zeros and a one. */
function oldStyle(token: string, grouping: Grouping | undefined): Style {
  const zero = scriptOf(token) ?? ASCII_ZERO;
  const width = [...token].length;
  const isDigits = token === writeDigits('1'.padStart(width, '0'), zero);
  const numbering = romanNumbering(token) ?? letterNumbering(token, ALPHABETS);
  return (given) => {
    const number = Number(given);
    return (
      numbering?.(number) ??
      writeDigits(numberText(number).padStart(isDigits ? width : 1, '0'), isDigits ? zero : ASCII_ZERO, grouping)
    );
  };
}

function listOf(format: string, styleOf: (token: string) => Style): ListFormat {
  const [prefix = '', ...pieces] = format.split(/([\p{L}\p{N}]+)/u);
  const suffix = pieces.pop() ?? '';
  const styles = (pieces.length === 0 ? ['1'] : pieces.filter((_, at) => at % 2 === 0)).map(styleOf);
  return (numbers, budget) => {
    let text = prefix;
    for (const [at, number] of numbers.entries()) {
      const token = Math.min(at, styles.length - 1);
      if (at > 0) text += pieces[2 * token - 1] ?? '.';
      text += number >= 0 && number < Infinity ? styles[token]?.(number) : numberText(Number(number));
      budget?.tick();
      budget?.allow(text.length, 'a string');
    }
    return text + suffix;
  };
}

/** Prepares the formatting attributes of `xsl:number`, by section 7.7.1 of XSLT 1.0. Language plays no part there. */
export function listFormat(
  place: Place,
  format = '1',
  separator = '',
  size = '',
  ..._: (string | undefined)[]
): ListFormat {
  checkFormatLength(format, place);
  const list = listOf(format, (token) => oldStyle(token, evenGrouping(separator, Math.floor(Number(size)))));
  return (numbers, budget) => (numbers.length === 0 ? '' : list(numbers, budget));
}

/** The same by section 12.3 of XSLT 2.0. */
export function listFormat2(
  place: Place,
  format = '1',
  separator = '',
  size = '',
  language = '',
  ordinal = '',
  letterValue = '',
): ListFormat {
  checkFormatLength(format, place);
  const check = (name: string, value: string, isValid: boolean): void => {
    if (!isValid) throw new XsltError('XTDE0030', `"${value.slice(0, 40)}" cannot be the ${name} of xsl:number`, place);
  };
  check('grouping-separator', separator, separator.length <= LONGEST_SEPARATOR);
  check('grouping-size', size, /^([+-]?\d+)?$/.test(size.trim()));
  check('lang', language, /^([a-z]{1,8}(-[a-z\d]{1,8}){0,20})?$/i.test(language.trim()));
  check('letter-value', letterValue, /^(alphabetic|traditional)?$/.test(letterValue.trim()));
  const options = {
    language: language.trim(),
    ordinal: !/^(no|false|0)?$/.test(ordinal.trim()),
    alphabetic: letterValue.trim() === 'alphabetic',
    grouping: evenGrouping(separator, Number(size)),
  };
  // Punctuation that stands alone is both the start and the end.
  const whole = /[\p{L}\p{N}]/u.test(format) ? format : `${format}1${format}`;
  return listOf(whole, (token) =>
    integerFormat(/\p{Nd}/u.test(token) && scriptOf(token) === undefined ? '1' : token, options),
  );
}
