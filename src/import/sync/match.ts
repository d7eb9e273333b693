import type { Trace } from '../../model/candidate.js';
import { familyOf, isDerived } from '../../model/uid.js';
import { areRelated, pairByLooks, plainly } from '../reconcile/likeness.js';
import { groupBy, type Key, Pairing } from '../reconcile/pairing.js';
import type { Link } from './links.js';
import type { Item, Snapshot } from './snapshot.js';

export interface Match {
  pairs: Map<Item, Link>;
  /** The items that are no link's. */
  newcomers: Item[];
  /** The links that are no item's, read or unread. */
  missing: Link[];
}

/** What the rules on uids see of either side. */
interface Side {
  uid: string;
  imprint: string | null | undefined;
  date: string;
  start: string;
}

/** Unread items that are known only by their text are each compared with every missing event. */
const MOST_TEXTS = 1000;

function isOwnUid(uid: string | undefined): uid is string {
  return uid !== undefined && !isDerived(uid);
}

function pairByUids(pairing: Pairing<Item, Link>, items: readonly Item[], links: readonly Link[]): void {
  function keys(keyOf: Key<Side>): [Key<Item>, Key<Link>] {
    return [
      ({ uid, shown, date, start }) => uid && keyOf({ uid, imprint: shown?.imprint, date, start }),
      ({ origin: { uid, imprint }, date, start }) => keyOf({ uid, imprint, date, start }),
    ];
  }
  pairing.inOrder(...keys(({ uid, imprint }) => `${uid}\n${imprint}`));
  if (pairing.items.size === 0 || pairing.events.size === 0) return;
  // Some feeds number their events afresh each time, so a uid that we know may now be another event's.
  const known = new Set(links.map(({ origin }) => origin.uid));
  pairing.inOrder(
    ({ uid = '', shown }) => (known.has(uid) ? shown?.imprint : undefined),
    ({ origin }) => origin.imprint ?? undefined,
  );
  // The dates of a run share a UID, and whichever comes first in the file has it as it is.
  const uids = [...known, ...items.map(({ uid = '' }) => uid)];
  const runs = new Set(uids.filter((uid) => familyOf(uid) !== uid).map(familyOf));
  pairing.inOrder(...keys(({ uid, start }) => `${uid}\n${start}`));
  pairing.inOrder(...keys(({ uid, start }) => `${familyOf(uid)}\n${start}`));
  pairing.ifAlone(...keys(({ uid, date }) => `${familyOf(uid)}\n${date}`));
  pairing.inOrder(...keys(({ uid }) => (runs.has(uid) ? undefined : uid)));
  const [ofItem, ofLink] = keys(({ uid }) => familyOf(uid));
  pairing.ifAlone(ofItem, (link) => (link.hasEnded ? undefined : ofLink(link)));
}

/** Whether a link may be that of an item which could not be read. */
function unreadTest(unread: readonly Trace[], hasSteadyUids: boolean): (link: Link) => boolean {
  const families = new Set(unread.flatMap(({ uid }) => (uid === undefined ? [] : familyOf(uid))));
  const vague = unread.filter(({ uid }) => !(hasSteadyUids && isOwnUid(uid)));
  const titles = new Set(vague.map(({ title }) => plainly(title)));
  const dates = new Set(vague.flatMap(({ title, date }) => (title || !date ? [] : date)));
  const starts = new Set(vague.flatMap(({ date, start_time }) => (date && start_time ? `${date}T${start_time}` : [])));
  const texts = vague.flatMap(({ text }) => (text === undefined ? [] : ` ${plainly(text)} `));
  return ({ origin, title, date, start }) =>
    families.has(familyOf(origin.uid)) ||
    titles.has(title) ||
    dates.has(date) ||
    starts.has(start) ||
    texts.length > MOST_TEXTS ||
    texts.some((text) => text.includes(` ${title} `) || text.includes(` ${plainly(origin.uid)} `));
}

/** Finds the event that each item of a source has been so far: by its uid where that can be trusted, or by its looks. */
export function match({ items, unread, isWhole }: Snapshot, links: readonly Link[]): Match {
  const pairing = new Pairing(items, links);
  pairByUids(pairing, items, links);
  const isSteady = ([item, link]: [Item, Link]): boolean =>
    isOwnUid(item.uid) && item.uid === link.origin.uid && areRelated(item, link);
  const hasSteadyUids = pairing.events.size > 0 && [...pairing.pairs].some(isSteady);
  if (pairing.items.size > 0 && pairing.events.size > 0) {
    const inSource = groupBy(
      [...items, ...unread.map(({ title }) => ({ title: plainly(title) }))],
      ({ title }) => title,
    );
    const ahead = groupBy(links, ({ title, hasEnded }) => (hasEnded ? undefined : title));
    pairByLooks(pairing, {
      mayDiffer: ({ uid }) => !(isOwnUid(uid) && (hasSteadyUids || !isWhole)),
      mayHaveMoved: ({ title }) => isWhole && inSource.get(title)?.length === 1 && ahead.get(title)?.length === 1,
    });
  }
  const mayBeUnread = unreadTest(unread, hasSteadyUids);
  const missing = [...pairing.events].filter((link) => !mayBeUnread(link));
  return { pairs: pairing.pairs, newcomers: [...pairing.items], missing };
}
