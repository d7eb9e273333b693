import { type Imprint, imprintOf } from '../../events/imprint.js';
import { LATER_NAMES } from '../../formats/later-fields.js';
import { isDerived } from '../../model/uid.js';
import { blankOrigin, originsOf, partsOf } from '../../store/events/origins.js';
import type { OriginRow } from '../../store/tables.js';
import type { Found } from '../reconcile/found.js';
import type { Ledger, Stored } from '../reconcile/ledger.js';
import { areAlike, areRelated } from '../reconcile/likeness.js';
import { findTwins, nameOf } from '../reconcile/twins.js';
import { type Link, linkOf } from './links.js';
import type { Item, Snapshot } from './snapshot.js';

const SHORTEST_TELLING_UID = 8;

/** What the source has no place for was added here, and is no part of what it said before. */
function asSourceSaidIt(before: Imprint, { shown }: Item): Imprint {
  if (shown === undefined) return before;
  const { fields, isPartial } = shown.candidate;
  const now: Imprint = JSON.parse(shown.imprint);
  const hasPlaceFor = (name: string): boolean =>
    fields[name] !== undefined || !(isPartial || LATER_NAMES.some((later) => later === name));
  function isSaid(path: string): boolean {
    const [name = '', , ofOccurrence] = path.split('/');
    return path in now || (hasPlaceFor(name) && (ofOccurrence === undefined || hasPlaceFor(ofOccurrence)));
  }
  return Object.fromEntries(Object.entries(before).filter(([path]) => isSaid(path)));
}

async function adopted(ledger: Ledger, item: Item, { row, event }: Stored, known?: OriginRow): Promise<Link> {
  const before: Imprint = known?.imprint ? JSON.parse(known.imprint) : imprintOf(event);
  const origin = { ...(known ?? blankOrigin(row)), imprint: JSON.stringify(asSourceSaidIt(before, item)) };
  const where = { home: row.calendar, visibility: row.visibility, end_at: null };
  const parts = known === undefined ? [] : await partsOf(ledger.queries, row.id);
  return { ...linkOf(origin, where, ledger), parts: parts.map((part) => linkOf(part, where, ledger)) };
}

function isFree(origin: OriginRow | undefined): boolean {
  return origin === undefined || (origin.came_by !== 'sync' && origin.part_of === null);
}

/** Links for the newcomers that a plain import has stored under their uids. */
export async function adoptByUid(
  ledger: Ledger,
  newcomers: readonly Item[],
  found: Found,
  calendar: string,
): Promise<Map<Item, Link>> {
  const [links, taken] = [new Map<Item, Link>(), new Set<number>()];
  for (const item of newcomers) {
    const row =
      found.in(calendar, item.uid) ?? found.in(calendar, item.formerUid) ?? found.movedFrom(calendar, item.uid);
    if (row === undefined || taken.has(row.id) || !isFree(found.originOf(row))) continue;
    const stored = ledger.open(row);
    const link = await adopted(ledger, item, stored, found.originOf(row));
    // Two sources, or a source and a client, may well both have a uid such as 1.
    const isTelling = row.uid.length >= SHORTEST_TELLING_UID || found.originOf(row)?.came_by === 'import';
    if (isTelling ? areRelated(item, link) : areAlike(item.title, link.title)) {
      links.set(item, link);
      taken.add(row.id);
    } else
      ledger.warn(
        item.place,
        `it has the uid of ${nameOf(stored.event)}, but looks unlike it, so that was left as it is`,
        'urgent',
      );
  }
  return links;
}

/**
 * Links for the newcomers that a plain import has stored under other uids, as the source may have changed since. This is
 * for a calendar's first sync. An event that may have been typed in here is never adopted.
 */
export async function adoptByLooks(
  ledger: Ledger,
  newcomers: readonly Item[],
  { calendar, items }: Snapshot,
): Promise<Map<Item, Link>> {
  const uids = new Set(items.flatMap(({ uid, formerUid }) => [uid, formerUid]));
  const links = new Map<Item, Link>();
  const twins = await findTwins(ledger, newcomers, { calendar, isInFile: (uid) => uids.has(uid) });
  for (const [item, twin] of twins) {
    const origin = (await originsOf(ledger.queries, [twin.row])).get(twin.row.id);
    const wasImported = origin?.came_by === 'import' || isDerived(twin.row.uid);
    if (wasImported && isFree(origin)) links.set(item, await adopted(ledger, item, twin, origin));
    else
      ledger.warn(
        item.place,
        `it looks like ${nameOf(twin.event)}, which is not from this source, and was left as it is`,
        'urgent',
      );
  }
  return links;
}
