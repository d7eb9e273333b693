import type { StoredRow } from '../../store/events/lookup.js';
import { originsOf } from '../../store/events/origins.js';
import type { OriginRow } from '../../store/tables.js';
import type { Ledger } from './ledger.js';
import { groupBy } from './pairing.js';

/** The stored events that have some uids, in any calendar, with their origins. */
export class Found {
  readonly #byUid: ReadonlyMap<unknown, StoredRow[]>;
  readonly #origins: ReadonlyMap<number, OriginRow>;

  static async under(ledger: Ledger, uids: readonly unknown[]): Promise<Found> {
    const rows = await ledger.rowsUnder(uids);
    return new Found(rows, await originsOf(ledger.queries, rows));
  }

  private constructor(rows: readonly StoredRow[], origins: ReadonlyMap<number, OriginRow>) {
    this.#byUid = groupBy(rows, ({ uid }) => uid);
    this.#origins = origins;
  }

  in(calendar: unknown, uid: unknown): StoredRow | undefined {
    return this.#byUid.get(uid)?.find((row) => row.calendar === calendar);
  }

  /** One that was in that calendar until an editor moved it. */
  movedFrom(calendar: unknown, uid: unknown): StoredRow | undefined {
    return this.#byUid.get(uid)?.find((row) => this.originOf(row)?.calendar === calendar);
  }

  originOf({ id }: StoredRow): OriginRow | undefined {
    return this.#origins.get(id);
  }
}
