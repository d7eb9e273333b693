import type { Database, Engine, Queries } from '../database.js';
import { Clause, clause, listOf, rowCount, run } from '../statement.js';
import { contains } from './filter.js';

/** As the indexes by place spell it. PostgreSQL cannot index long text, so all long places share a key. */
export function placeKey(column: string): Clause {
  return new Clause(`(case when length(${column}) > 200 then '(long)' else ${column} end)`);
}

const PLACE_KEY = placeKey('place');
const LONG_PLACE = '(long)';
/** 200 characters are at most this many UTF-16 units. */
const LONGEST_NOTED = 400;
const MOST_PLACES = 100;

/** `handbill_places` lists each place that an event has had. One that is no longer in use only finds nothing. */
export async function notePlaces(
  transaction: Queries,
  engine: Engine,
  rows: readonly { place: string }[],
): Promise<void> {
  const places = [...new Set(rows.map(({ place }) => place))].filter(({ length }) => length <= LONGEST_NOTED);
  if (places.length === 0) return;
  const list = JSON.stringify(places);
  const values = engine === 'sqlite' ? clause`json_each(${list})` : clause`json_array_elements_text(${list})`;
  // SQLite would take `on conflict` for part of a join if no `where` stood between.
  await run(
    transaction,
    engine,
    clause`insert into handbill_places select value from ${values} where true on conflict do nothing`,
  );
}

/**
 * No index finds a part of a text. This finds the places that have the part, as a condition that the indexes by place
 * can serve. Where many have it, so do many events, and a walk through the dates soon fills a page.
 */
export async function byPlaces({ read, engine }: Database, part: string): Promise<Clause | undefined> {
  const found = clause`select place from handbill_places where ${contains(engine, 'place', part)}`;
  const rows = await run<{ place: string }>(read, engine, clause`${found} limit ${rowCount(MOST_PLACES + 1)}`);
  if (rows.length > MOST_PLACES) return undefined;
  return clause`${PLACE_KEY} in (${listOf([LONG_PLACE, ...rows.map(({ place }) => place)])})`;
}
