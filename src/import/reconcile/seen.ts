/** `uid` is the one to store the item under, unless it only repeats the item at `repeats`. */
export type Claim = { uid: string; resembles?: string } | { repeats: string };

interface First {
  place: string;
  mark: number | undefined;
  /** The places of the rows with this uid and other marks. */
  lookalikes?: Map<number, string>;
}

/**
 * The uids of one import, each with the place where it came first.
 * @example seen.claim('a@example.org', 'row 2') // { uid: 'a@example.org' }, and the next time { repeats: 'row 2' }
 */
export class Seen {
  readonly #firsts = new Map<string, First>();

  /** Rows whose derived uid is the same but whose `mark` differs are different events, and get numbered uids. */
  claim(uid: string, place: string, mark?: number): Claim {
    const first = this.#firsts.get(uid);
    if (first === undefined) {
      this.#firsts.set(uid, { place, mark });
      return { uid };
    }
    if (mark === undefined || mark === first.mark) return { repeats: first.place };
    first.lookalikes ??= new Map();
    const repeats = first.lookalikes.get(mark);
    if (repeats !== undefined) return { repeats };
    first.lookalikes.set(mark, place);
    const numbered = this.claim(`${first.lookalikes.size + 1}-${uid}`, place);
    return 'uid' in numbered ? { ...numbered, resembles: first.place } : numbered;
  }
}
