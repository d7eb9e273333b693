import { fold } from '../spellings/names.js';

export const LONGEST_HEADER = 100;
/** "Date (DD/MM/YYYY)" and "Title [required]" carry a hint. "Date (registration)" is another thing altogether. */
const HINT = /[([](?:(?:[dmyhstj\W]|[ap]m)+|required|optional|local(?: time)?|24 ?h\w*|comma.separated)[)\]]/gi;

/** @example wordsOf('startDate (DD/MM/YYYY)') // ['start', 'date'] */
export function wordsOf(header: string): string[] {
  const name = header.replace(HINT, ' ');
  if (name.length > LONGEST_HEADER) return [];
  const spaced = name.replace(/(?<=\p{Ll})(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll}{2})/gu, ' ');
  return fold(spaced).match(/[\p{L}\d]+/gu) ?? [];
}

/** @example wordSet('one two') // Set { 'one', 'two' } */
export function wordSet(words: string): ReadonlySet<string> {
  return new Set(words.split(/\s+/));
}
