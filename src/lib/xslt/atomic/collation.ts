import { BoundedMap } from '../../bounded-map.js';
import { quote } from '../../text/quote.js';
import { fault } from '../errors.js';

export interface Collation {
  readonly uri: string;
  readonly compare: (a: string, b: string) => number;
  /** Where there is one: gives equal texts the same form, and leaves each character where it is. */
  readonly fold?: (text: string) => string;
  /** Whether digits compare as the numbers that they spell. */
  readonly numeric?: boolean;
}

const FUNCTIONS = 'http://www.w3.org/2005/xpath-functions/collation/';
const UCA = 'http://www.w3.org/2013/collation/UCA';
const MOST_MARKS = 1000;

/** Moves surrogates past the rest of the first plane, where the characters that they stand for are. */
function rank(unit: number): number {
  return unit >= 0xd800 && unit < 0xe000 ? unit + 0x10000 : unit;
}

function byCodePoint(a: string, b: string): number {
  const shared = Math.min(a.length, b.length);
  for (let at = 0; at < shared; at++) {
    const x = a.charCodeAt(at);
    const y = b.charCodeAt(at);
    if (x !== y) return rank(x) - rank(y);
  }
  return a.length - b.length;
}

function asciiLowerCase(text: string): string {
  if (!/[^\0-\x7f]/.test(text)) return text.toLowerCase();
  const bytes = Buffer.from(text);
  for (let at = 0; at < bytes.length; at++) {
    const byte = bytes[at] ?? 0;
    if (byte >= 65 && byte <= 90) bytes[at] = byte + 32;
  }
  return bytes.toString();
}

export const CODEPOINT: Collation = { uri: `${FUNCTIONS}codepoint`, compare: byCodePoint, fold: (text) => text };

const ASCII_CASELESS: Collation = {
  uri: `${FUNCTIONS}html-ascii-case-insensitive`,
  compare: (a, b) => byCodePoint(asciiLowerCase(a), asciiLowerCase(b)),
  fold: asciiLowerCase,
};

/** ICU takes quadratic time to put a run of combining marks in order, and cannot be interrupted. */
export function withFewMarks(text: string): string {
  if (text.length <= MOST_MARKS || !/(?<![\p{M}\uFF9E\uFF9F])[\p{M}\uFF9E\uFF9F]{1001}/u.test(text)) return text;
  return fault('invalid-result', `a text has more than ${MOST_MARKS} combining marks in a row`);
}

/** The parameters that `Intl` can honour, with their values. */
const PARAMETERS = new Map([
  ['fallback', /^(?:yes|no)$/],
  ['lang', /^[a-z]{2,3}(?:-[a-z\d]{1,8}){0,8}$/i],
  ['strength', /^(?:primary|secondary|tertiary|quaternary|identical|[1-5])$/],
  ['alternate', /^(?:non-ignorable|shifted|blanked)$/],
  ['caseLevel', /^(?:yes|no)$/],
  ['caseFirst', /^(?:upper|lower)$/],
  ['numeric', /^(?:yes|no)$/],
  ['normalization', /^(?:yes|no)$/],
  ['backwards', /^no$/],
  ['maxVariable', /^punct$/],
]);
const STRENGTHS = ['primary', 'secondary', 'tertiary', 'quaternary', 'identical'];

function knownLanguages(tag: string | undefined): string[] {
  try {
    return Intl.Collator.supportedLocalesOf(tag ?? 'en');
  } catch {
    return [];
  }
}

/** What cannot be honoured is ignored, unless the URI says `fallback=no`. */
function unicodeCollation(uri: string): Collation {
  const given = new Map<string, string>();
  let lacking: string | undefined;
  for (const [pair, name = '', value = ''] of uri.slice(UCA.length + 1).matchAll(/([^;=]+)=?([^;]*)/g)) {
    if (PARAMETERS.get(name)?.test(value)) given.set(name, value);
    else lacking = pair;
  }
  const languages = knownLanguages(given.get('lang'));
  if (languages.length === 0) lacking = `lang=${given.get('lang')}`;
  if (lacking && given.get('fallback') === 'no') fault('FOCH0002', `no collation has ${quote(lacking)}`);

  const named = given.get('strength') ?? 'tertiary';
  const strength = Number(named) || STRENGTHS.indexOf(named) + 1;
  const weakest = given.get('caseLevel') === 'yes' ? 'case' : 'base';
  const alternate = given.get('alternate') ?? 'non-ignorable';
  const numeric = given.get('numeric') === 'yes';
  // The last locale keeps the machine's own from deciding.
  const { compare } = new Intl.Collator([...languages, 'en'], {
    sensitivity: strength === 1 ? weakest : strength === 2 ? 'accent' : 'variant',
    caseFirst: (['upper', 'lower'] as const).find((first) => first === given.get('caseFirst')),
    ignorePunctuation: alternate !== 'non-ignorable',
    numeric,
  });
  const breaksTies = strength === 5 || (strength === 4 && alternate === 'shifted');
  return {
    uri,
    numeric,
    compare: (a, b) =>
      compare(withFewMarks(a), withFewMarks(b)) ||
      (breaksTies ? byCodePoint(a.normalize('NFD'), b.normalize('NFD')) : 0),
  };
}

const LONGEST_URI = 1000;
const made = new BoundedMap<string, Collation>(50);

export function collationFor(uri: string): Collation {
  if (uri === CODEPOINT.uri) return CODEPOINT;
  if (uri === ASCII_CASELESS.uri) return ASCII_CASELESS;
  if (uri.length > LONGEST_URI || (uri !== UCA && !uri.startsWith(`${UCA}?`))) {
    fault('FOCH0002', `there is no collation ${quote(uri)}; for a language, use ${UCA}?lang=en`);
  }
  const collation = made.get(uri) ?? unicodeCollation(uri);
  made.set(uri, collation);
  return collation;
}
