import { rebased } from '../../events/imprint.js';
import type { Checked } from '../../events/validator.js';
import type { EventRecord } from '../../model/event.js';
import { isDerived } from '../../model/uid.js';
import { blankOrigin } from '../../store/events/origins.js';
import type { OriginRow } from '../../store/tables.js';
import type { Candidate } from '../stages.js';
import { doubtsAbout } from './doubts.js';
import type { Found } from './found.js';
import type { Ledger, Stored } from './ledger.js';
import { setPresenceOfParts, withPresence } from './presence.js';

interface Occasion {
  candidate: Candidate;
  found: Found;
  /** The way to a sync, as the user would type it. */
  syncOption: string;
}

/** What a plain import notes of an event. A derived uid already shows that it was imported, and an export is no source. */
export function importedOrigin({ version, isExported }: Candidate, event: EventRecord): OriginRow | undefined {
  if (version === undefined && (isExported || isDerived(event.uid))) return undefined;
  return { ...blankOrigin(event), came_by: 'import', ...version };
}

/** A plain import's update, which overrules what was edited here, and says so. Gives the event as it is now. */
export async function replace(
  ledger: Ledger,
  stored: Stored,
  { event, input }: Checked,
  { candidate, found, syncOption }: Occasion,
): Promise<EventRecord> {
  const { version, place, fields } = candidate;
  const [before, origin] = [stored.event, found.originOf(stored.row)];
  // Whether an event that a sync has withdrawn may come back is for its source to say.
  const isBack = origin?.presence === 'private' && origin.came_by !== 'sync';
  const back = isBack ? withPresence({ origin, event }, 'shown') : undefined;
  if (isBack) await setPresenceOfParts(ledger, before.id, 'shown');
  const after = back === undefined || fields.visibility ? event : back.event;
  const isChanged = ledger.update(stored, after, input.sequence);
  const doubts = isChanged ? doubtsAbout({ before, after, origin, version }, syncOption) : [];
  for (const doubt of doubts) ledger.warn(place, doubt, 'urgent');

  const known = back?.origin ?? origin ?? importedOrigin(candidate, before);
  if (known === undefined || known.came_by === 'sync') return after;
  const imprint = isChanged ? rebased(known.imprint, before, after) : known.imprint;
  const noted = { ...known, sequence: 0, modified_at: 0, ...version, imprint };
  if (JSON.stringify(noted) !== JSON.stringify(origin)) ledger.remember(noted);
  return after;
}
