import { mayEdit } from '../../model/asker.js';
import type { EventRecord } from '../../model/event.js';
import { eventsById } from '../../store/events/lookup.js';
import { blankOrigin, partsOf } from '../../store/events/origins.js';
import type { OriginRow } from '../../store/tables.js';
import type { Ledger, Stored } from './ledger.js';

export type Presence = OriginRow['presence'];

export interface Standing {
  origin: OriginRow;
  event: EventRecord;
}

/**
 * An event after its file has shown it, hidden it or left it out. Only a change there counts, so what an editor has
 * set since the last one stays. Only a public event is withdrawn, and only one that was withdrawn this way comes back.
 */
export function withPresence({ origin, event }: Standing, presence: Presence): Standing {
  if (presence === origin.presence) return { origin, event };
  const isOut = origin.is_withdrawn === 1 && event.visibility === 'withdrawn';
  if (!isOut && event.visibility !== 'public') return { origin: { ...origin, presence, is_withdrawn: 0 }, event };
  const isShown = presence === 'shown';
  return {
    origin: { ...origin, presence, is_withdrawn: isShown ? 0 : 1 },
    event: { ...event, visibility: isShown ? 'public' : 'withdrawn' },
  };
}

/** For an event of which nothing else changes. Says whether its visibility has. */
export function setPresence(ledger: Ledger, stored: Stored, known: OriginRow | undefined, presence: Presence): boolean {
  const { origin, event } = withPresence({ origin: known ?? blankOrigin(stored.row), event: stored.event }, presence);
  if (origin !== known) ledger.remember(origin);
  return event.visibility !== stored.event.visibility && ledger.update(stored, event);
}

/** The dates that were split from a series here are as private as the series. */
export async function setPresenceOfParts(ledger: Ledger, seriesId: number, presence: Presence): Promise<void> {
  for (const origin of await partsOf(ledger.queries, seriesId)) {
    const [row] = await eventsById(ledger.queries, ledger.asker, [origin.event_id]);
    if (row !== undefined && mayEdit(ledger.asker, row.calendar))
      setPresence(ledger, ledger.open(row), origin, presence);
  }
}
