import { chunksOf } from '../../lib/chunks.js';
import { mayEdit } from '../../model/asker.js';
import type { Trace } from '../../model/candidate.js';
import { Found } from './found.js';
import type { Ledger } from './ledger.js';
import { setPresence, setPresenceOfParts } from './presence.js';
import type { SeenUids } from './seen-uids.js';

export interface PrivateItem {
  place: string;
  trace: Trace;
}

const ITEMS_A_BATCH = 200;

/** Withdraws the events that a plain import's private items once made in a calendar. Gives the items that found none. */
export async function withdrawPrivate(
  ledger: Ledger,
  items: readonly PrivateItem[],
  calendar: string,
  seen: SeenUids,
): Promise<PrivateItem[]> {
  const unfound: PrivateItem[] = [];
  for (const batch of chunksOf(items, ITEMS_A_BATCH)) {
    const uids = batch.map(({ trace }) =>
      [...new Set([trace.uid, trace.formerUid])].map((uid) => uid && seen.next(uid)),
    );
    const found = await Found.under(ledger, uids.flat());
    for (const [index, item] of batch.entries()) {
      const rows = (uids[index] ?? []).flatMap(
        (uid) => found.in(calendar, uid) ?? found.movedFrom(calendar, uid) ?? [],
      );
      if (rows.length === 0) unfound.push(item);
      for (const row of rows.filter((each) => mayEdit(ledger.asker, each.calendar))) {
        const origin = found.originOf(row);
        setPresence(ledger, ledger.open(row), origin, 'private');
        if (origin !== undefined) await setPresenceOfParts(ledger, row.id, 'private');
      }
    }
    await ledger.flush();
  }
  return unfound;
}
