import { setImmediate as nextTurn } from 'node:timers/promises';
import { quote } from '../../lib/text/quote.js';
import { DAY, parseDate } from '../../lib/time/wall-clock.js';
import type { EventRecord } from '../../model/event.js';
import { eventsDatedAfter } from '../../store/events/lookup.js';
import type { Ledger, Stored } from './ledger.js';
import { type Known, type Looks, looksOf, pairByLooks } from './likeness.js';
import { Pairing } from './pairing.js';

interface Search {
  calendar: string;
  /** Whether the file has an item under this uid. */
  isInFile(uid: string): boolean;
}

type Older = Known & Stored;

const ROWS_A_READ = 1000;

/** The events from before the import that it did not find, and that share a title or a start with a newcomer. */
async function olderEvents(
  ledger: Ledger,
  newcomers: readonly Looks[],
  { calendar, isInFile }: Search,
): Promise<{ older: Older[]; isRepeat: boolean }> {
  const { instant: now, lastId } = ledger;
  const marks = new Set(newcomers.flatMap(({ title, start }) => [title, start]));
  const earliest = newcomers.reduce((least, { date }) => Math.min(least, parseDate(date) ?? least), now - DAY);
  const found = { older: [] as Older[], isRepeat: false };
  for (let after = { local_start: earliest, id: 0 }; ; await nextTurn()) {
    const rows = await eventsDatedAfter(ledger.queries, ledger.asker, { calendar, lastId, limit: ROWS_A_READ }, after);
    for (const row of rows) {
      found.isRepeat ||= isInFile(row.uid);
      if (isInFile(row.uid) || row.visibility === 'withdrawn') continue;
      const { event } = ledger.open(row);
      const looks = looksOf(event);
      if (marks.has(looks.title) || marks.has(looks.start))
        found.older.push({ ...looks, hasEnded: row.end_at <= now, row, event });
    }
    after = rows.at(-1) ?? after;
    if (rows.length < ROWS_A_READ) return found;
  }
}

/** The older event that each newcomer is plainly the same as. */
export async function findTwins<New extends Looks>(
  ledger: Ledger,
  newcomers: readonly New[],
  search: Search,
): Promise<Map<New, Stored>> {
  if (newcomers.length === 0) return new Map();
  const { older, isRepeat } = await olderEvents(ledger, newcomers, search);
  const pairing = new Pairing(newcomers, older);
  // Next month's programme has next month's quiz. Only in a file that was imported before has that one moved.
  pairByLooks(pairing, { leewayOf: () => 'any', mayHaveMoved: () => isRepeat });
  return pairing.pairs;
}

/** @example nameOf(event) // 'event 7, "Choir"' */
export function nameOf({ id, title }: EventRecord): string {
  return `event ${id}, ${quote(title)}`;
}
