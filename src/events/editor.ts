import { randomUUID } from 'node:crypto';
import type { EventRecord, OccurrenceKey } from '../formats/event-record.js';
import { eventsByUid, type StoredRow } from '../store/events/lookup.js';
import type { EventWriter } from '../store/events/writer.js';
import type { WallTime } from '../time/wall-clock.js';
import { InvalidFields } from '../validation/faults.js';
import type { Calendar } from './calendar.js';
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
export function createEvent(calendar: Calendar, body: Body): Promise<EventRecord> {
  const { event } = calendar.validator.whole(body);
  return calendar.write(async (writer) => {
    const now = calendar.documents.stamp(calendar.now());
    const created = { ...event, id: writer.takeId(), uid: event.uid || randomUUID(), created_at: now, updated_at: now };
    await refuseTakenUid(writer, created);
    await writer.insert([calendar.documents.row(created, 0)]);
    return created;
  });
}

export function replaceEvent(calendar: Calendar, target: Target, body: Body): Promise<EventRecord> {
  return change(calendar, target, (stored) => calendar.validator.whole(body, stored).event);
}

export function patchEvent(calendar: Calendar, target: Target, body: Body): Promise<EventRecord> {
  return change(calendar, target, (stored) => calendar.validator.changed(body, stored).event);
}

export function deleteEvent(calendar: Calendar, { id, precondition }: Target): Promise<void> {
  return calendar.write(async (writer) => {
    const row = await calendar.rowOf(id, writer.queries);
    precondition?.(calendar.documents.read(row.document));
    await writer.delete([row]);
  });
}

/** Gives the whole series, as it is afterwards. */
export function patchOccurrence(calendar: Calendar, target: OccurrenceTarget, body: Body): Promise<EventRecord> {
  return change(calendar, target, (stored) => {
    const { series, wall, key } = locate(stored, target.key);
    const wanted = calendar.validator.occurrence(body, series.occurrenceAt(wall));
    const override = overrideFor(wanted, series.unedited(wall), key);
    const others = (stored.overrides ?? []).filter(({ original_date }) => original_date !== key);
    return calendar.validator.changed({ overrides: override ? [...others, override] : others }, stored).event;
  });
}

export async function deleteOccurrence(calendar: Calendar, target: OccurrenceTarget): Promise<void> {
  await change(calendar, target, (stored) => {
    const removed_dates = [...(stored.removed_dates ?? []), locate(stored, target.key).key];
    return calendar.validator.changed({ removed_dates }, stored).event;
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

function change(calendar: Calendar, target: Target, edit: (stored: EventRecord) => EventRecord): Promise<EventRecord> {
  return calendar.write(async (writer) => {
    const row: StoredRow = await calendar.rowOf(target.id, writer.queries);
    const stored = calendar.documents.read(row.document);
    target.precondition?.(stored);
    const edited = edit(stored);
    if (JSON.stringify(edited) === JSON.stringify(stored)) return stored;
    await refuseTakenUid(writer, edited);
    const event = { ...edited, updated_at: calendar.documents.stamp(calendar.now()) };
    await writer.delete([row]);
    await writer.insert([calendar.documents.row(event, row.sequence + 1)]);
    return event;
  });
}
