import { randomUUID } from 'node:crypto';
import type { WallTime } from '../lib/time/wall-clock.js';
import { InvalidFields } from '../lib/validation/faults.js';
import type { EventRecord, OccurrenceKey } from '../model/event.js';
import { eventsByUid, type StoredRow } from '../store/events/lookup.js';
import type { EventWriter } from '../store/events/writer.js';
import type { Catalogue } from './catalogue.js';
import { NoSuchEvent } from './errors.js';
import { overrideFor } from './series/exceptions.js';
import { isSeries } from './series/schedule.js';
import { Series } from './series/series.js';
import type { Body } from './validator.js';

/** Looks at an event inside the transaction that will change it, and throws to call the change off. */
export type Precondition = (current: EventRecord) => void;

export interface Target {
  id: number;
  precondition?: Precondition | undefined;
}

export interface OccurrenceTarget extends Target {
  key: OccurrenceKey;
}

/** Each change reads, checks and writes in one transaction, so changes made at once do not undo each other. */
export function createEvent(catalogue: Catalogue, body: Body): Promise<EventRecord> {
  const { event } = catalogue.validator.whole(body);
  return catalogue.write(async (writer) => {
    const now = catalogue.documents.stamp(catalogue.now());
    const created = { ...event, id: writer.takeId(), uid: event.uid || randomUUID(), created_at: now, updated_at: now };
    await refuseTakenUid(writer, created);
    await writer.insert([catalogue.documents.row(created, 0)]);
    return created;
  });
}

export function replaceEvent(catalogue: Catalogue, target: Target, body: Body): Promise<EventRecord> {
  return change(catalogue, target, (stored) => catalogue.validator.whole(body, stored).event);
}

export function patchEvent(catalogue: Catalogue, target: Target, body: Body): Promise<EventRecord> {
  return change(catalogue, target, (stored) => catalogue.validator.changed(body, stored).event);
}

export function deleteEvent(catalogue: Catalogue, { id, precondition }: Target): Promise<void> {
  return catalogue.write(async (writer) => {
    const row = await catalogue.rowOf(id, writer.queries);
    precondition?.(catalogue.documents.read(row.document));
    await writer.delete([row]);
  });
}

/** Gives the whole series, as it is afterwards. */
export function patchOccurrence(catalogue: Catalogue, target: OccurrenceTarget, body: Body): Promise<EventRecord> {
  return change(catalogue, target, (stored) => {
    const { series, wall, key } = locate(stored, target.key);
    const wanted = catalogue.validator.occurrence(body, series.occurrenceAt(wall));
    const override = overrideFor(wanted, series.unedited(wall), key);
    const others = (stored.overrides ?? []).filter(({ original_date }) => original_date !== key);
    return catalogue.validator.changed({ overrides: override ? [...others, override] : others }, stored).event;
  });
}

export async function deleteOccurrence(catalogue: Catalogue, target: OccurrenceTarget): Promise<void> {
  await change(catalogue, target, (stored) => {
    const removed_dates = [...(stored.removed_dates ?? []), locate(stored, target.key).key];
    return catalogue.validator.changed({ removed_dates }, stored).event;
  });
}

export function occurrenceOf(event: EventRecord, key: OccurrenceKey): EventRecord {
  const { series, wall } = locate(event, key);
  return series.occurrenceAt(wall);
}

function locate(event: EventRecord, key: OccurrenceKey): { series: Series; wall: WallTime; key: OccurrenceKey } {
  if (!isSeries(event)) throw new NoSuchEvent(`event ${event.id} does not repeat, so it has no occurrences`);
  const series = new Series(event);
  const wall = series.find(key);
  if (wall !== undefined) return { series, wall, key: series.schedule.keyOf(wall) };
  throw new NoSuchEvent(`event ${event.id} has no occurrence whose original_date is ${key}`);
}

async function refuseTakenUid(writer: EventWriter, { id, uid }: EventRecord): Promise<void> {
  const [holder] = await eventsByUid(writer.queries, [uid]);
  if (holder !== undefined && holder.id !== id) throw new InvalidFields({ uid: [`is taken by event ${holder.id}`] });
}

function change(
  catalogue: Catalogue,
  target: Target,
  edit: (stored: EventRecord) => EventRecord,
): Promise<EventRecord> {
  return catalogue.write(async (writer) => {
    const row: StoredRow = await catalogue.rowOf(target.id, writer.queries);
    const stored = catalogue.documents.read(row.document);
    target.precondition?.(stored);
    const edited = edit(stored);
    if (JSON.stringify(edited) === JSON.stringify(stored)) return stored;
    await refuseTakenUid(writer, edited);
    const event = { ...edited, updated_at: catalogue.documents.stamp(catalogue.now()) };
    await writer.update([{ stored: row, row: catalogue.documents.row(event, row.sequence + 1) }]);
    return event;
  });
}
