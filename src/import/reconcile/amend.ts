import { withOccurrence, withoutOccurrence } from '../../events/editor.js';
import { rebased } from '../../events/imprint.js';
import { isSeries } from '../../events/series/schedule.js';
import { Series } from '../../events/series/series.js';
import { seriesBefore } from '../../events/split/split.js';
import type { Body, Validator } from '../../events/validator.js';
import { formatDate, type WallTime } from '../../lib/time/wall-clock.js';
import { InvalidFields } from '../../lib/validation/faults.js';
import type { Amendment } from '../../model/candidate.js';
import type { EventRecord } from '../../model/event.js';
import { namesIn } from '../../model/fields.js';
import { originsOf } from '../../store/events/origins.js';
import type { Candidate, Notice } from '../stages.js';
import type { Ledger } from './ledger.js';
import { setPresence } from './presence.js';

export type Amending = (Candidate | Notice) & { amendment: Amendment };
type Occurrence = NonNullable<Amendment['occurrence']>;

const DETAILS = namesIn('wording', 'timing');
const CANCELLED = { status: 'cancelled' };

export function isAmending(entry: Candidate | Notice): entry is Amending {
  return entry.amendment !== undefined && (entry.kind === 'candidate' || entry.amendment.action !== 'edit');
}

/** One that has the day right but not the time names that day's only occurrence. */
function locate(series: Series, { wall, instant, isDate }: Occurrence): WallTime | undefined {
  const { schedule, event } = series;
  const named = instant === undefined || event.start_time === null ? wall : schedule.zone.toWall(instant);
  return !isDate && schedule.has(named) ? named : series.find(formatDate(named));
}

function changesOf(entry: Amending): Body {
  if (entry.kind !== 'candidate' || entry.amendment.action === 'cancel') return CANCELLED;
  return Object.fromEntries(DETAILS.map((name) => [name, entry.fields[name]]));
}

/** The event as it is to be, or `whole` where the amendment is for all of it. Undefined if it has no such occurrence. */
function amended(validator: Validator, event: EventRecord, entry: Amending): EventRecord | 'whole' | undefined {
  const { action, occurrence } = entry.amendment;
  if (occurrence === undefined) return 'whole';
  if (event.date === null) return undefined;
  const series = new Series(event);
  const wall = locate(series, occurrence);
  if (wall === undefined) return undefined;
  if (!isSeries(event)) return 'whole';
  if (occurrence.isOnwards && action !== 'edit') return seriesBefore(validator, series, wall) ?? 'whole';
  const key = series.schedule.keyOf(wall);
  return action === 'hide'
    ? withoutOccurrence(validator, event, key)
    : withOccurrence(validator, event, key, changesOf(entry));
}

/**
 * Applies a cancellation or a lone occurrence to its stored event. False if the calendar has none with that uid.
 * With `isBelieved`, the change is not taken for an edit that was made here.
 */
export async function amend(ledger: Ledger, entry: Amending, calendar: string, isBelieved = true): Promise<boolean> {
  const { place, amendment } = entry;
  const { validator } = ledger.catalogue;
  const rows = await ledger.rowsUnder([
    amendment.uid,
    entry.kind === 'candidate' ? entry.fields.uid : entry.trace?.uid,
  ]);
  const own = rows.filter((each) => each.calendar === calendar);
  const row = own.find(({ uid }) => uid === amendment.uid);
  if (row === undefined) return false;
  const stored = ledger.open(row);
  const origin = (await originsOf(ledger.queries, [row])).get(row.id);
  for (const { id } of own.filter((each) => each !== row))
    ledger.warn(place, `it was once imported as an event of its own, and shows twice: delete event ${id}`, 'urgent');
  try {
    const result = amended(validator, stored.event, entry);
    if (result === undefined)
      ledger.tally.add({ kind: 'skipped', place, cause: `event ${row.id} has no such occurrence` });
    else if (result === 'whole' && amendment.action === 'hide') {
      if (!setPresence(ledger, stored, origin, 'private')) ledger.tally.add({ kind: 'unchanged' });
    } else {
      const changed = result === 'whole' ? validator.changed(changesOf(entry), stored.event).event : result;
      const after = await ledger.withImages(changed, stored.event, place);
      if (ledger.update(stored, after) && origin && isBelieved)
        ledger.remember({ ...origin, imprint: rebased(origin.imprint, stored.event, after) });
      if (amendment.action === 'edit' && amendment.occurrence?.isOnwards)
        ledger.warn(place, `only this occurrence of event ${row.id} was changed, and not the later ones`, 'urgent');
    }
  } catch (error) {
    if (!(error instanceof InvalidFields)) throw error;
    ledger.tally.add({ kind: 'skipped', place, cause: error.message });
  }
  await ledger.flush();
  return true;
}
