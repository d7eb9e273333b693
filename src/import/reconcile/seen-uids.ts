import { quote } from '../../lib/text/quote.js';
import { isDerived } from '../../model/uid.js';
import type { Candidate, Notice } from '../stages.js';

/** `uid` is the one to store the candidate under, unless it only repeats the one at `repeats`. */
type Claim = { uid: string; resembles?: string } | { repeats: string };

interface First {
  place: string;
  mark: number | undefined;
  /** The places of the rows with this uid and other marks. */
  lookalikes?: Map<number, string>;
}

/** The uids of one import, each with the place where it came first. */
export class SeenUids {
  readonly #firsts = new Map<string, First>();

  /** Gives a candidate the uid that it is stored under, or turns it into a notice if it came before. */
  admit(entry: Candidate | Notice): (Candidate | Notice)[] {
    if (entry.kind !== 'candidate' || typeof entry.fields.uid !== 'string') return [entry];
    const { place, fields, mark } = entry;
    const claim = this.#claim(entry.fields.uid, place, mark);
    if ('repeats' in claim) {
      const what = mark === undefined ? `its uid ${quote(entry.fields.uid)} is also that of` : 'it is the same as';
      return [{ kind: 'skipped', place, cause: `${what} ${claim.repeats}` }];
    }
    fields.uid = claim.uid;
    if (claim.resembles === undefined) return [entry];
    const cause = `it has the title, start and location of ${claim.resembles}, but differs from it, so both were kept`;
    return [entry, { kind: 'warning', place, cause }];
  }

  /** Whether the uid was still free. */
  take(uid: string, place: string): boolean {
    return 'uid' in this.#claim(uid, place);
  }

  has(uid: string): boolean {
    return this.#firsts.has(uid);
  }

  /** The uid that a skipped row would have had, after the rows that look like it. Undefined if it is another's. */
  next(uid: string): string | undefined {
    let free = uid;
    for (let number = 2; this.has(free) && isDerived(uid); number++) free = `${number}-${uid}`;
    return this.take(free, '') ? free : undefined;
  }

  /** Rows whose derived uid is the same but whose `mark` differs are different events, and get numbered uids. */
  #claim(uid: string, place: string, mark?: number): Claim {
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
    const numbered = this.#claim(`${first.lookalikes.size + 1}-${uid}`, place);
    return 'uid' in numbered ? { ...numbered, resembles: first.place } : numbered;
  }
}
