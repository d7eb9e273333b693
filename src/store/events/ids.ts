import { LARGEST_ID } from '../sqlite/search-key.js';

/** An id from a file may not use up the ids that are left for new events. */
const LARGEST_WANTED_ID = Math.floor(LARGEST_ID / 2);

/** Gives out the ids of new events, after the last one that the database has used. */
export class EventIds {
  /** Every id up to `#packedTo` is used, and of those above it, the ones in `#given`. */
  readonly #given = new Set<number>();
  #packedTo: number;
  last: number;

  constructor(last: number) {
    this.last = last;
    this.#packedTo = last;
  }

  /** An id that no event has ever had: `wanted`, if that is sure of it. */
  take(wanted = 0): number {
    const isFree = wanted > this.#packedTo && wanted <= LARGEST_WANTED_ID && !this.#given.has(wanted);
    const id = isFree ? wanted : this.last + 1;
    if (id > LARGEST_ID) throw new RangeError('every event id has been used');
    if (id === this.#packedTo + 1) this.#packedTo = id;
    else this.#given.add(id);
    this.last = Math.max(this.last, id);
    return id;
  }
}
