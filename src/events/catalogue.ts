import { Calendars } from '../calendars/calendars.js';
import { formatDate } from '../lib/time/wall-clock.js';
import type { Instant, Zone } from '../lib/time/zone.js';
import { zoneNamed } from '../lib/time/zones.js';
import type { Asker } from '../model/asker.js';
import type { ArchivedEvent, EventRecord } from '../model/event.js';
import { eventFields } from '../model/input.js';
import type { EventSettings } from '../model/kinds.js';
import type { Database, Queries, WriteSize } from '../store/database.js';
import { eventsAfterId, eventsById, type StoredRow } from '../store/events/lookup.js';
import { type EventWriter, writeEvents } from '../store/events/writer.js';
import type { Change } from '../store/state.js';
import { Documents } from './documents.js';
import { NoSuchEvent } from './errors.js';
import { Lists } from './lists.js';
import { Validator } from './validator.js';

/** The zone is also that of the events' timestamps. */
export interface CatalogueOptions extends EventSettings {
  /** Where the URLs of uploaded pictures start. A server knows that only once it listens. */
  baseUrl: () => string;
  /** Milliseconds since 1970. */
  clock?: (() => number) | undefined;
  /** Hears of every write that changed an event or a calendar, as soon as it has ended. */
  onWrite?: ((change: Change) => void) | undefined;
}

const ROWS_A_READ = 1000;

/** All the events of one database. `lists` reads them by the page; the functions in `editor.ts` change them. */
export class Catalogue {
  readonly zone: Zone;
  readonly validator: Validator;
  readonly documents: Documents;
  readonly calendars: Calendars;
  readonly lists: Lists;

  constructor(
    readonly database: Database,
    readonly options: CatalogueOptions,
  ) {
    this.zone = zoneNamed(options.timeZone);
    const fields = eventFields(options);
    this.validator = new Validator(fields);
    this.documents = new Documents(this.zone, fields.blank, () => this.baseUrl);
    this.calendars = new Calendars(database);
    this.lists = new Lists(database, this.documents, this.calendars, () => this.now());
  }

  get baseUrl(): string {
    return this.options.baseUrl().replace(/\/+$/, '');
  }

  now(): Instant {
    return Math.floor((this.options.clock ?? Date.now)() / 1000);
  }

  /** The date in the service's zone. */
  today(): string {
    return formatDate(this.zone.toWall(this.now()));
  }

  /** An event that the asker may not see is as absent as one that never was. */
  async rowOf(id: number, asker: Asker, queries: Queries = this.database.read): Promise<StoredRow> {
    const [row] = await eventsById(queries, asker, [id]);
    if (row === undefined) throw new NoSuchEvent(`no event has the id ${id}`);
    return row;
  }

  async find(id: number, asker: Asker): Promise<EventRecord> {
    return this.documents.read((await this.rowOf(id, asker)).document);
  }

  /** Every event that the asker may see, in the order of their ids, a batch at a time. */
  async *all(asker: Asker): AsyncGenerator<ArchivedEvent[]> {
    for (let lastId: number | undefined = 0; lastId !== undefined; ) {
      const rows: StoredRow[] = await eventsAfterId(this.database.read, asker, { afterId: lastId, limit: ROWS_A_READ });
      if (rows.length > 0) yield rows.map((row) => this.documents.archived(row));
      lastId = rows.at(-1)?.id;
    }
  }

  /** Runs `work` as one transaction. If it throws, nothing is written. */
  async write<T>(asker: Asker, work: (writer: EventWriter) => Promise<T>, size?: WriteSize): Promise<T> {
    const { result, change } = await writeEvents(this.database, asker, work, size);
    if (change !== undefined) this.options.onWrite?.(change);
    return result;
  }
}
