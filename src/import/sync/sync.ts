import { setImmediate as nextTurn } from 'node:timers/promises';
import { chunksOf } from '../../lib/chunks.js';
import { eventsById } from '../../store/events/lookup.js';
import { blankOrigin } from '../../store/events/origins.js';
import { amend } from '../reconcile/amend.js';
import { Found } from '../reconcile/found.js';
import type { Ledger } from '../reconcile/ledger.js';
import { adoptByLooks, adoptByUid } from './adopt.js';
import { follow, needsEvent } from './follow.js';
import { type Hold, holdFor } from './hold.js';
import { linksIn } from './links.js';
import { type Match, match } from './match.js';
import type { Item, Snapshot } from './snapshot.js';
import { type Verdict, verdictsOnItem, verdictsOnMissing } from './verdicts.js';

/** Requests are answered between two batches. */
const BATCH = 100;

async function followAll(ledger: Ledger, verdicts: readonly Verdict[], calendar: string): Promise<void> {
  for (const batch of chunksOf(verdicts, BATCH)) {
    const ids = batch.filter((each) => needsEvent(each, calendar)).map(({ link }) => link.origin.event_id);
    const rows = ids.length === 0 ? [] : await eventsById(ledger.queries, ledger.asker, ids);
    const byId = new Map(rows.map((row) => [row.id, row]));
    for (const verdict of batch) await follow(ledger, verdict, byId.get(verdict.link.origin.event_id));
    await ledger.flush();
    await nextTurn();
  }
}

async function createAll(ledger: Ledger, items: readonly Item[], found: Found, calendar: string): Promise<void> {
  for (const batch of chunksOf(items, BATCH)) {
    for (const { shown, uid, place } of batch) {
      if (shown === undefined) continue;
      const event = { ...(await ledger.withImages(shown.event, undefined, place)) };
      // An event keeps the uid that it came with, whatever the source calls it later, so this one may be taken.
      if (found.in(calendar, uid) !== undefined) event.uid = '';
      ledger.create(event);
      ledger.remember({ ...blankOrigin(event), came_by: 'sync', uid: uid ?? event.uid, imprint: shown.imprint });
    }
    await ledger.flush();
    await nextTurn();
  }
}

/** For as long as the item stays unreadable, its event may in truth be changed or gone. */
function warnOfSpared(ledger: Ledger, { spared }: Match): void {
  for (const [{ origin, isPublic, hasEnded }, { place }] of spared) {
    const cause = `it may be event ${origin.event_id}, which is left as it is until this can be read`;
    if (isPublic && !hasEnded) ledger.warn(place, cause);
  }
}

/**
 * Makes a calendar follow a snapshot of its source, by the rules in docs/sources.md. Gives the hold that it is under
 * afterwards. With `force` there is none.
 */
export async function sync(
  ledger: Ledger,
  snapshot: Snapshot,
  { force, hold: before }: { force: boolean; hold: Hold | undefined },
): Promise<Hold | undefined> {
  const { calendar, isWhole, messages, items } = snapshot;
  const links = await linksIn(ledger, calendar);
  await nextTurn();
  const matched = match(snapshot, links);
  if (matched.missing.length === links.length) snapshot.refuseIfUnread();
  const hold = force || !isWhole ? undefined : holdFor(matched, { calendar, links, now: ledger.instant, before });

  const found = await Found.under(
    ledger,
    matched.newcomers.flatMap(({ uid, formerUid }) => [uid, formerUid]),
  );
  const pairs = new Map([...matched.pairs, ...(await adoptByUid(ledger, matched.newcomers, found, calendar))]);
  const single = (): Item[] => matched.newcomers.filter((item) => !pairs.has(item));
  if (links.length === 0)
    for (const [item, link] of await adoptByLooks(ledger, single(), snapshot)) pairs.set(item, link);

  const present = [...pairs].flatMap(([item, link]) =>
    verdictsOnItem(ledger.catalogue.validator, item, link, calendar),
  );
  const missing = isWhole && hold === undefined ? matched.missing.flatMap(verdictsOnMissing) : [];
  await followAll(ledger, [...present, ...missing], calendar);
  warnOfSpared(ledger, matched);
  await createAll(ledger, single(), found, calendar);
  for (const message of messages) {
    // Beside the event itself, a message would be undone and applied again by every sync, if it counted as the source's word.
    if (!(await amend(ledger, message, calendar, items.length === 0)))
      ledger.tally.add({
        kind: 'skipped',
        place: message.place,
        cause: 'it changes an event that the calendar does not have',
      });
  }
  return hold;
}
