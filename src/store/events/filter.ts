import type { Engine } from '../database.js';
import { Clause, clause, joined, listOf } from '../statement.js';
import type { EventRow } from '../tables.js';

/** What an event must be like, apart from its dates. All text is folded as the columns are. */
export interface Filter {
  /** Each must begin one of the event's terms. */
  words: string[];
  /** The event must have one of these terms, if there are any. */
  tags: string[];
  /** A part of the location. */
  place: string | undefined;
  /** One of these, if there are any. */
  statuses: string[];
}

export type Filterable = Pick<EventRow, 'terms' | 'place' | 'status'>;

export function usesTerms({ words, tags }: Filter): boolean {
  return words.length > 0 || tags.length > 0;
}

/** The filter for what is kept in memory. The clauses below say the same in SQL. */
export function passes({ terms, place, status }: Filterable, filter: Filter): boolean {
  return (
    filter.words.every((word) => terms.includes(` ${word}`)) &&
    (filter.tags.length === 0 || filter.tags.some((tag) => terms.includes(` ${tag} `))) &&
    (filter.place === undefined || place.includes(filter.place)) &&
    (filter.statuses.length === 0 || filter.statuses.includes(status))
  );
}

function contains(engine: Engine, column: 'terms' | 'place', part: string): Clause {
  return clause`${new Clause(`${engine === 'sqlite' ? 'instr' : 'strpos'}(events.${column}`)}, ${part}) > 0`;
}

export function placeAndStatus(engine: Engine, { place, statuses }: Filter): Clause[] {
  const conditions = place === undefined ? [] : [contains(engine, 'place', place)];
  if (statuses.length > 0) conditions.push(clause`status in (${listOf(statuses)})`);
  return conditions;
}

/** Tests each row's own terms: for a few rows, that is quicker than asking the full-text index. */
export function termsByRow(engine: Engine, { words, tags }: Filter): Clause[] {
  const conditions = words.map((word) => contains(engine, 'terms', ` ${word}`));
  const anyTag = tags.map((tag) => contains(engine, 'terms', ` ${tag} `));
  return anyTag.length === 0 ? conditions : [...conditions, clause`(${joined(anyTag, ' or ')})`];
}
