import type { Collation } from '../atomic/collation.js';
import { fault } from '../errors.js';
import type { Run } from '../runtime/run.js';
import { find } from './search.js';

export type Span = readonly [start: number, end: number];

/** It sorts after every character in every language, so all that begins with a text sorts before that text and this. */
const HIGHEST = '\uFFFF';

/** A match does not part a character from its combining marks. */
function nextBoundary(text: string, at: number): number {
  const character = /.\p{M}*/suy;
  character.lastIndex = at;
  return character.test(text) ? character.lastIndex : text.length;
}

/** The shortest match at each spot. `Intl` cannot search, so a candidate grows for as long as it could still match. */
function* matches(run: Run, text: string, sought: string, { compare, numeric }: Collation): Generator<Span> {
  if (numeric) fault('FOCH0004', 'a numeric collation cannot match parts of a text');
  if (compare(sought, '') === 0) yield* [[0, 0] as const, [text.length, text.length] as const];
  for (let start = 0; start < text.length; start = nextBoundary(text, start)) {
    for (let end = start; end < text.length; ) {
      run.tick();
      end = nextBoundary(text, end);
      const candidate = text.slice(start, end);
      if (compare(candidate, '') === 0) break;
      const found = compare(candidate, sought) === 0;
      if (found) yield [start, end];
      if (found || compare(candidate + HIGHEST, sought) < 0 || compare(candidate, sought + HIGHEST) > 0) break;
    }
  }
}

export function firstMatch(run: Run, text: string, sought: string, collation: Collation): Span | undefined {
  const { fold } = collation;
  if (!fold) {
    const [first] = matches(run, text, sought, collation);
    return first;
  }
  const at = find(fold(text), fold(sought));
  return at === -1 ? undefined : [at, at + sought.length];
}

export function startsWith(run: Run, text: string, sought: string, collation: Collation): boolean {
  const { fold, compare } = collation;
  if (fold) return fold(text).startsWith(fold(sought));
  const first = firstMatch(run, text, sought, collation);
  return first !== undefined && compare(text.slice(0, first[0]), '') === 0;
}

export function endsWith(run: Run, text: string, sought: string, collation: Collation): boolean {
  const { fold, compare } = collation;
  if (fold) return fold(text).endsWith(fold(sought));
  for (const [, end] of matches(run, text, sought, collation)) if (compare(text.slice(end), '') === 0) return true;
  return false;
}
