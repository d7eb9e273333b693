import { type Meaning, meaningsOf, type Role, START_ROLES } from './vocabulary.js';

type Meanings = readonly (readonly Meaning[])[];

export function hasRole(meanings: Meanings, ...roles: Role[]): boolean {
  return meanings.some((options) => options.some(({ role }) => roles.includes(role)));
}

/**
 * What each of a table's headers can mean.
 * A prefix that we do not know is dropped where both the title and the start have it: `fest_name`, `fest_date`.
 * Beside a plain title and no start, the location stands in for the title: `Title`, `fest_date`, `fest_venue`.
 */
export function meaningsOfAll(headers: readonly string[][]): { meanings: Meanings; prefix?: string | undefined } {
  const plain = headers.map(meaningsOf);
  if (hasRole(plain, 'title') && hasRole(plain, ...START_ROLES)) return { meanings: plain };
  const witness = hasRole(plain, 'title') ? 'location' : 'title';
  const prefixed = headers.filter((words) => hasRole([meaningsOf(words.slice(1))], witness));
  for (const [prefix, word] of prefixed.slice(0, 10)) {
    const stripped = headers.map((words) => (words[0] === prefix ? meaningsOf(words.slice(1)) : []));
    if (hasRole(stripped, ...START_ROLES) || (word === 'title' && prefixed.length === 1))
      return { meanings: stripped.map((own, index) => (own.length > 0 ? own : (plain[index] ?? []))), prefix };
  }
  return { meanings: plain };
}
