import { distance } from 'fastest-levenshtein';

/** No name that people mistype is longer, and comparing costs the product of the two lengths. */
const LONGEST_NAME = 200;

/**
 * The candidate that `name` was most likely meant to be, if any is close.
 * @example nearest('titel', ['title', 'date']) // 'title'
 */
export function nearest(name: string, candidates: Iterable<string>): string | undefined {
  if (name.length > LONGEST_NAME) return undefined;
  const typed = name.toLowerCase();
  let best: string | undefined;
  let bestDistance = Math.max(2, Math.floor(name.length / 3)) + 1;
  for (const candidate of candidates) {
    const apart = distance(typed, candidate.toLowerCase());
    if (apart < bestDistance && apart < Math.max(name.length, candidate.length)) {
      best = candidate;
      bestDistance = apart;
    }
  }
  return best;
}

/**
 * A hint to append to an error message; empty when no candidate is close.
 * @example didYouMean('titel', ['title']) // '; did you mean "title"?'
 */
export function didYouMean(name: string, candidates: Iterable<string>): string {
  const found = nearest(name, candidates);
  return found === undefined ? '' : `; did you mean "${found}"?`;
}
