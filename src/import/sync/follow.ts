import { mayEdit } from '../../model/asker.js';
import type { StoredRow } from '../../store/events/lookup.js';
import type { Ledger } from '../reconcile/ledger.js';
import { setPresence, withPresence } from '../reconcile/presence.js';
import { nameOf } from '../reconcile/twins.js';
import { merge } from './merge.js';
import type { Verdict } from './verdicts.js';

/** An event that was moved to another calendar is left alone, unless it is no longer meant for the public. */
function changesPresence({ link, presence }: Verdict, calendar: string): boolean {
  if (presence === link.origin.presence || link.home === null) return false;
  return presence !== 'missing' || (link.home === calendar && !link.hasEnded);
}

/** Most verdicts change nothing, and need no look at their event. */
export function needsEvent(verdict: Verdict, calendar: string): boolean {
  return verdict.news !== undefined || changesPresence(verdict, calendar);
}

async function takeNews(ledger: Ledger, { origin, news, item }: Verdict, row: StoredRow): Promise<void> {
  if (news === undefined || item === undefined) return;
  const stored = ledger.open(row);
  const merged = merge(ledger.catalogue.validator, stored.event, news.event, news.paths);
  const event = await ledger.withImages(merged.event, stored.event, item.place);
  const standing = withPresence({ origin, event }, 'shown');
  ledger.remember(standing.origin);
  ledger.update(stored, standing.event);
  const cause = `its changes do not fit the edits made here to ${nameOf(event)}, and replace them`;
  if (merged.isForced) ledger.warn(item.place, cause, 'urgent');
}

/** Brings one event in line with its source. `row` is there if `needsEvent`. */
export async function follow(ledger: Ledger, verdict: Verdict, row: StoredRow | undefined): Promise<void> {
  const { link, origin, presence, item, news } = verdict;
  const mayChange = row !== undefined && mayEdit(ledger.asker, row.calendar);
  if (mayChange && news !== undefined) return takeNews(ledger, verdict, row);
  if (origin !== link.origin) ledger.remember(origin);
  const isChanged = mayChange && setPresence(ledger, ledger.open(row), origin, presence);
  if (!isChanged && item?.shown !== undefined && origin.part_of === null) ledger.tally.add({ kind: 'unchanged' });
  if (row?.visibility === 'public' && !mayChange && (presence === 'private' || news !== undefined)) {
    const what =
      news === undefined ? `it is private, but event ${row.id} stays public` : `event ${row.id} keeps its dates`;
    ledger.warn(item?.place ?? 'file', `${what}, as you may not edit its calendar ${row.calendar}`, 'urgent');
  }
}
