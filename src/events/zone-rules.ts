import type { Queries } from '../store/database.js';
import { eventsByUid, eventsWrittenAfter, type PlacedRow, type StoredRow } from '../store/events/lookup.js';
import type { EventWriter, NewRow } from '../store/events/writer.js';
import { markZoneRules, readState } from '../store/state.js';
import { ZONE_RULES } from '../time/zone.js';
import type { Calendar } from './calendar.js';
import { instantsOf, place } from './placement.js';

const ROWS_A_READ = 1000;

/** The row as it would be written now. The event keeps its wall clock, its timestamps and its sequence. */
function derived({ documents }: Calendar, row: StoredRow): NewRow {
  const event = documents.read(row.document);
  return documents.row({ ...event, ...instantsOf(event, place(event)) }, row.sequence);
}

function hasMoved(calendar: Calendar, row: PlacedRow): boolean {
  const now = derived(calendar, row);
  return (['start_at', 'end_at', 'last_day', 'document'] as const).some((column) => now[column] !== row[column]);
}

async function* movedEvents(calendar: Calendar, queries: Queries, revision: number): AsyncGenerator<StoredRow[]> {
  for (let afterId: number | undefined = 0; afterId !== undefined; ) {
    const rows: PlacedRow[] = await eventsWrittenAfter(queries, revision, { afterId, limit: ROWS_A_READ });
    const moved = rows.filter((row) => hasMoved(calendar, row));
    if (moved.length > 0) yield moved;
    afterId = rows.at(-1)?.id;
  }
}

async function rewrite(calendar: Calendar, writer: EventWriter, rows: StoredRow[]): Promise<number> {
  await writer.delete(rows);
  await writer.insert(rows.map((row) => derived(calendar, row)));
  return rows.length;
}

/**
 * Instants are derived when an event is written. If this Node has newer zone rules than those, this derives them again,
 * and says how many events moved. Other instances may write meanwhile, or do the same, and a crash only repeats the work.
 */
export async function followZoneRules(calendar: Calendar): Promise<number> {
  const { revision, zone_rules } = await readState(calendar.database.read);
  if (zone_rules >= ZONE_RULES) return 0;
  let count = 0;
  // The long search holds no lock, so what it finds is read again under one.
  for await (const rows of movedEvents(calendar, calendar.database.read, 0)) {
    const uids = rows.map(({ uid }) => uid);
    count += await calendar.write(async (writer) => rewrite(calendar, writer, await eventsByUid(writer.queries, uids)));
  }
  await calendar.write(async (writer) => {
    for await (const rows of movedEvents(calendar, writer.queries, revision)) {
      count += await rewrite(calendar, writer, rows);
    }
    await markZoneRules(writer.queries);
  });
  return count;
}
