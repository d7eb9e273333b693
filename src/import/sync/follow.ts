import { changedPaths } from '../../events/imprint.js';
import { mayEdit } from '../../model/asker.js';
import type { StoredRow } from '../../store/events/lookup.js';
import type { OriginRow } from '../../store/tables.js';
import type { Ledger } from '../reconcile/ledger.js';
import { type Presence, setPresence, withPresence } from '../reconcile/presence.js';
import { nameOf } from '../reconcile/twins.js';
import type { Link } from './links.js';
import { merge } from './merge.js';
import type { Item } from './snapshot.js';

/** What a source now says of one link. The parts of a series have its presence, and no item. */
export interface Verdict {
  link: Link;
  presence: Presence;
  item?: Item | undefined;
}

function isNews({ link, item }: Verdict): boolean {
  return item?.shown !== undefined && item.shown.imprint !== link.origin.imprint;
}

/** An event that was moved to another calendar is left alone, unless it is no longer meant for the public. */
function changesPresence({ link, presence }: Verdict, calendar: string): boolean {
  if (presence === link.origin.presence || link.home === null) return false;
  return presence !== 'missing' || (link.home === calendar && !link.hasEnded);
}

/** Most verdicts change nothing, and need no look at their event. */
export function needsEvent(verdict: Verdict, calendar: string): boolean {
  return changesPresence(verdict, calendar) || (verdict.link.home === calendar && isNews(verdict));
}

/** The source's changes to an event that has moved away are not noted, so that it gets them if it is moved back. */
function originAfter({ link: { origin, home }, item }: Verdict, calendar: string): OriginRow {
  if (item === undefined) return origin;
  const imprint = ((home ?? calendar) === calendar && item.shown?.imprint) || origin.imprint;
  const uid = item.uid ?? origin.uid;
  const isSame = origin.came_by === 'sync' && uid === origin.uid && imprint === origin.imprint;
  return isSame ? origin : { ...origin, came_by: 'sync', calendar, uid, imprint };
}

async function takeNews(ledger: Ledger, verdict: Verdict, row: StoredRow, origin: OriginRow): Promise<void> {
  const { link, item } = verdict;
  if (item?.shown === undefined) return;
  const stored = ledger.open(row);
  const changed = changedPaths(JSON.parse(link.origin.imprint ?? '{}'), JSON.parse(item.shown.imprint));
  const merged = merge(ledger.catalogue.validator, stored.event, item.shown.event, changed);
  const event = await ledger.withImages(merged.event, stored.event, item.place);
  const standing = withPresence({ origin, event }, 'shown');
  ledger.remember(standing.origin);
  ledger.update(stored, standing.event);
  if (merged.isForced)
    ledger.warn(
      item.place,
      `its changes do not fit the edits made here to ${nameOf(event)}, and replace them`,
      'urgent',
    );
  for (const part of changed.length === 0 ? [] : link.parts) {
    const cause = `it has changed, but its later dates were split off here as event ${part.origin.event_id}, which has not`;
    ledger.warn(item.place, cause, 'urgent');
  }
}

/** Brings one event in line with its source. `row` is there if `needsEvent`. */
export async function follow(
  ledger: Ledger,
  verdict: Verdict,
  calendar: string,
  row: StoredRow | undefined,
): Promise<void> {
  const { link, presence, item } = verdict;
  const origin = originAfter(verdict, calendar);
  if (row?.calendar === calendar && isNews(verdict)) return takeNews(ledger, verdict, row, origin);
  if (origin !== link.origin) ledger.remember(origin);
  const mayChange = row !== undefined && mayEdit(ledger.asker, row.calendar);
  const isChanged = mayChange && setPresence(ledger, ledger.open(row), origin, presence);
  if (!isChanged && item?.shown !== undefined) ledger.tally.add({ kind: 'unchanged' });
  if (row?.visibility === 'public' && !mayChange && presence === 'private') {
    const cause = `it is private, but event ${row.id} stays public, as you may not edit its calendar ${row.calendar}`;
    ledger.warn(item?.place ?? 'file', cause, 'urgent');
  }
}
