import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Database } from '../store/database.js';
import type { ListedRow } from '../store/events/listing.js';
import { listPast, type PastListing } from '../store/events/past.js';
import type { SeriesIndex } from './series/series-index.js';

/** Room for the series that turn out to be running, so that one read is nearly always enough. */
const SPARE_ROWS = 10;

/**
 * The rows of events that are over. A series' row only says when it ends at the latest: its last dates may have been
 * removed or moved. Asking the series makes it past at the moment when it leaves the upcoming list.
 */
export async function pastRows(database: Database, series: SeriesIndex, listing: PastListing): Promise<ListedRow[]> {
  const { now, limit } = listing;
  const window = { since: { instant: now }, untilDay: undefined, after: undefined };
  const over: ListedRow[] = [];
  for (let { after } = listing; ; await nextTurn()) {
    const rows = await listPast(database, { ...listing, after, limit: limit + SPARE_ROWS });
    if (rows.some(({ end_at }) => end_at > now)) await series.catchUp();
    over.push(...rows.filter(({ id, end_at }) => end_at <= now || !series.touches(id, window)));
    if (over.length >= limit || rows.length < limit + SPARE_ROWS) return over.slice(0, limit);
    after = rows.at(-1);
  }
}
