import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Queries } from '../database.js';
import { type Clause, clause, run } from '../statement.js';
import type { EventRow } from '../tables.js';
import { idInKey, searchKey } from './search-key.js';

const CHUNK = 4000;

/**
 * Keeps the full-text index in step with one transaction. FTS5 writes a new segment whenever a rowid is lower than the
 * last, so changes are collected and applied in order at the end.
 */
export class SearchIndexChanges {
  readonly #removed: bigint[] = [];
  readonly #added = new Map<number, bigint>();
  readonly #words = new Set<string>();

  add(row: Pick<EventRow, 'id' | 'start_at' | 'terms'>): void {
    this.#added.set(row.id, searchKey(row.start_at, row.id));
    for (const word of row.terms.split(' ')) this.#words.add(word);
  }

  remove(row: Pick<EventRow, 'id' | 'start_at'>): void {
    if (!this.#added.delete(row.id)) this.#removed.push(searchKey(row.start_at, row.id));
  }

  async apply(transaction: Queries): Promise<void> {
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
    await inChunks(
      inOrder(this.#added.values()),
      (keys) => clause`insert into event_search (rowid, terms) select keys.value, terms
        from json_each(${`[${keys}]`}) as keys cross join events on events.id = ${idInKey('keys.value')}`,
    );
    this.#words.delete('');
    await inChunks(
      [...this.#words],
      (words) => clause`insert or ignore into event_words select value from json_each(${JSON.stringify(words)})`,
    );
  }
}
