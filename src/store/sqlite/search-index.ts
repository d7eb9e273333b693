import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Queries } from '../database.js';
import { Clause, clause, run, type Value } from '../statement.js';
import type { EventRow } from '../tables.js';
import { LARGEST_ID, searchKey } from './search-key.js';

const CHUNK = 2000;
const COPY_VOCABULARY = [
  'create virtual table if not exists temp.event_vocabulary using fts5vocab (main, event_search, row)',
  'insert or ignore into event_words select term from temp.event_vocabulary',
];
const ID_MASK = BigInt(LARGEST_ID);

/**
 * Keeps the full-text index in step with one transaction. FTS5 writes a new segment whenever a rowid is lower than the
 * last, so changes are collected and applied in order at the end.
 */
export class SearchIndexChanges {
  readonly #removed: bigint[] = [];
  readonly #added = new Map<number, { start: number; terms: string }>();

  add(row: Pick<EventRow, 'id' | 'start_at' | 'terms'>): void {
    this.#added.set(row.id, { start: row.start_at, terms: row.terms });
  }

  remove(row: Pick<EventRow, 'id' | 'start_at'>): void {
    if (!this.#added.delete(row.id)) this.#removed.push(searchKey(row.start_at, row.id));
  }

  /** After a bulk load, the index's own list of words is quicker to read than every event's. */
  async apply(transaction: Queries, isBulk: boolean): Promise<void> {
    async function inChunks<T>(items: T[], statement: (chunk: T[]) => Clause): Promise<void> {
      for (let at = 0; at < items.length; at += CHUNK) {
        if (at > 0) await nextTurn();
        await run(transaction, 'sqlite', statement(items.slice(at, at + CHUNK)));
      }
    }
    const inOrder = (keys: Iterable<bigint>): bigint[] => [...BigInt64Array.from(keys).sort()];
    await inChunks(
      inOrder(this.#removed),
      (keys) => clause`delete from event_search where rowid in (select value from json_each(${`[${keys}]`}))`,
    );
    const added = inOrder(Array.from(this.#added, ([id, { start }]) => searchKey(start, id)));
    await inChunks(added, (keys) => {
      const values: Value[] = [];
      for (const key of keys) values.push(key, this.#added.get(Number(key & ID_MASK))?.terms ?? '');
      return new Clause(`insert into event_search (rowid, terms) values ${keys.map(() => '(?, ?)')}`, values);
    });
    if (isBulk) {
      for (const statement of COPY_VOCABULARY) await run(transaction, 'sqlite', new Clause(statement));
      return;
    }
    await inChunks([...this.#added.values()], (rows) => {
      const words = new Set(rows.flatMap(({ terms }) => terms.split(' ').filter(Boolean)));
      return clause`insert or ignore into event_words select value from json_each(${JSON.stringify([...words])})`;
    });
  }
}
