import { DatabaseUnavailable } from './errors.js';

/** Lends a few things, such as connections, in the order in which they were asked for. */
export class Turns<T extends object> {
  readonly #free: T[];
  readonly #waiting = new Set<(thing: T) => void>();

  constructor(things: readonly T[]) {
    this.#free = [...things];
  }

  /** Whoever is refused after `limit.ms` has left the queue, and gets no turn later. */
  async take(limit?: { ms: number; refusal: string }): Promise<T> {
    return (
      this.#free.pop() ??
      new Promise((resolve, reject) => {
        const serve = (thing: T): void => {
          clearTimeout(timer);
          resolve(thing);
        };
        const timer =
          limit &&
          setTimeout(() => {
            this.#waiting.delete(serve);
            reject(new DatabaseUnavailable(limit.refusal));
          }, limit.ms);
        this.#waiting.add(serve);
      })
    );
  }

  /** What came back last is lent first, unless it is `lastResort`. */
  giveBack(thing: T, { lastResort = false } = {}): void {
    const [next] = this.#waiting;
    if (next !== undefined) {
      this.#waiting.delete(next);
      next(thing);
    } else if (lastResort) this.#free.unshift(thing);
    else this.#free.push(thing);
  }
}
