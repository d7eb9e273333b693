import type { Budget } from '../limits.js';

/** Does one thing, and gives what to do next; null to go back to the last fork. */
export type Step = (machine: Machine) => Step | null;

export const MATCHED: Step = () => null;
export const UNSET = -1;
const STEPS_PER_TICK = 256;

export function widthAt(text: string, at: number): number {
  return (text.codePointAt(at) ?? 0) > 0xffff ? 2 : 1;
}

/** The state of a backtracking search in one text. */
export class Machine {
  at = 0;
  /** Where each group starts and ends, and then the counters of loops. */
  readonly slots: number[];
  /** What to undo: a step with the position to try it at, or a slot with the value to give it back. */
  private readonly trail: (Step | number)[] = [];
  private readonly values: number[] = [];
  private fuel = STEPS_PER_TICK;

  constructor(
    readonly budget: Budget,
    readonly text: string,
    slots: number,
  ) {
    this.slots = new Array<number>(slots).fill(UNSET);
  }

  get(slot: number): number {
    return this.slots[slot] ?? UNSET;
  }

  set(slot: number, value: number): void {
    this.trail.push(slot);
    this.values.push(this.get(slot));
    this.slots[slot] = value;
  }

  /** Keeps `other` for when the present way fails. */
  fork(other: Step): void {
    this.trail.push(other);
    this.values.push(this.at);
  }

  spend(steps: number): void {
    this.fuel -= steps;
    if (this.fuel > 0) return;
    this.fuel = STEPS_PER_TICK;
    this.budget.tick();
    this.budget.allow(2 * this.trail.length, "a regular expression's backtracking");
  }

  /** Finds the first match at or after `from`, and leaves it in the slots. */
  find(first: Step, from: number): boolean {
    while (this.back() !== null) this.spend(1);
    for (let start = from; start <= this.text.length; start += widthAt(this.text, start)) {
      this.at = start;
      for (let step: Step | null = first; step !== null; step = step(this) ?? this.back()) {
        this.spend(1);
        if (step !== MATCHED) continue;
        this.slots[0] = start;
        this.slots[1] = this.at;
        return true;
      }
    }
    return false;
  }

  private back(): Step | null {
    for (let entry = this.trail.pop(); entry !== undefined; entry = this.trail.pop()) {
      const value = this.values.pop() ?? UNSET;
      if (typeof entry === 'number') this.slots[entry] = value;
      else {
        this.at = value;
        return entry;
      }
    }
    return null;
  }
}
