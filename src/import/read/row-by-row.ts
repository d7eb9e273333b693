import { UnreadableFile } from '../../formats/unreadable-file.js';
import type { ReadOptions } from '../options.js';
import { type RowPass, readRows } from '../rows/read-rows.js';
import type { Row } from '../rows/row.js';
import type { Aside, Candidate, Notice } from '../stages.js';

/** Reads rows on request, for a caller that has more to do with each. Their dates are settled by those of `wholeFile`. */
export class RowByRow {
  readonly #found: Iterator<Candidate | Aside>;
  readonly #asked: Row[] = [];

  constructor(wholeFile: RowPass, options: ReadOptions) {
    const asked = this.#asked;
    // Only the pass that looks ahead is ever advanced while no row is waiting.
    this.#found = readRows(function* () {
      while (asked.length > 0) yield* asked.splice(0);
      yield* wholeFile();
    }, options);
  }

  /** Throws `UnreadableFile` for a date that nothing settles, and for each row after that. */
  read(row: Row | Notice): Candidate | Notice {
    if (row.kind !== 'row') return row;
    this.#asked[0] = row;
    for (let next = this.#found.next(); !next.done; next = this.#found.next())
      if (next.value.kind === 'candidate' || next.value.kind === 'skipped') return next.value;
    throw new UnreadableFile(`${row.place} comes after a date that could not be read`);
  }

  /** As `read`, for a row that is only looked at. It cannot cost the file. */
  peek(row: Row | Notice): Candidate | Notice | undefined {
    try {
      return this.read(row);
    } catch (error) {
      if (error instanceof UnreadableFile) return undefined;
      throw error;
    }
  }
}
