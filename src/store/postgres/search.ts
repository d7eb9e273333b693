import type { Filter } from '../events/filter.js';
import { type Clause, clause } from '../statement.js';

function lexeme(term: string): string {
  return `'${term.replace(/['\\]/g, '$&$&')}'`;
}

/** A cast takes the terms as they are, where `to_tsquery` would cut and stem them again. */
export function termsByIndex({ words, tags }: Filter): Clause {
  const parts = words.map((word) => `${lexeme(word)}:*`);
  if (tags.length > 0) parts.push(`(${tags.map(lexeme).join(' | ')})`);
  return clause`search @@ ${parts.join(' & ')}::tsquery`;
}
