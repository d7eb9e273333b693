/** About the length of a VEVENT's dates and stamps. */
const OVERHEAD = 400;
/** In characters. Without these bounds, a few hundred series could make a feed too large to build or to import. */
const MOST_FOR_ONE_SERIES = 4_000_000;
const MOST_FOR_NEEDED = 12_000_000;
const MOST_FOR_EXTRAS = 2_000_000;

/** How many VEVENTs a series may add to a feed. */
export interface Allowance {
  /** For its added dates, and for the simple rules that make up its own. */
  needed: number;
  /** For occurrences that are only spelled out because Outlook would miss or misread them. */
  extras: number;
}

/** Each part of a series repeats its text. This is the room that one feed has for such copies, given out in order. */
export class Room {
  #used = 0;

  allowanceFor(text: string): Allowance {
    const copies = (characters: number): number => Math.max(0, Math.floor(characters / (text.length + OVERHEAD)));
    return {
      needed: copies(Math.min(MOST_FOR_ONE_SERIES, MOST_FOR_NEEDED - this.#used)),
      extras: copies(MOST_FOR_EXTRAS - this.#used),
    };
  }

  take(copies: number, text: string): void {
    this.#used += copies * (text.length + OVERHEAD);
  }
}
