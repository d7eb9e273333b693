import { familyOf, isOwnUid } from '../../model/uid.js';
import { areAlike, areRelated, areWithinWeek, type Looks, pairByLooks, plainly } from '../reconcile/likeness.js';
import { groupBy, type Key, Pairing } from '../reconcile/pairing.js';
import type { Link } from './links.js';
import type { Item, Snapshot, Unread } from './snapshot.js';
import { searchOfUnread } from './unread.js';

export interface Match {
  pairs: Map<Item, Link>;
  /** The items that are no link's. */
  newcomers: Item[];
  /** The links that are no item's, read or unread. */
  missing: Link[];
  /** The links that are no item's, unless they are that of one which could not be read. */
  spared: Map<Link, Unread>;
}

type Sides = Pairing<Item, Link>;

/** One key for both sides. An item without a uid is left out. */
function keys(keyOf: (uid: string, looks: Looks) => string | undefined): [Key<Item>, Key<Link>] {
  return [(item) => item.uid && keyOf(item.uid, item), (link) => keyOf(link.origin.uid, link)];
}

function pairUnchanged(pairing: Sides): void {
  pairing.inOrder(
    ({ uid, shown }) => uid && `${uid}\n${shown?.imprint}`,
    ({ origin: { uid, imprint } }) => `${uid}\n${imprint}`,
  );
}

/** Some feeds number their events afresh each time, so a uid that we know may now be another event's. Says if one is. */
function pairRenumbered(pairing: Sides, links: readonly Link[]): boolean {
  const known = groupBy(links, ({ origin }) => origin.uid);
  const isAnothers = ({ uid = '', title }: Item): boolean =>
    known.get(uid)?.every((link) => !areAlike(link.title, title)) === true;
  const { size } = pairing.pairs;
  pairing.inOrder(
    ({ uid = '', shown }) => (known.has(uid) ? shown?.imprint : undefined),
    ({ origin }) => origin.imprint ?? undefined,
  );
  const titleAndStart = ({ title, start }: Looks): string => `${title}\n${start}`;
  pairing.ifAlone((item) => (isAnothers(item) ? titleAndStart(item) : undefined), titleAndStart);
  return [...pairing.pairs].slice(size).some(([{ uid = '' }, { origin }]) => familyOf(uid) !== familyOf(origin.uid));
}

function pairByUids(pairing: Sides, items: readonly Item[], links: readonly Link[]): void {
  const isRenumbered = pairRenumbered(pairing, links);
  const mayBeOne = (item: Item, link: Link): boolean => !isRenumbered || areAlike(item.title, link.title);
  // The dates of a run share a UID, and whichever comes first in the file has it as it is.
  const uids = [...links.map(({ origin }) => origin.uid), ...items.map(({ uid = '' }) => uid)];
  const runs = new Set(uids.filter((uid) => familyOf(uid) !== uid).map(familyOf));
  pairing.inOrder(...keys((uid, { start }) => `${uid}\n${start}`), mayBeOne);
  pairing.inOrder(...keys((uid, { start }) => `${familyOf(uid)}\n${start}`), mayBeOne);
  pairing.ifAlone(...keys((uid, { date }) => `${familyOf(uid)}\n${date}`), mayBeOne);
  pairing.inOrder(...keys((uid) => (runs.has(uid) ? undefined : uid)), mayBeOne);
  const hasMovedInRun = (item: Item, link: Link): boolean => !link.hasEnded && areWithinWeek(item, link);
  pairing.ifAlone(...keys((uid) => (runs.has(familyOf(uid)) ? familyOf(uid) : undefined)), hasMovedInRun);
}

/** Finds the event that each item of a source has been so far: by its uid where that can be trusted, or by its looks. */
export function match({ items, unread, isWhole }: Snapshot, links: readonly Link[]): Match {
  const pairing = new Pairing(items, links);
  const isOpen = (): boolean => pairing.items.size > 0 && pairing.events.size > 0;
  pairUnchanged(pairing);
  if (isOpen()) pairByUids(pairing, items, links);
  const isSteady = ([item, link]: [Item, Link]): boolean =>
    isOwnUid(item.uid) && item.uid === link.origin.uid && areRelated(item, link);
  const hasSteadyUids = pairing.events.size > 0 && [...pairing.pairs].some(isSteady);
  if (isOpen()) {
    const titles = [...items.map(({ title }) => title), ...unread.map(({ title }) => plainly(title))];
    const inSource = groupBy(titles, String);
    const ahead = groupBy(links, ({ title, hasEnded }) => (hasEnded ? undefined : title));
    pairByLooks(pairing, {
      // A uid may be a digest of its event, and then only those of changed events change.
      leewayOf: ({ uid }) => (!isOwnUid(uid) ? 'any' : !isWhole ? 'none' : hasSteadyUids ? 'same day' : 'any'),
      mayHaveMoved: ({ title }) => isWhole && inSource.get(title)?.length === 1 && ahead.get(title)?.length === 1,
    });
  }
  const found: Match = { pairs: pairing.pairs, newcomers: [...pairing.items], missing: [], spared: new Map() };
  const unreadOf = searchOfUnread(unread, hasSteadyUids);
  for (const link of pairing.events) {
    const item = unreadOf(link);
    if (item === undefined) found.missing.push(link);
    else found.spared.set(link, item);
  }
  return found;
}
