import { fault, XsltError } from '../errors.js';
import { zeroOf } from '../runtime/digits.js';
import { integerFormat } from '../runtime/numerals.js';
import type { Spellings } from './date-names.js';

/** What stands between square brackets in a picture, such as `[D1o,2-2]`. */
export interface Marker {
  readonly component: string;
  /** The first presentation modifier, or '' for the component's default. */
  readonly token: string;
  /** The second: `o` for ordinal, `t` for traditional, or ''. */
  readonly variant: string;
  /** 0 if there is no least width, and Infinity if there is no most. */
  readonly least: number;
  readonly most: number;
  readonly hasWidth: boolean;
}

const WIDEST = 100;
const DIGIT = /\p{Nd}/u;

export function badMarker(text: string, why: string): never {
  return fault('FOFD1340', `[${text}] cannot stand in a date picture: ${why}`);
}

export function parseMarker(written: string): Marker {
  const text = written.replace(/[ \t\r\n]/g, '');
  const comma = text.lastIndexOf(',');
  const width = comma === -1 ? '*' : text.slice(comma + 1);
  const [, from = badMarker(text, 'a width is written like 2, 2-4 or *-3'), to = '*'] =
    /^(\*|\d+)(?:-(\*|\d+))?$/.exec(width) ?? [];
  const [least, most] = [from === '*' ? 0 : Number(from), to === '*' ? Infinity : Number(to)];
  if (from !== '*' && (least < 1 || least > WIDEST)) badMarker(text, `the least width is from 1 to ${WIDEST}`);
  if (most < Math.max(least, 1)) badMarker(text, 'the greatest width is too small');
  const modifiers = text.slice(1, comma === -1 ? undefined : comma);
  const [, token = '', variant = ''] = /^(.+)([atco])$/s.exec(modifiers) ?? ['', modifiers.replace(/^[tco]$/, '')];
  return { component: text.charAt(0), token, variant, least, most, hasWidth: comma !== -1 };
}

export const isNameToken = (token: string): boolean => token === 'N' || token === 'n' || token === 'Nn';

/** How many digits a pattern such as `#00` has room for; 0 if it is no pattern of digits. */
export function digitCount(token: string): number {
  return DIGIT.test(token) ? (token.match(/[\p{Nd}#]/gu)?.length ?? 0) : 0;
}

/** A pattern of digits that asks for at least so many. */
function widened(token: string, least: number): string {
  const zero = String.fromCodePoint(zeroOf(DIGIT.exec(token)?.[0] ?? '0'));
  let spare = digitCount(token) - least;
  return zero.repeat(Math.max(0, -spare)) + token.replace(/#/g, () => (spare-- > 0 ? '#' : zero));
}

export function numberWriter({ component, token, variant, least }: Marker, language: string): (n: number) => string {
  const isDigits = DIGIT.test(token);
  if (!isDigits && token.includes('#')) badMarker(component + token, 'a pattern of digits needs a 0 or a 1');
  try {
    const write = integerFormat(isDigits ? widened(token, least) : token, { language, ordinal: variant === 'o' });
    return isDigits || least === 0 ? write : (value) => write(value).padEnd(least);
  } catch (error) {
    if (error instanceof XsltError && error.w3cCode === 'FODF1310') badMarker(component + token, error.reason);
    throw error;
  }
}

const reversed = (text: string): string => [...text].reverse().join('');

/** A fraction is an integer read from the other end. It is cut off, never rounded. */
export function fractionWriter(marker: Marker): (nanoseconds: number) => string {
  const token = DIGIT.test(marker.token) ? marker.token : '1';
  const places = digitCount(token);
  const most = marker.hasWidth || places === 1 ? Math.max(places, marker.most) : places;
  const write = numberWriter({ ...marker, token: reversed(token), variant: '' }, '');
  return (nanoseconds) => reversed(write(Number(reversed(`${nanoseconds}`.padStart(9, '0').slice(0, most)))));
}

/** The longest spelling that fits, or else the start of the shortest, in the case that the marker asks for. */
export function fittedName(spellings: Spellings, marker: Marker, language: string): string {
  const { component, token, least, most } = marker;
  const name = spellings.find((each) => [...each].length <= most) ?? spellings.at(-1) ?? '';
  const [first = '', ...rest] = [...name].slice(0, most);
  // A language's own rules for case need `Intl`, and English has none.
  const upper = (text: string): string => (language === 'en' ? text.toUpperCase() : text.toLocaleUpperCase(language));
  const lower = (text: string): string => (language === 'en' ? text.toLowerCase() : text.toLocaleLowerCase(language));
  const cased = token === 'Nn' ? upper(first) + rest.join('') : (token === 'N' ? upper : lower)(first + rest.join(''));
  // The W3C's cases want `[P,3-3]` to be "am", with no space.
  return component === 'P' ? cased : cased.padEnd(least);
}
