import { Turns } from '../store/turns.js';

/** Lets one piece of work run at a time, but the next starts beside one that has run for `mostMs`. */
export class Line {
  /** How many are waiting, or are running and still hold up the others. */
  length = 0;
  readonly #front = new Turns([{}]);

  constructor(readonly mostMs: number) {}

  /** Resolves at the front of the line, with the way to leave it. */
  async join(): Promise<() => void> {
    this.length++;
    const front = await this.#front.take();
    let hasLeft = false;
    const leave = (): void => {
      if (hasLeft) return;
      hasLeft = true;
      clearTimeout(timer);
      this.length--;
      this.#front.giveBack(front);
    };
    const timer = setTimeout(leave, this.mostMs);
    return leave;
  }
}
