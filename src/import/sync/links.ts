import type { Imprint } from '../../events/imprint.js';
import { originsIn, type Whereabouts } from '../../store/events/origins.js';
import type { OriginRow } from '../../store/tables.js';
import type { Ledger } from '../reconcile/ledger.js';
import { type Known, looksOf } from '../reconcile/likeness.js';

/** A stored or deleted event that came from the source. It has the looks that the source last gave it. */
export interface Link extends Known {
  origin: OriginRow;
  /** Its calendar now, or null if it has been deleted. */
  home: string | null;
  isPublic: boolean;
  /** The series that were split from it here. */
  parts: Link[];
}

export function linkOf(origin: OriginRow, { home, visibility, end_at }: Whereabouts, ledger: Ledger): Link {
  const imprint: Imprint = JSON.parse(origin.imprint ?? '{}');
  const { date = ledger.today, end_date = date, recurrence } = imprint;
  const hasEnded = end_at === null ? recurrence === undefined && end_date < ledger.today : end_at <= ledger.instant;
  return { ...looksOf(imprint), origin, home, isPublic: visibility === 'public', hasEnded, parts: [] };
}

/** All that a calendar's source has given it. Where several could be meant, the likelier comes first. */
export async function linksIn(ledger: Ledger, calendar: string): Promise<Link[]> {
  const rows = await originsIn(ledger.queries, ledger.asker, calendar);
  const all = rows
    .filter(({ came_by, part_of }) => came_by === 'sync' || part_of !== null)
    .map(({ home, visibility, end_at, ...origin }) => linkOf(origin, { home, visibility, end_at }, ledger));
  const links = new Map(all.flatMap((link) => (link.origin.part_of === null ? [[link.origin.event_id, link]] : [])));
  for (const link of all) links.get(link.origin.part_of ?? 0)?.parts.push(link);
  const rank = ({ origin, hasEnded }: Link): number => Number(origin.presence === 'missing') * 2 + Number(hasEnded);
  return [...links.values()].sort((a, b) => rank(a) - rank(b) || a.origin.event_id - b.origin.event_id);
}
