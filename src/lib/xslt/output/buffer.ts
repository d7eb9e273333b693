import type { Budget } from '../limits.js';

const CHUNK = 1 << 14;

/** Collects text up to the output limit. */
export class OutputBuffer {
  declare protected readonly budget: Budget;
  declare private done: string;
  declare private chunk: string;
  declare private bytes: number;

  constructor(budget: Budget, text = '') {
    this.budget = budget;
    this.done = '';
    this.chunk = text;
    this.bytes = 0;
  }

  get length(): number {
    return this.done.length + this.chunk.length;
  }

  get contents(): string {
    return this.done + this.chunk;
  }

  write(text: string): void {
    this.chunk += text;
    if (this.chunk.length > CHUNK) this.settle();
  }

  protected charge(bytes: number): void {
    this.bytes += bytes;
    this.budget.allow(this.bytes, 'the result');
    this.budget.tick();
  }

  /** Measuring a chunk also makes V8 flatten it, which frees the many small strings that it was joined from. */
  private settle(): void {
    this.charge(Buffer.byteLength(this.chunk));
    this.done += this.chunk;
    this.chunk = '';
  }
}
