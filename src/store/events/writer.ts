import { ZONE_RULES } from '../../lib/time/zone.js';
import type { Database, Engine, Queries } from '../database.js';
import { DatabaseUnavailable } from '../errors.js';
import { FORMAT } from '../migrate.js';
import { suspendIndexes } from '../sqlite/bulk-load.js';
import { SearchIndexChanges } from '../sqlite/search-index.js';
import { LARGEST_ID } from '../sqlite/search-key.js';
import { readState } from '../state.js';
import { Clause, run, type Value } from '../statement.js';
import type { EventRow, StateRow } from '../tables.js';
import type { StoredRow } from './lookup.js';
import { spanOf } from './spans.js';

export type NewRow = Omit<EventRow, 'revision' | 'span'>;

/** An event's row as it was read in this transaction, and as it is to be. */
export interface RowUpdate {
  stored: StoredRow;
  row: NewRow;
}

const COLUMNS =
  'id, uid, sequence, revision, series, status, start_at, end_at, local_start, last_day, span, place, terms, document';
const PLACEHOLDERS = `(${COLUMNS.replace(/\w+/g, '?')})`;
/** The one way of updating many rows in a statement that both engines have. */
const IN_PLACE = ` on conflict (id) do update set ${COLUMNS.replace(/^id, /, '').replace(/\w+/g, '$& = excluded.$&')}`;
/** Once a transaction has written this many events, and as many as there were before it, SQLite builds its indexes afresh. */
const BULK = 2000;
const ROWS_A_STATEMENT = 100;
/** An id from a file may not use up the ids that are left for new events. */
const LARGEST_WANTED_ID = Math.floor(LARGEST_ID / 2);

/** The changes of one transaction. */
export class EventWriter {
  readonly #engine: Engine;
  readonly #before: StateRow;
  readonly #search: SearchIndexChanges | undefined;
  /** Every id up to `#packedTo` is used, and of those above it, the ones in `#idsGiven`. */
  readonly #idsGiven = new Set<number>();
  #packedTo: number;
  #lastId: number;
  #restoreIndexes: (() => Promise<void>) | undefined;
  #written = 0;
  #changed = false;
  #changedSeries = false;

  constructor(
    /** For look-ups that must see this transaction's own changes. */
    readonly queries: Queries,
    engine: Engine,
    before: StateRow,
  ) {
    this.#engine = engine;
    this.#before = before;
    this.#lastId = before.last_event_id;
    this.#packedTo = before.last_event_id;
    this.#search = engine === 'sqlite' ? new SearchIndexChanges() : undefined;
  }

  /** Whether the database had never held an event when this transaction began. */
  get isFirst(): boolean {
    return this.#before.last_event_id === 0;
  }

  /** An id that no event has ever had: `wanted`, if that is sure of it. */
  takeId(wanted = 0): number {
    const isFree = wanted > this.#packedTo && wanted <= LARGEST_WANTED_ID && !this.#idsGiven.has(wanted);
    const id = isFree ? wanted : this.#lastId + 1;
    if (id > LARGEST_ID) throw new RangeError('every event id has been used');
    if (id === this.#packedTo + 1) this.#packedTo = id;
    else this.#idsGiven.add(id);
    this.#lastId = Math.max(this.#lastId, id);
    return id;
  }

  get hasChanged(): boolean {
    return this.#changed;
  }

  insert(rows: readonly NewRow[]): Promise<void> {
    return this.#store(rows, '');
  }

  /** Changes rows in place, so that rows of other tables which refer to them stay. */
  update(updates: readonly RowUpdate[]): Promise<void> {
    for (const { stored } of updates) this.#forget(stored);
    return this.#store(
      updates.map(({ row }) => row),
      IN_PLACE,
    );
  }

  async delete(rows: readonly StoredRow[]): Promise<void> {
    for (let at = 0; at < rows.length; at += ROWS_A_STATEMENT) {
      const chunk = rows.slice(at, at + ROWS_A_STATEMENT);
      for (const row of chunk) this.#forget(row);
      const ids = chunk.map(({ id }) => id);
      await this.queries.deleteFrom('events').where('id', 'in', ids).execute();
    }
  }

  async #store(rows: readonly NewRow[], onConflict: string): Promise<void> {
    const revision = this.#before.revision + 1;
    if (this.#engine === 'sqlite' && this.#isBulk) this.#restoreIndexes ??= await suspendIndexes(this.queries);
    for (let at = 0; at < rows.length; at += ROWS_A_STATEMENT) {
      const chunk = rows.slice(at, at + ROWS_A_STATEMENT);
      const values: Value[] = [];
      this.#written += chunk.length;
      for (const row of chunk) {
        values.push(row.id, row.uid, row.sequence, revision, row.series, row.status, row.start_at, row.end_at);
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
  }

  #forget(row: StoredRow): void {
    this.#search?.remove(row);
    this.#note(row);
  }

  get #isBulk(): boolean {
    return this.#written >= Math.max(BULK, this.#before.last_event_id);
  }

  #note(row: Pick<EventRow, 'series'>): void {
    this.#changed = true;
    this.#changedSeries ||= row.series === 1;
  }

  async finish(): Promise<void> {
    if (!this.#changed) return;
    await this.#restoreIndexes?.();
    await this.#search?.apply(this.queries, this.#isBulk);
    // Until autovacuum came round, PostgreSQL would plan for the few events that it last saw, and sort them all.
    if (this.#engine === 'postgres' && this.#isBulk) await run(this.queries, 'postgres', new Clause('analyze events'));
    const revision = this.#before.revision + 1;
    const series_revision = this.#changedSeries ? revision : this.#before.series_revision;
    // An instance that still runs on an older Node leaves word that its events need another look.
    const isOlder = ZONE_RULES < this.#before.zone_rules;
    await this.queries
      .updateTable('handbill_state')
      .set({ revision, series_revision, last_event_id: this.#lastId, ...(isOlder && { zone_rules: ZONE_RULES }) })
      .execute();
  }
}

/** Runs `work` as one transaction on the events. If it throws, nothing is written. */
export function writeEvents<T>(
  database: Database,
  work: (writer: EventWriter) => Promise<T>,
): Promise<{ result: T; hasChanged: boolean }> {
  return database.write(async (transaction) => {
    const before = await readState(transaction);
    if (before.format !== FORMAT) throw new DatabaseUnavailable('a newer Handbill has upgraded the database');
    const writer = new EventWriter(transaction, database.engine, before);
    const result = await work(writer);
    await writer.finish();
    return { result, hasChanged: writer.hasChanged };
  });
}
