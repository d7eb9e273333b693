import type { Notice } from '../../../model/candidate.js';

type About = Pick<Notice, 'weight' | 'trace' | 'amendment' | 'extent'>;

/** Collects what the user has to be told about one event. */
export class Notices {
  readonly all: Notice[] = [];
  /** Some of a series could not be read. */
  hasGaps = false;
  readonly #told = new Set<string>();

  warn(line: number, cause: string): void {
    this.all.push({ kind: 'warning', place: placeOf(line), cause });
  }

  /** For a fault that an event repeats on line after line. */
  warnOnce(line: number, cause: string): void {
    if (!this.#told.has(cause)) this.warn(line, cause);
    this.#told.add(cause);
  }

  skip(line: number, cause: string, about?: About): void {
    this.all.push({ kind: 'skipped', place: placeOf(line), cause, ...about });
  }

  /** Says more of the last skip, for a caller that knows which event it was. */
  describeSkip(about: About): void {
    Object.assign(this.all.findLast(({ kind }) => kind === 'skipped') ?? {}, about);
  }
}

export function placeOf(line: number): string {
  return `line ${line}`;
}
