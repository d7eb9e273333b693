import type { WallTime } from '../lib/time/wall-clock.js';
import type { Asker } from '../model/asker.js';
import type { EventRecord, OccurrenceKey } from '../model/event.js';
import type { Catalogue } from './catalogue.js';
import { NoSuchEvent } from './errors.js';
import { openToChange, saveChange, saveNew, type Target, withImagesAdopted } from './saving.js';
import { overrideFor } from './series/exceptions.js';
import { isSeries } from './series/schedule.js';
import { Series } from './series/series.js';
import type { Body, Validator } from './validator.js';

export interface OccurrenceTarget extends Target {
  key: OccurrenceKey;
}

/** Each change reads, checks and writes in one transaction, so changes made at once do not undo each other. */
export function createEvent(catalogue: Catalogue, body: Body, asker: Asker): Promise<EventRecord> {
  const { event } = catalogue.validator.whole(body);
  return catalogue.write(asker, async (writer) =>
    saveNew(catalogue, writer, await withImagesAdopted(catalogue, writer, event)),
  );
}

export function replaceEvent(catalogue: Catalogue, target: Target, body: Body): Promise<EventRecord> {
  return change(catalogue, target, (stored) => catalogue.validator.whole(body, stored).event);
}

export function patchEvent(catalogue: Catalogue, target: Target, body: Body): Promise<EventRecord> {
  return change(catalogue, target, (stored) => catalogue.validator.changed(body, stored).event);
}

export function deleteEvent(catalogue: Catalogue, target: Target): Promise<void> {
  return catalogue.write(target.asker, async (writer) => {
    await writer.delete([(await openToChange(catalogue, target, writer.queries)).row]);
  });
}

/** Gives the whole series, as it is afterwards. */
export function patchOccurrence(catalogue: Catalogue, target: OccurrenceTarget, body: Body): Promise<EventRecord> {
  return change(catalogue, target, (stored) => withOccurrence(catalogue.validator, stored, target.key, body));
}

export async function deleteOccurrence(catalogue: Catalogue, target: OccurrenceTarget): Promise<void> {
  await change(catalogue, target, (stored) => withoutOccurrence(catalogue.validator, stored, target.key));
}

/** A series in which one occurrence has the fields in `body`. */
export function withOccurrence(validator: Validator, event: EventRecord, at: OccurrenceKey, body: Body): EventRecord {
  const { series, wall, key } = locate(event, at);
  const wanted = validator.occurrence(body, series.occurrenceAt(wall));
  const override = overrideFor(wanted, series.unedited(wall), key);
  const others = (event.overrides ?? []).filter(({ original_date }) => original_date !== key);
  return validator.changed({ overrides: override ? [...others, override] : others }, event).event;
}

export function withoutOccurrence(validator: Validator, event: EventRecord, at: OccurrenceKey): EventRecord {
  return validator.changed({ removed_dates: [...(event.removed_dates ?? []), locate(event, at).key] }, event).event;
}

export function occurrenceOf(event: EventRecord, key: OccurrenceKey): EventRecord {
  const { series, wall } = locate(event, key);
  return series.occurrenceAt(wall);
}

export function hasOccurrence(event: EventRecord, key: OccurrenceKey): boolean {
  return isSeries(event) && new Series(event).find(key) !== undefined;
}

export function locate(event: EventRecord, key: OccurrenceKey): { series: Series; wall: WallTime; key: OccurrenceKey } {
  if (!isSeries(event)) throw new NoSuchEvent(`event ${event.id} does not repeat, so it has no occurrences`);
  const series = new Series(event);
  const wall = series.find(key);
  if (wall !== undefined) return { series, wall, key: series.schedule.keyOf(wall) };
  throw new NoSuchEvent(`event ${event.id} has no occurrence whose original_date is ${key}`);
}

function change(
  catalogue: Catalogue,
  target: Target,
  edit: (stored: EventRecord) => EventRecord,
): Promise<EventRecord> {
  return catalogue.write(target.asker, async (writer) => {
    const opened = await openToChange(catalogue, target, writer.queries);
    const edited = await withImagesAdopted(catalogue, writer, edit(opened.stored), opened.stored);
    return saveChange(catalogue, writer, opened, edited);
  });
}
