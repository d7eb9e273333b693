import { fault } from '../errors.js';
import { ASCII_ZERO, checkFormatLength, type Grouping, groupingOf } from './digits.js';
import type { DecimalFormat } from './format-number.js';

/** One half of a picture of `format-number()`, by section 4.7.4 of Functions and Operators 3.1. */
export interface SubPicture {
  readonly prefix: string;
  readonly suffix: string;
  /** The power of ten that a percent or per-mille sign stands for. */
  readonly shift: number;
  readonly leastWhole: number;
  readonly leastPlaces: number;
  readonly mostPlaces: number;
  readonly grouping: Grouping | undefined;
  /** How many digits of the fraction come before each separator in it. */
  readonly fractionBreaks: ReadonlySet<number>;
  /** The least number of digits of the exponent, and the number of whole digits that it leaves. */
  readonly exponent: { readonly width: number; readonly whole: number } | undefined;
}

/** Each is tried on the part from the first active character to the last, in the default symbols. */
const FAULTS: readonly (readonly [RegExp, string])[] = [
  [/^[^#0]*(e|$)/, 'it has no digit'],
  [/_/, 'other text stands among its digits'],
  [/\..*\./, 'it has two decimal separators'],
  [/,,|,\.|\.,|^[^.]*,(e|$)/, 'a grouping separator has no digit after it, or follows the decimal separator'],
  [/e(?!0+$)/, 'only mandatory digits may follow the exponent separator'],
  [/^[^.]*0,?#/, 'an optional digit follows a mandatory one'],
  [/\.[^e]*#,?0/, 'a mandatory digit follows an optional one in the fraction'],
];

/** The default symbol with the same meaning, or `_` for a passive character. */
function roleOf(character: string, format: DecimalFormat): string {
  const digit = (character.codePointAt(0) ?? 0) - (format['zero-digit'].codePointAt(0) ?? ASCII_ZERO);
  if (digit >= 0 && digit <= 9) return '0';
  if (character === format.digit) return '#';
  if (character === format['decimal-separator']) return '.';
  if (character === format['grouping-separator']) return ',';
  return character === format['exponent-separator'] ? 'e' : '_';
}

function count(roles: string, wanted: RegExp): number {
  return roles.match(wanted)?.length ?? 0;
}

/** How many digits come before each separator. */
function breaksIn(roles: readonly string[]): number[] {
  return roles.flatMap((role, at) => (role === ',' ? at : [])).map((at, earlier) => at - earlier);
}

function subPicture(text: string, format: DecimalFormat, refuse: (why: string) => never): SubPicture {
  const characters = [...text];
  const roles = characters.map((character) => roleOf(character, format)).join('');
  const { 0: active = '', index = 0 } = /[#0.,](.*[#0.,])?/.exec(roles) ?? {};
  for (const [pattern, why] of FAULTS) if (pattern.test(active)) refuse(why);
  const [mantissa = '', exponent] = active.split('e');
  const [whole = '', fraction = ''] = mantissa.split('.');
  const signs = characters.filter((character) => character === format.percent || character === format['per-mille']);
  if (signs.length + Number(exponent !== undefined) > 1)
    refuse('it may have one percent sign, per-mille sign or exponent');

  const mandatory = count(whole, /0/g);
  const places = count(fraction, /[#0]/g);
  const isBare = mandatory === 0 && places === 0;
  const leastWhole = mandatory || Number(exponent === undefined ? isBare : whole.includes('#'));
  const leastPlaces = count(fraction, /0/g) || Number(leastWhole === 0 || (isBare && exponent !== undefined));
  const separators = breaksIn([...whole].reverse()).map((at) => [at, format['grouping-separator']] as const);
  return {
    prefix: characters.slice(0, index).join(''),
    suffix: characters.slice(index + active.length).join(''),
    shift: signs.length === 0 ? 0 : signs[0] === format.percent ? 2 : 3,
    leastWhole,
    leastPlaces,
    mostPlaces: Math.max(places, leastPlaces),
    grouping: groupingOf(new Map(separators), count(whole, /[#0]/g)),
    fractionBreaks: new Set(breaksIn([...fraction])),
    exponent: exponent === undefined ? undefined : { width: exponent.length, whole: mandatory },
  };
}

export function parsePicture(picture: string, format: DecimalFormat): [positive: SubPicture, negative: SubPicture] {
  checkFormatLength(picture);
  const refuse = (why: string): never => fault('XTDE1310', `"${picture}" is not a number pattern: ${why}`);
  const [first = '', second, extra] = picture.split(format['pattern-separator']);
  if (extra !== undefined) refuse('it has more than two parts');
  const positive = subPicture(first, format, refuse);
  if (second !== undefined) return [positive, subPicture(second, format, refuse)];
  return [positive, { ...positive, prefix: format['minus-sign'] + positive.prefix }];
}
