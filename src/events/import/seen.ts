import { createHash } from 'node:crypto';

/** `uid` is the one to store the item under, unless it only repeats the item at `repeats`. */
export type Claim = { uid: string; resembles?: string } | { repeats: string };

/** Enough to tell apart the few rows that share a title, a start and a location. */
const MARK_LENGTH = 8;

function markOf(content: string | undefined): string {
  return content === undefined
    ? ' '.repeat(MARK_LENGTH)
    : createHash('sha256').update(content).digest('base64').slice(0, MARK_LENGTH);
}

/**
 * The uids of one import, each with the place where it came first.
 * @example seen.claim('a@example.org', 'row 2') // { uid: 'a@example.org' }, and the next time { repeats: 'row 2' }
 */
export class Seen {
  /** A row's mark and then its place, in one string, since there may be millions. */
  readonly #firsts = new Map<string, string>();
  readonly #lookalikes = new Map<string, Map<string, string>>();

  /** Rows whose derived uid is the same but whose `content` differs are different events, and get numbered uids. */
  claim(uid: string, place: string, content?: string): Claim {
    const mark = markOf(content);
    const first = this.#firsts.get(uid);
    if (first === undefined) {
      this.#firsts.set(uid, [mark, place].join(''));
      return { uid };
    }
    const firstPlace = first.slice(MARK_LENGTH);
    if (content === undefined || first.startsWith(mark)) return { repeats: firstPlace };
    const others = this.#lookalikes.get(uid) ?? new Map<string, string>();
    const repeats = others.get(mark);
    if (repeats !== undefined) return { repeats };
    this.#lookalikes.set(uid, others.set(mark, place));
    const numbered = this.claim(`${others.size + 1}-${uid}`, place);
    return 'uid' in numbered ? { ...numbered, resembles: firstPlace } : numbered;
  }
}
