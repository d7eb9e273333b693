import { NAME_CHARACTERS } from '../xml/names.js';
import { blockRanges } from './blocks.js';

/** Part of a JavaScript character class. Its `u` mode cannot negate a part, so that is kept aside. */
export interface ClassPart {
  readonly inside: string;
  readonly negated: boolean;
}

const CATEGORY = /^(L[ultmo]?|M[nce]?|N[dlo]?|P[cdseifo]?|Z[slp]?|S[mcko]?|C[cfon]?)$/;
const LAST_CASED = 0x1e943;
const ESCAPES = new Map<string, ClassPart>(
  Object.entries({
    s: ' \\t\\n\\r',
    i: `:${NAME_CHARACTERS.start}`,
    c: `:${NAME_CHARACTERS.rest}`,
  }).flatMap(([letter, inside]) => [
    [letter, { inside, negated: false }],
    [letter.toUpperCase(), { inside, negated: true }],
  ]),
)
  .set('d', { inside: '\\p{Nd}', negated: false })
  .set('D', { inside: '\\P{Nd}', negated: false })
  .set('w', { inside: '\\p{L}\\p{M}\\p{N}\\p{S}', negated: false })
  .set('W', { inside: '\\p{P}\\p{Z}\\p{C}', negated: false });

let casedLetters: string | undefined;

/** A character as it may stand inside a class or outside. */
export function escaped(character: string): string {
  return /\w/.test(character) ? character : `\\u{${character.codePointAt(0)?.toString(16)}}`;
}

/** `\s`, `\w` and the like. */
export function escapePart(letter: string): ClassPart | undefined {
  return ESCAPES.get(letter);
}

/** `\p{name}`, or `\P{name}`. */
export function propertyPart(name: string, negated: boolean): ClassPart | undefined {
  if (CATEGORY.test(name)) return { inside: `\\${negated ? 'P' : 'p'}{${name}}`, negated: false };
  const inside = name.startsWith('Is') ? blockRanges(name.slice(2)) : undefined;
  return inside === undefined ? undefined : { inside, negated };
}

function allCasedLetters(): string {
  let letters = '';
  for (let code = 0; code <= LAST_CASED; code++) {
    const character = String.fromCodePoint(code);
    if (/\p{Changes_When_Casemapped}/u.test(character)) letters += character;
  }
  return letters;
}

/** Adds the other cases of the characters inside a class. */
export function inAnyCase(inside: string): string {
  casedLetters ??= allCasedLetters();
  return inside + (casedLetters.match(new RegExp(`[${inside}]`, 'giu')) ?? []).join('');
}

/** A pattern for one character. It can match in one way only, even where the parts overlap. */
export function classSource(parts: readonly ClassPart[], negated = false): string {
  const [only] = parts;
  if (only && parts.length === 1) return `[${only.negated === negated ? '' : '^'}${only.inside}]`;
  const inside = parts.map((part) => (part.negated ? '' : part.inside)).join('');
  const others = parts.map((part) => (part.negated ? `|[^${part.inside}]` : '')).join('');
  if (others === '') return `[${negated ? '^' : ''}${inside}]`;
  return `(?:(?${negated ? '!' : '='}[${inside}]${others})[^])`;
}
