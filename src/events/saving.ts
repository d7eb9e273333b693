import { randomUUID } from 'node:crypto';
import { refuseUnknownCalendars } from '../calendars/calendars.js';
import { quote } from '../lib/text/quote.js';
import { InvalidFields } from '../lib/validation/faults.js';
import { type Asker, refuseOthersCalendar } from '../model/asker.js';
import type { EventRecord } from '../model/event.js';
import { allCalendars } from '../store/calendars.js';
import type { Queries } from '../store/database.js';
import { eventsByUid, type StoredRow } from '../store/events/lookup.js';
import { noteFirstEdit } from '../store/events/origins.js';
import type { EventWriter } from '../store/events/writer.js';
import type { Catalogue } from './catalogue.js';
import { adoptImages } from './image-urls.js';
import { imprintOf } from './imprint.js';

/** Looks at an event inside the transaction that will change it, and throws to call the change off. */
export type Precondition = (current: EventRecord) => void;

export interface Target {
  id: number;
  asker: Asker;
  precondition?: Precondition | undefined;
}

export interface Opened {
  row: StoredRow;
  stored: EventRecord;
}

/** The event that a change is for, if the asker may change it and its precondition holds. */
export async function openToChange(catalogue: Catalogue, target: Target, queries: Queries): Promise<Opened> {
  const row = await catalogue.rowOf(target.id, target.asker, queries);
  refuseOthersCalendar(target.asker, row.calendar);
  const stored = catalogue.documents.read(row.document);
  target.precondition?.(stored);
  return { row, stored };
}

/** For an event whose `image_url` a client may have set. */
export async function withImagesAdopted(
  { baseUrl }: Catalogue,
  { queries, asker, images }: EventWriter,
  given: EventRecord,
  before?: EventRecord,
): Promise<EventRecord> {
  const { event, missing } = await adoptImages(given, before, { queries, asker, baseUrl, added: images.added });
  if (missing.length === 0) return event;
  throw new InvalidFields({ image_url: missing.map((url) => `${quote(url)} is no stored picture; upload it again`) });
}

/** Whether the event may stand in its calendar, under its uid. */
async function checkPlace({ queries, asker }: EventWriter, { id, uid, calendar }: EventRecord): Promise<void> {
  refuseUnknownCalendars([calendar], await allCalendars(queries));
  refuseOthersCalendar(asker, calendar);
  const holder = (await eventsByUid(queries, asker, [uid])).find((row) => row.calendar === calendar && row.id !== id);
  if (holder !== undefined) throw new InvalidFields({ uid: [`is taken by event ${holder.id}`] });
}

/** Gives a checked event its id, its timestamps and, if it has none, a uid. */
export async function saveNew(catalogue: Catalogue, writer: EventWriter, event: EventRecord): Promise<EventRecord> {
  const now = catalogue.documents.stamp(catalogue.now());
  const created = { ...event, id: writer.ids.take(), uid: event.uid || randomUUID(), created_at: now, updated_at: now };
  await checkPlace(writer, created);
  await writer.insert([catalogue.documents.row(created, 0)]);
  return created;
}

/** Writes nothing if nothing has changed. */
export async function saveChange(
  catalogue: Catalogue,
  writer: EventWriter,
  { row, stored }: Opened,
  edited: EventRecord,
): Promise<EventRecord> {
  if (JSON.stringify(edited) === JSON.stringify(stored)) return stored;
  if (edited.calendar !== stored.calendar || edited.uid !== stored.uid) await checkPlace(writer, edited);
  const event = { ...edited, updated_at: catalogue.documents.stamp(catalogue.now()) };
  await writer.update([{ stored: row, row: catalogue.documents.row(event, row.sequence + 1) }]);
  await noteFirstEdit(writer.queries, row, JSON.stringify(imprintOf(stored)));
  return event;
}
