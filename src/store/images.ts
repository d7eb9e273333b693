import type { Kysely } from 'kysely';
import type { Asker } from '../model/asker.js';
import type { Queries } from './database.js';
import { eventsSeenBy } from './events/seen-by.js';
import type { GuardedTables, ImageRow, Tables } from './tables.js';

const NAMES_A_STATEMENT = 500;

function guarded(queries: Queries): Kysely<Tables & GuardedTables> {
  return queries.withTables<GuardedTables>();
}

/** A picture is seen by whoever sees an event that has it. `width` is that of one rendition. */
export function imageSeenBy(
  queries: Queries,
  asker: Asker,
  { name, width }: Pick<ImageRow, 'name' | 'width'>,
): Promise<Pick<ImageRow, 'bytes'> | undefined> {
  const users = eventsSeenBy(queries, asker)
    .innerJoin('handbill_event_images', 'event_id', 'id')
    .where('name', '=', name);
  return guarded(queries)
    .selectFrom('handbill_images')
    .select('bytes')
    .where('name', '=', name)
    .where('width', '=', width)
    .where(({ exists }) => exists(users.select('id')))
    .executeTakeFirst();
}

/** Keeps the pictures in step with the events of one transaction. */
export class ImageChanges {
  readonly #queries: Kysely<Tables & GuardedTables>;
  readonly #maybeUnused = new Set<string>();
  /** The names of the pictures that this transaction has brought. */
  readonly added = new Set<string>();

  constructor(transaction: Queries) {
    this.#queries = guarded(transaction);
  }

  /** A name stands for its bytes, so a picture that is there already stays. */
  async add(rows: readonly ImageRow[]): Promise<void> {
    for (const row of rows) {
      this.added.add(row.name);
      this.#maybeUnused.add(row.name);
      await this.#queries
        .insertInto('handbill_images')
        .values(row)
        .onConflict((conflict) => conflict.doNothing())
        .execute();
    }
  }

  async link(events: readonly { id: number; images: readonly string[] }[]): Promise<void> {
    for (const { id, images } of events) {
      for (const name of images)
        await this.#queries.insertInto('handbill_event_images').values({ event_id: id, name }).execute();
    }
  }

  async unlink(ids: readonly number[]): Promise<void> {
    const links = await this.#queries
      .deleteFrom('handbill_event_images')
      .where('event_id', 'in', ids)
      .returning('name')
      .execute();
    for (const { name } of links) this.#maybeUnused.add(name);
  }

  /** Last of all, so that a picture can pass from one event to another. */
  async removeUnused(): Promise<void> {
    const names = [...this.#maybeUnused];
    for (let at = 0; at < names.length; at += NAMES_A_STATEMENT) {
      await this.#queries
        .deleteFrom('handbill_images')
        .where('name', 'in', names.slice(at, at + NAMES_A_STATEMENT))
        .where(({ not, exists, selectFrom }) =>
          not(
            exists(
              selectFrom('handbill_event_images')
                .select('event_id')
                .whereRef('handbill_event_images.name', '=', 'handbill_images.name'),
            ),
          ),
        )
        .execute();
    }
  }
}
