import { quote } from '../text/quote.js';

// These need no schema library, so a command that only reads its settings does not load one.

/** What is wrong with one value, worded to follow its field's name. */
export class Wrong {
  constructor(readonly message: string) {}
}

/** A value as an error message may show it: quoted, escaped and short. */
export function shown(value: unknown): string {
  if (Array.isArray(value)) return 'a list';
  if (typeof value === 'object' && value !== null) return 'an object';
  if (typeof value !== 'string') return String(value);
  return quote(value);
}
