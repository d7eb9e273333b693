import type { Numbering } from './alphabets.js';

const UNITS = (
  'Zero One Two Three Four Five Six Seven Eight Nine Ten ' +
  'Eleven Twelve Thirteen Fourteen Fifteen Sixteen Seventeen Eighteen Nineteen'
).split(' ');
const TENS = 'Twenty Thirty Forty Fifty Sixty Seventy Eighty Ninety'.split(' ');
const SCALES = Object.entries({ Trillion: 1e12, Billion: 1e9, Million: 1e6, Thousand: 1000, Hundred: 100 });
const IRREGULAR_ORDINALS = new Map(
  Object.entries({
    One: 'First',
    Two: 'Second',
    Three: 'Third',
    Five: 'Fifth',
    Eight: 'Eighth',
    Nine: 'Ninth',
    Twelve: 'Twelfth',
  }),
);
const ORDINAL_POINT = /^(bs|cs|da|de|et|fi|fo|hr|hu|is|lv|nb|nn|no|pl|sk|sl|sr|tr)$/;

/** `joint` goes between the last tens and units. */
function cardinal(number: number, joint = ' '): string {
  for (const [word, worth] of SCALES) {
    if (number < worth) continue;
    const rest = number % worth;
    const head = `${cardinal((number - rest) / worth)} ${word}`;
    return rest === 0 ? head : `${head}${rest < 100 ? ' and' : ''} ${cardinal(rest, joint)}`;
  }
  const tens = TENS[Math.floor(number / 10) - 2];
  if (tens === undefined) return UNITS[number] ?? '';
  return number % 10 === 0 ? tens : `${tens}${joint}${UNITS[number % 10]}`;
}

function ordinal(number: number): string {
  return cardinal(number, '-').replace(
    /\w+$/,
    (word) => IRREGULAR_ORDINALS.get(word) ?? `${word.replace(/y$/, 'ie')}th`,
  );
}

/** English words, in the case of the token `w`, `W` or `Ww`. */
export function wordNumbering(token: string, isOrdinal: boolean): Numbering | undefined {
  const words: (number: number) => string = isOrdinal ? ordinal : cardinal;
  if (token === 'w') return (number) => words(number).toLowerCase();
  if (token === 'W') return (number) => words(number).toUpperCase();
  return token === 'Ww' ? words : undefined;
}

/** What follows these ASCII digits to make them an ordinal. A language that is not known gets the English. */
export function ordinalSuffix(digits: string, language: string): string {
  const [primary = ''] = language.toLowerCase().split('-', 1);
  const last = digits.at(-2) === '1' ? 0 : Number(digits.at(-1));
  if (ORDINAL_POINT.test(primary)) return '.';
  if (/^(es|gl|it|pt)$/.test(primary)) return 'º';
  if (primary === 'fr') return digits === '1' ? 'er' : 'e';
  if (primary === 'nl') return 'e';
  if (primary === 'sv') return last === 1 || last === 2 ? ':a' : ':e';
  return ['th', 'st', 'nd', 'rd'][last] ?? 'th';
}
