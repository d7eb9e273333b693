import { DAY } from '../../lib/time/wall-clock.js';
import type { Instant } from '../../lib/time/zone.js';
import { sha256 } from '../../model/uid.js';
import type { Link } from './links.js';
import type { Match } from './match.js';

/** A source has lost so many events at once that it may be broken, so they have not been withdrawn. */
export interface Hold {
  since: Instant;
  /** A digest of which events are missing. */
  missing: string;
  /** How many would be withdrawn, and of how many. */
  count: number;
  upcoming: number;
}

const LEAST_HELD = 5;

/** The hold that a calendar is under after this match, given the one that it was under. */
export function holdFor(
  { pairs, missing }: Match,
  {
    calendar,
    links,
    now,
    before,
  }: { calendar: string; links: readonly Link[]; now: Instant; before: Hold | undefined },
): Hold | undefined {
  const isUpcoming = (link: Link): boolean => link.home === calendar && link.isPublic && !link.hasEnded;
  const wouldGo = (presence: string, link: Link): boolean =>
    link.origin.presence !== presence && [link, ...link.parts].some(isUpcoming);
  const upcoming = links.filter((link) => [link, ...link.parts].some(isUpcoming)).length;
  const lost = missing.filter((link) => wouldGo('missing', link)).length;
  const count = lost + [...pairs].filter(([{ shown }, link]) => !shown && wouldGo('private', link)).length;
  if (lost === 0 || count < LEAST_HELD || count * 2 <= upcoming) return undefined;
  // Of all that are missing, so that an event which ends meanwhile does not start the day again.
  const digest = sha256(`${missing.map(({ origin }) => origin.event_id).sort()}`);
  const since = before?.missing === digest ? before.since : now;
  return now - since >= DAY ? undefined : { since, missing: digest, count, upcoming };
}
