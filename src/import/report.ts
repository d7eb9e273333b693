import { type Change, HAPPENINGS, type Notice, type Outcome } from './stages.js';

type Listed = Pick<Notice, 'place' | 'cause'>;

/** What an import did, or in a dry run would do. */
export interface Report {
  created: number;
  updated: number;
  unchanged: number;
  withdrawn: number;
  skipped: Listed[];
  warnings: Listed[];
  changes: (Omit<Change, 'kind'> & { change: Change['kind'] })[];
}

export const WEIGHTS = ['urgent', undefined, 'slight'] as const;
const MOST_LISTED = 10_000;

/** Counts all entries and keeps the first of each rank, so that a flood of small matters crowds out no large one. */
class RankedList<Rank, Entry> {
  readonly #kept: Map<Rank, Entry[]>;
  count = 0;

  constructor(ranks: readonly Rank[]) {
    this.#kept = new Map(ranks.map((rank) => [rank, []]));
  }

  add(rank: Rank, entry: Entry): void {
    const kept = this.#kept.get(rank) ?? [];
    if (kept.length < MOST_LISTED) kept.push(entry);
    this.count++;
  }

  first(most: number): Entry[] {
    return [...this.#kept.values()].flat().slice(0, most);
  }
}

type NoticeList = RankedList<Notice['weight'], Listed>;

/** Where some are left out, a last entry gives their number. */
function listed(notices: NoticeList, most: number): Listed[] {
  const cause = `${notices.count - most} more are not listed, of ${notices.count} in all`;
  return [...notices.first(most), ...(notices.count > most ? [{ place: 'the rest', cause }] : [])];
}

/** The running count of an import's outcomes. */
export class Tally {
  created = 0;
  updated = 0;
  unchanged = 0;
  withdrawn = 0;
  readonly skipped: NoticeList = new RankedList(WEIGHTS);
  readonly warnings: NoticeList = new RankedList(WEIGHTS);
  readonly #changes = new RankedList<Change['kind'], Change>(HAPPENINGS);
  readonly #onNotice: ((notice: Notice) => void) | undefined;

  /** `onNotice` hears of every notice, also of those that the report has no room for. */
  constructor(onNotice?: (notice: Notice) => void) {
    this.#onNotice = onNotice;
  }

  get imported(): number {
    return this.created + this.updated + this.unchanged + this.withdrawn;
  }

  add(outcome: Outcome): void {
    if ('cause' in outcome) {
      const { kind, weight, place, cause } = outcome;
      (kind === 'skipped' ? this.skipped : this.warnings).add(weight, { place, cause });
      this.#onNotice?.(outcome);
      return;
    }
    this[outcome.kind === 'restored' ? 'updated' : outcome.kind]++;
    if (outcome.kind !== 'unchanged') this.#changes.add(outcome.kind, outcome);
  }

  /** Each list has what needs the owner first, and `most` entries at most. */
  report(most = MOST_LISTED): Report {
    const { created, updated, unchanged, withdrawn } = this;
    const [skipped, warnings] = [listed(this.skipped, most), listed(this.warnings, most)];
    const changes = this.#changes
      .first(most)
      .map(({ id, title, kind, fields }) => ({ id, title, change: kind, fields }));
    return { created, updated, unchanged, withdrawn, skipped, warnings, changes };
  }
}
