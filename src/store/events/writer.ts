import { chunksOf } from '../../lib/chunks.js';
import { ZONE_RULES } from '../../lib/time/zone.js';
import { type Asker, refuseOthersCalendar } from '../../model/asker.js';
import type { Database, Engine, Queries, WriteSize } from '../database.js';
import { DatabaseUnavailable } from '../errors.js';
import { ImageChanges } from '../images.js';
import { FORMAT } from '../migrate.js';
import { suspendIndexes } from '../sqlite/bulk-load.js';
import { SearchIndexChanges } from '../sqlite/search-index.js';
import { type Change, readState } from '../state.js';
import { Clause, clause, listOf, run, type Value } from '../statement.js';
import type { EventRow, StateRow } from '../tables.js';
import { EventIds } from './ids.js';
import type { StoredRow } from './lookup.js';
import { forgetOrigins } from './origins.js';
import { notePlaces } from './places.js';
import { spanOf } from './spans.js';

/** `images` has the names of the stored pictures that the event uses. */
export type NewRow = Omit<EventRow, 'revision' | 'span'> & { images: readonly string[] };

/** An event's row as it was read in this transaction, and as it is to be. */
export interface RowUpdate {
  stored: StoredRow;
  row: NewRow;
}

const COLUMNS =
  'id, uid, calendar, visibility, sequence, revision, series, status, start_at, end_at, local_start, last_day, span, place, terms, document';
const PLACEHOLDERS = `(${COLUMNS.replace(/\w+/g, '?')})`;
/** The one way of updating many rows in a statement that both engines have. */
const IN_PLACE = ` on conflict (id) do update set ${COLUMNS.replace(/^id, /, '').replace(/\w+/g, '$& = excluded.$&')}`;
/** Once a transaction has written this many events, and as many as there were before it, SQLite builds its indexes afresh. */
const BULK = 2000;
const ROWS_A_STATEMENT = 100;

function idsInChunks(rows: readonly StoredRow[]): Iterable<number[]> {
  return chunksOf(
    rows.map(({ id }) => id),
    ROWS_A_STATEMENT,
  );
}

/** The changes of one transaction. It refuses every row, old or new, that is in a calendar which the asker may not edit. */
export class EventWriter {
  readonly images: ImageChanges;
  readonly ids: EventIds;
  readonly #engine: Engine;
  readonly #before: StateRow;
  readonly #search: SearchIndexChanges | undefined;
  #restoreIndexes: (() => Promise<void>) | undefined;
  #written = 0;
  #changed = false;
  #changedSeries = false;
  #hasHidden = false;

  constructor(
    /** For look-ups that must see this transaction's own changes. */
    readonly queries: Queries,
    readonly asker: Asker,
    engine: Engine,
    before: StateRow,
  ) {
    this.images = new ImageChanges(queries);
    this.#engine = engine;
    this.#before = before;
    this.ids = new EventIds(before.last_event_id);
    this.#search = engine === 'sqlite' ? new SearchIndexChanges() : undefined;
  }

  /** Whether the database had never held an event when this transaction began. */
  get isFirst(): boolean {
    return this.#before.last_event_id === 0;
  }

  /** Undefined if nothing has changed. */
  get change(): Change | undefined {
    return this.#changed ? { hasHidden: this.#hasHidden } : undefined;
  }

  /** For a change to something else that answers depend on, such as a calendar's name. */
  noteChange(): void {
    this.#changed = true;
  }

  insert(rows: readonly NewRow[]): Promise<void> {
    return this.#store(rows, '');
  }

  /** Changes rows in place, so that rows of other tables which refer to them stay. */
  async update(updates: readonly RowUpdate[]): Promise<void> {
    this.#hasHidden ||= updates.some(
      ({ stored, row }) => stored.visibility === 'public' && row.visibility !== 'public',
    );
    await this.#forget(updates.map(({ stored }) => stored));
    await this.#store(
      updates.map(({ row }) => row),
      IN_PLACE,
    );
  }

  async delete(rows: readonly StoredRow[]): Promise<void> {
    await this.#forget(rows);
    for (const ids of idsInChunks(rows)) {
      await run(this.queries, this.#engine, clause`delete from events where id in (${listOf(ids)})`);
      await forgetOrigins(this.queries, ids);
    }
  }

  async #store(rows: readonly NewRow[], onConflict: string): Promise<void> {
    const revision = this.#before.revision + 1;
    if (this.#engine === 'sqlite' && this.#isBulk) this.#restoreIndexes ??= await suspendIndexes(this.queries);
    for (const chunk of chunksOf(rows, ROWS_A_STATEMENT)) {
      const values: Value[] = [];
      this.#written += chunk.length;
      for (const row of chunk) {
        values.push(row.id, row.uid, row.calendar, row.visibility);
        values.push(row.sequence, revision, row.series, row.status, row.start_at, row.end_at);
        values.push(row.local_start, row.last_day, spanOf(row.end_at - row.start_at));
        values.push(row.place, row.terms, row.document);
        this.#search?.add(row);
        this.#note(row);
      }
      // A failure undoes the whole transaction, so SQLite need not keep a journal for undoing one statement.
      const verb = this.#engine === 'sqlite' ? 'insert or fail' : 'insert';
      const text = `${verb} into events (${COLUMNS}) values ${chunk.map(() => PLACEHOLDERS).join(', ')}${onConflict}`;
      await run(this.queries, this.#engine, new Clause(text, values));
    }
    await notePlaces(this.queries, this.#engine, rows);
    await this.images.link(rows);
  }

  async #forget(rows: readonly StoredRow[]): Promise<void> {
    for (const row of rows) {
      this.#search?.remove(row);
      this.#note(row);
    }
    for (const ids of idsInChunks(rows)) await this.images.unlink(ids);
  }

  get #isBulk(): boolean {
    return this.#written >= Math.max(BULK, this.#before.last_event_id);
  }

  #note(row: Pick<EventRow, 'series' | 'calendar'>): void {
    refuseOthersCalendar(this.asker, row.calendar);
    this.#changed = true;
    this.#changedSeries ||= row.series === 1;
  }

  async finish(): Promise<void> {
    await this.images.removeUnused();
    if (!this.#changed) return;
    await this.#restoreIndexes?.();
    await this.#search?.apply(this.queries, this.#isBulk);
    // Until autovacuum came round, PostgreSQL would plan for the few events that it last saw, and sort them all.
    if (this.#engine === 'postgres' && this.#isBulk) await run(this.queries, 'postgres', new Clause('analyze events'));
    const revision = this.#before.revision + 1;
    const series_revision = this.#changedSeries ? revision : this.#before.series_revision;
    const hiding_revision = this.#hasHidden ? revision : this.#before.hiding_revision;
    // An instance that still runs on an older Node leaves word that its events need another look.
    const isOlder = ZONE_RULES < this.#before.zone_rules;
    await this.queries
      .updateTable('handbill_state')
      .set({
        revision,
        series_revision,
        hiding_revision,
        last_event_id: this.ids.last,
        ...(isOlder && { zone_rules: ZONE_RULES }),
      })
      .execute();
  }
}

/** Runs `work` as one transaction on the events. If it throws, nothing is written. */
export function writeEvents<T>(
  database: Database,
  asker: Asker,
  work: (writer: EventWriter) => Promise<T>,
  size?: WriteSize,
): Promise<{ result: T; change: Change | undefined }> {
  return database.write(async (transaction) => {
    const before = await readState(transaction);
    if (before.format !== FORMAT) throw new DatabaseUnavailable('a newer Handbill has upgraded the database');
    const writer = new EventWriter(transaction, asker, database.engine, before);
    const result = await work(writer);
    await writer.finish();
    return { result, change: writer.change };
  }, size);
}
