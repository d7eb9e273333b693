import type { Database, Engine } from '../database.js';
import { Clause, clause, joined, listOf, rowCount, run } from '../statement.js';
import { byColumns, contains, type Filter } from './filter.js';
import { placeKey } from './places.js';

/**
 * Each statement here takes a fixed number of rows from an index first, and filters them afterwards. The other way
 * round, it would read on for as long as it met events that the asker may not see.
 */
const NEWEST = 500;
/** How many of a place's events are tried for one that passes the filter. */
const TRIED_FOR_NAME = 30;
/** How many events are tried for an address, shared among the places that are asked for. */
const TRIED_FOR_ADDRESSES = 600;

export interface KnownPlace {
  name: string;
  address: string | null;
}

function amongNewest(engine: Engine, filter: Filter, columns: string): Clause {
  return clause`from (select id, visibility, calendar, ${new Clause(columns)} from events
    order by id desc limit ${rowCount(NEWEST)}) as events where ${joined(byColumns(engine, filter), ' and ')}`;
}

/** The documents of the newest events that have tags, the newest first. */
export async function newestTagged({ read, engine }: Database, filter: Filter, limit: number): Promise<string[]> {
  const ids = clause`select id ${amongNewest(engine, filter, 'terms')} and ${contains(engine, 'events.terms', ' §')}
    order by id desc limit ${rowCount(limit)}`;
  const found = clause`select document from events where id in (${ids}) order by id desc`;
  return (await run<{ document: string }>(read, engine, found)).map(({ document }) => document);
}

/** Folded places: those of the newest events, and then any others. Only `describePlaces` says which may be shown. */
export async function likelyPlaces({ read, engine }: Database, filter: Filter, limit: number): Promise<string[]> {
  const newest = clause`select place ${amongNewest(engine, filter, 'place')} and place <> ''
    group by place order by max(id) desc limit ${rowCount(limit)}`;
  const others = clause`select place from handbill_places where place > '' order by place limit ${rowCount(limit)}`;
  const lists = await Promise.all([newest, others].map((list) => run<{ place: string }>(read, engine, list)));
  return [...new Set(lists.flat().map(({ place }) => place))].slice(0, limit);
}

/** A document that is not public has a mark before its JSON. */
function fieldOf(engine: Engine, name: 'location' | 'address'): Clause {
  const json =
    engine === 'sqlite' ? `substr(document, instr(document, '{'))` : `substr(document, strpos(document, '{'))::json`;
  return new Clause(`(${json} ->> '${name}')`);
}

/** The latest value of a field among the last events, by date, at the place `wanted.value`. */
function latestAtPlace(engine: Engine, filter: Filter, name: 'location' | 'address', tried: number): Clause {
  const [key, wanted, field] = [placeKey('place'), placeKey('wanted.value'), fieldOf(engine, name)];
  // Given an equality, PostgreSQL may walk through all dates, and given a range, sort all the events of the place.
  // With one bound it walks the index, on into other places, which the conditions below leave out.
  const atPlace =
    engine === 'sqlite'
      ? clause`indexed by events_by_place_date where ${key} = ${wanted} order by`
      : clause`where ${key} <= ${wanted} order by ${key} desc,`;
  const last = clause`select place, visibility, calendar, document from events
    ${atPlace} local_start desc, id desc limit ${rowCount(tried)}`;
  const conditions = [clause`place = wanted.value`, ...byColumns(engine, filter)];
  // Looking for the text first saves parsing the many documents that have no address.
  if (name === 'address') conditions.push(clause`document like '%"address":"%' and trim(${field}) <> ''`);
  return clause`(select ${field} from (${last}) as events where ${joined(conditions, ' and ')} limit 1)`;
}

/** The spelling and the address of folded places, in their order. A place with no event that passes is left out. */
export async function describePlaces(
  { read, engine }: Database,
  filter: Filter,
  places: readonly string[],
): Promise<KnownPlace[]> {
  if (places.length === 0) return [];
  // PostgreSQL takes a JSON list for 100 rows, and would spend 50 ms on compiling a statement that looks so dear.
  const wanted =
    engine === 'sqlite'
      ? clause`json_each(${JSON.stringify(places)}) as wanted`
      : clause`unnest(array[${listOf(places)}]) as wanted (value)`;
  const name = latestAtPlace(engine, filter, 'location', TRIED_FOR_NAME);
  const address = latestAtPlace(engine, filter, 'address', Math.ceil(TRIED_FOR_ADDRESSES / places.length));
  const described = clause`select ${name} as name, ${address} as address from ${wanted}`;
  const rows = await run<{ name: string | null; address: string | null }>(read, engine, described);
  return rows.flatMap(({ name, address }) => (name?.trim() ? { name, address } : []));
}
