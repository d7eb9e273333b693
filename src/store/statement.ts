import { CompiledQuery } from 'kysely';
import type { Engine, Queries } from './database.js';

export type Value = string | number | bigint;

/**
 * A piece of SQL with its values kept apart. Listings and bulk writes use it, because building their statements
 * with Kysely costs more than running them.
 */
export class Clause {
  constructor(
    readonly text: string,
    readonly values: readonly Value[] = [],
  ) {}
}

/** @example clause`status = ${status} and ${anotherClause}` */
export function clause(texts: TemplateStringsArray, ...parts: (Value | Clause)[]): Clause {
  let text = texts[0] ?? '';
  const values: Value[] = [];
  parts.forEach((part, index) => {
    if (part instanceof Clause) values.push(...part.values);
    else values.push(part);
    text += (part instanceof Clause ? part.text : '?') + texts[index + 1];
  });
  return new Clause(text, values);
}

export function joined(clauses: readonly Clause[], separator: string): Clause {
  return new Clause(
    clauses.map(({ text }) => text).join(separator),
    clauses.flatMap(({ values }) => values),
  );
}

/** @example clause`id in (${listOf([1, 2])})` */
export function listOf(values: readonly Value[]): Clause {
  return new Clause(values.map(() => '?').join(', '), values);
}

/** A number for `limit` or `offset`. Given a bare parameter there, SQLite compiles the statement again on every run. */
export function rowCount(count: number): Clause {
  return clause`cast(${count} as bigint)`;
}

export async function run<Row>(queries: Queries, engine: Engine, { text, values }: Clause): Promise<Row[]> {
  let count = 0;
  const sql = engine === 'postgres' ? text.replaceAll('?', () => `$${++count}`) : text;
  return (await queries.executeQuery<Row>(CompiledQuery.raw(sql, values as Value[]))).rows;
}
