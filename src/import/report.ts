import type { Notice } from '../model/draft.js';

export type NoticeKind = 'skipped' | 'warning';

/** What an import did, or in a dry run would do. */
export interface ImportReport {
  created: number;
  updated: number;
  unchanged: number;
  skipped: Notice[];
  warnings: Notice[];
}

const MOST_LISTED = 10_000;

/** Notices of one kind: all are counted, and the first are kept. */
export class NoticeList {
  readonly #listed: Notice[] = [];
  count = 0;

  add(notice: Notice): void {
    if (this.count++ < MOST_LISTED) this.#listed.push(notice);
  }

  /** Where some are left out, a last entry gives their number. */
  list(): Notice[] {
    if (this.count <= MOST_LISTED) return this.#listed;
    const cause = `${this.count - MOST_LISTED} more are not listed, of ${this.count} in all`;
    return [...this.#listed, { place: 'the rest', cause }];
  }
}

/** The running count of an import. */
export class Tally {
  created = 0;
  updated = 0;
  unchanged = 0;
  readonly skipped = new NoticeList();
  readonly warnings = new NoticeList();

  get imported(): number {
    return this.created + this.updated + this.unchanged;
  }

  report(): ImportReport {
    const { created, updated, unchanged } = this;
    return { created, updated, unchanged, skipped: this.skipped.list(), warnings: this.warnings.list() };
  }
}
