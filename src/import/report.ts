import type { Notice, Outcome } from './stages.js';

type Listed = Omit<Notice, 'kind'>;

/** What an import did, or in a dry run would do. */
export interface Report {
  created: number;
  updated: number;
  unchanged: number;
  skipped: Listed[];
  warnings: Listed[];
}

const MOST_LISTED = 10_000;

/** Notices of one kind: all are counted, and the first are kept. */
class NoticeList {
  readonly #listed: Listed[] = [];
  count = 0;

  add({ place, cause }: Notice): void {
    if (this.count++ < MOST_LISTED) this.#listed.push({ place, cause });
  }

  /** Where some are left out, a last entry gives their number. */
  list(): Listed[] {
    if (this.count <= MOST_LISTED) return this.#listed;
    const cause = `${this.count - MOST_LISTED} more are not listed, of ${this.count} in all`;
    return [...this.#listed, { place: 'the rest', cause }];
  }
}

/** The running count of an import's outcomes. */
export class Tally {
  created = 0;
  updated = 0;
  unchanged = 0;
  readonly skipped = new NoticeList();
  readonly warnings = new NoticeList();

  get imported(): number {
    return this.created + this.updated + this.unchanged;
  }

  add(outcome: Outcome): void {
    if (!('cause' in outcome)) this[outcome.kind]++;
    else (outcome.kind === 'skipped' ? this.skipped : this.warnings).add(outcome);
  }

  report(): Report {
    const { created, updated, unchanged } = this;
    return { created, updated, unchanged, skipped: this.skipped.list(), warnings: this.warnings.list() };
  }
}
