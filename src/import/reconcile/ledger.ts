import { randomUUID } from 'node:crypto';
import type { Catalogue } from '../../events/catalogue.js';
import { adoptImages, hasImage } from '../../events/image-urls.js';
import { changedPaths, fieldsAt, imprintOf } from '../../events/imprint.js';
import type { Checked } from '../../events/validator.js';
import { chunksOf } from '../../lib/chunks.js';
import type { Instant } from '../../lib/time/zone.js';
import type { Asker } from '../../model/asker.js';
import type { EventRecord } from '../../model/event.js';
import type { Queries } from '../../store/database.js';
import { EventIds } from '../../store/events/ids.js';
import { eventsByUid, type StoredRow } from '../../store/events/lookup.js';
import { saveOrigins } from '../../store/events/origins.js';
import type { EventWriter, NewRow, RowUpdate } from '../../store/events/writer.js';
import { readState } from '../../store/state.js';
import type { OriginRow } from '../../store/tables.js';
import type { Tally } from '../report.js';
import type { Change, Notice } from '../stages.js';

const UIDS_A_QUERY = 1000;
const NO_FIELDS: readonly string[] = [];

export interface Stored {
  row: StoredRow;
  event: EventRecord;
}

function kindOf(before: EventRecord, after: EventRecord): Change['kind'] {
  if (before.visibility === 'public' && after.visibility === 'withdrawn') return 'withdrawn';
  return before.visibility === 'withdrawn' && after.visibility === 'public' ? 'restored' : 'updated';
}

/** The writes of one import. It counts each as it is made, and stores them a batch at a time. A dry run has no writer. */
export class Ledger {
  readonly queries: Queries;
  /** The time of the import, and its date in the service's zone. */
  readonly instant: Instant;
  readonly today: string;
  /** The last id from before the import. */
  readonly lastId: number;
  readonly #ids: EventIds;
  /** As `updated_at` shows it. */
  readonly #now: string;
  readonly #inserts: NewRow[] = [];
  readonly #updates: RowUpdate[] = [];
  readonly #origins = new Map<number, OriginRow>();

  static async begin(
    catalogue: Catalogue,
    asker: Asker,
    writer: EventWriter | undefined,
    tally: Tally,
  ): Promise<Ledger> {
    const ids = writer?.ids ?? new EventIds((await readState(catalogue.database.read)).last_event_id);
    return new Ledger(catalogue, asker, writer, tally, ids);
  }

  private constructor(
    readonly catalogue: Catalogue,
    readonly asker: Asker,
    readonly writer: EventWriter | undefined,
    readonly tally: Tally,
    ids: EventIds,
  ) {
    this.#ids = ids;
    this.lastId = ids.last;
    this.queries = writer?.queries ?? catalogue.database.read;
    this.instant = catalogue.now();
    this.today = catalogue.today();
    this.#now = catalogue.documents.stamp(this.instant);
  }

  /** From every calendar. */
  async rowsUnder(uids: readonly unknown[]): Promise<StoredRow[]> {
    // PostgreSQL cannot be asked for text with a NUL, which validation refuses anyway.
    const sought = new Set(uids.filter((uid): uid is string => typeof uid === 'string' && !uid.includes('\0')));
    const rows: StoredRow[] = [];
    for (const chunk of chunksOf([...sought], UIDS_A_QUERY))
      rows.push(...(await eventsByUid(this.queries, this.asker, chunk)));
    return rows;
  }

  open(row: StoredRow): Stored {
    return { row, event: this.catalogue.documents.read(row.document) };
  }

  warn(place: string, cause: string, weight?: Notice['weight']): void {
    this.tally.add({ kind: 'warning', place, cause, weight });
  }

  /** A picture that is not there costs the event only its picture. */
  async withImages(given: EventRecord, before: EventRecord | undefined, place: string): Promise<EventRecord> {
    if (!hasImage(given)) return given;
    const lookup = { queries: this.queries, asker: this.asker, baseUrl: this.catalogue.baseUrl };
    const { event, missing } = await adoptImages(given, before, lookup);
    if (missing.length > 0)
      this.warn(place, 'its picture was left out: an export only links to uploads, and handbill copy moves them');
    return event;
  }

  /** Gives the event its id, and what else it lacks. `input` is what an export says of those. */
  create(event: EventRecord, input: Checked['input'] = {}): void {
    event.id = this.#ids.take(input.id ?? undefined);
    event.uid ||= randomUUID();
    event.created_at = input.created_at ?? this.#now;
    event.updated_at = input.updated_at ?? this.#now;
    this.#inserts.push(this.catalogue.documents.row(event, input.sequence ?? 0));
    this.tally.add({ kind: 'created', id: event.id, title: event.title, fields: NO_FIELDS });
  }

  /** Says whether there was anything to change. */
  update({ row, event: before }: Stored, after: EventRecord, leastSequence = 0): boolean {
    if (JSON.stringify(after) === JSON.stringify(before)) {
      this.tally.add({ kind: 'unchanged' });
      return false;
    }
    const sequence = Math.max(row.sequence + 1, leastSequence);
    const changed = this.catalogue.documents.row({ ...after, updated_at: this.#now }, sequence);
    this.#updates.push({ stored: row, row: changed });
    const fields = fieldsAt(changedPaths(imprintOf(before), imprintOf(after)));
    if (before.visibility !== after.visibility) fields.push('visibility');
    this.tally.add({ kind: kindOf(before, after), id: row.id, title: after.title, fields });
    return true;
  }

  remember(origin: OriginRow): void {
    this.#origins.set(origin.event_id, origin);
  }

  /** An event may be changed once between two calls of this. */
  async flush(): Promise<void> {
    const [updates, inserts, origins] = [this.#updates.splice(0), this.#inserts.splice(0), [...this.#origins.values()]];
    this.#origins.clear();
    if (this.writer === undefined) return;
    await this.writer.update(updates);
    await this.writer.insert(inserts);
    await saveOrigins(this.queries, origins);
  }
}
