import { DAY, FIRST_DAY, MINUTE } from '../../lib/time/wall-clock.js';
import type { Database, Engine } from '../database.js';
import { termsByIndex } from '../postgres/search.js';
import { matchOf, searchSource } from '../sqlite/search.js';
import { Clause, clause, joined, rowCount, run } from '../statement.js';
import type { EventRow } from '../tables.js';
import { byColumns, type Filter, termsByRow, usesTerms } from './filter.js';
import { byPlaces } from './places.js';
import { SPANS } from './spans.js';
import { unpublishedSource } from './unpublished.js';

export interface Listing {
  /** `date` lists every stored event by its wall clock. `start` lists those that are no series, by instant. */
  order: 'date' | 'start';
  /** Leaves out what has ended by an instant, or before a day. */
  since: { instant: number } | { day: number } | undefined;
  /** Leaves out what starts after this day. */
  untilDay: number | undefined;
  after: { position: number; id: number } | undefined;
  filter: Filter;
  limit: number;
}

const LISTED = ['id', 'uid', 'visibility', 'series', 'sequence', 'start_at', 'end_at', 'document'] as const;
export const LISTED_COLUMNS = new Clause(LISTED.join(', '));

export type ListedRow = Pick<EventRow, (typeof LISTED)[number]> & { position: number };

const ORDERS = {
  date: { position: new Clause('local_start'), kinds: new Clause('series in (0, 1)'), slack: 2 * DAY },
  start: { position: new Clause('start_at'), kinds: new Clause('series = 0'), slack: 2 * MINUTE },
};
const SPAN_ROWS = new Clause(`(values ${SPANS.map((span) => `(${span})`).join(', ')}) as spans`);

function byDates({ order, since, untilDay }: Listing): Clause[] {
  const conditions: Clause[] = [];
  if (since !== undefined) {
    conditions.push('day' in since ? clause`last_day >= ${since.day}` : clause`end_at > ${since.instant}`);
  }
  if (untilDay !== undefined) {
    conditions.push(clause`local_start < ${untilDay + DAY}`);
    if (order === 'start') conditions.push(clause`start_at < ${untilDay + 2 * DAY}`);
  }
  return conditions;
}

/**
 * Where calendars hold one uid at one start, and more than one would be listed, a series or else the oldest stands for
 * all. A listing with dates leaves series to its caller, who knows whether they have an occurrence on those days.
 */
function withoutTwins(listing: Listing, engine: Engine): Clause {
  const { order, filter } = listing;
  const dates = byDates(listing);
  const isListed = [
    dates.length === 0 ? ORDERS[order].kinds : clause`series = 0`,
    ...byColumns(engine, filter, 'twin'),
    ...termsByRow(engine, filter, 'twin'),
    ...dates,
  ];
  // `offset 0` keeps PostgreSQL from joining the whole table to itself.
  const [index, end] = engine === 'sqlite' ? ['indexed by events_uid', ''] : ['', 'offset 0'];
  return clause`not exists (select 1 from events as twin ${new Clause(index)}
    where twin.uid = events.uid and twin.calendar <> events.calendar and twin.start_at = events.start_at
    and (twin.series, events.id) > (events.series, twin.id) and twin.visibility = events.visibility
    and ${joined(isListed, ' and ')} ${new Clause(end)})`;
}

function conditionsOf(listing: Listing, { engine }: Database): Clause[] {
  const { order, after, filter } = listing;
  const conditions = [...byColumns(engine, filter), ...byDates(listing)];
  if (filter.calendars.length !== 1) conditions.push(withoutTwins(listing, engine));
  if (after !== undefined) {
    conditions.push(clause`(${ORDERS[order].position} > ${after.position}
      or (${ORDERS[order].position} = ${after.position} and id > ${after.id}))`);
  }
  return conditions;
}

/** What began before `pivot` and is not over. A day's margin covers the gap between wall clocks and instants. */
function underWay(database: Database, listing: Listing, pivot: number): Clause {
  const { position, kinds } = ORDERS[listing.order];
  const conditions = [...conditionsOf(listing, database), ...termsByRow(database.engine, listing.filter)];
  const margin = listing.order === 'date' ? DAY : 0;
  const inSpan = clause`${kinds} and span = spans.column1
    and start_at >= cast(${pivot - DAY} as bigint) - spans.column1 and start_at < ${pivot + margin}
    and +${position} < ${pivot} and ${joined(conditions, ' and ')}`;
  const first = clause`order by +${position}, id limit ${rowCount(listing.limit)}`;
  if (database.engine === 'sqlite') {
    // With a filter, SQLite would rather take the index by start, and read the whole past once for each span.
    return clause`from events where id in (
      select id from ${SPAN_ROWS} cross join events indexed by events_by_span where ${inSpan} ${first})`;
  }
  // Given a plain join, PostgreSQL reads the whole past too.
  return clause`from ${SPAN_ROWS} cross join lateral (select * from events where ${inSpan} ${first}) as events`;
}

/** SQLite keeps no statistics here, and would walk through all dates to find the few events of a place or a calendar. */
async function byNarrowestIndex(database: Database, { order, filter }: Listing, conditions: Clause): Promise<Clause> {
  const places = filter.place ? await byPlaces(database, filter.place) : undefined;
  const by = places ? 'place' : filter.calendars.length > 0 && 'calendar';
  const index = by && database.engine === 'sqlite' ? `indexed by events_by_${by}_${order}` : '';
  return clause`from events ${new Clause(index)} where ${joined(places ? [places, conditions] : [conditions], ' and ')}`;
}

/** What begins at `lowest` or later. */
async function ahead(database: Database, listing: Listing, lowest: number, limit: number): Promise<Clause> {
  const { order, filter } = listing;
  const { position, kinds, slack } = ORDERS[order];
  const parts = [clause`${position} >= ${lowest}`, ...conditionsOf(listing, database)];
  const conditions = joined(order === 'start' ? [kinds, ...parts] : parts, ' and ');
  const range = { from: lowest - slack, slack, limit };
  if (order === 'date' && !filter.place && !filter.visibilities.includes('public'))
    return unpublishedSource(database, filter, conditions, range);
  if (!usesTerms(filter)) return byNarrowestIndex(database, listing, conditions);
  if (database.engine === 'postgres') return clause`from events where ${conditions} and ${termsByIndex(filter)}`;
  return searchSource(await matchOf(database.read, filter), conditions, range);
}

/** One page, at a cost that depends on the page and not on how many events are stored. */
export async function listEvents(database: Database, listing: Listing): Promise<ListedRow[]> {
  const { position } = ORDERS[listing.order];
  const read = (source: Clause, limit: number): Promise<ListedRow[]> =>
    run<ListedRow>(
      database.read,
      database.engine,
      clause`select ${position} as position, ${LISTED_COLUMNS} ${source}
        order by ${position}, id limit ${rowCount(limit)}`,
    );
  const { since, after, limit } = listing;
  const pivot = since === undefined ? FIRST_DAY - DAY : 'day' in since ? since.day : since.instant;
  const isPastPivot = since === undefined || (after !== undefined && after.position >= pivot);
  const first = isPastPivot ? [] : await read(underWay(database, listing, pivot), limit);
  const room = limit - first.length;
  if (room === 0) return first;
  const lowest = Math.max(pivot, after?.position ?? pivot);
  return first.concat(await read(await ahead(database, listing, lowest, room), room));
}
