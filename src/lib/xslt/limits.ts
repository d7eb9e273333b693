import { getHeapStatistics } from 'node:v8';
import { type Place, type W3cCode, XsltError, type XsltErrorCode } from './errors.js';
import type { Limits } from './types.js';

const DEFAULT_LIMITS: Limits = { timeMs: 2000, outputBytes: 20 * 1024 * 1024, depth: 3000 };
export const NO_LIMITS: Limits = { timeMs: Infinity, outputBytes: Infinity, depth: Infinity };
/** The most steps of work between two looks at the clock. There are fewer at first, and while steps are slow. */
const STRIDE = 64;
const SLOW_STRIDE_MS = 5;
const ITEM_BYTES = 8;
const LONG_STRING = 1 << 16;
const MS_BETWEEN_WEIGHINGS = 10;
/** Each level of a recursion can hold a value that is just within the output limit, so their sum has a bound too. */
const HEAP_PER_OUTPUT_BYTE = 16;
const LEAST_HEAP = 256 * 1024 * 1024;

export function resolveLimits(given: Partial<Limits> = {}): Limits {
  const limit = (name: keyof Limits): number => {
    const value = given[name] ?? DEFAULT_LIMITS[name];
    if (typeof value === 'number' && value > 0) return value;
    throw new RangeError(`limits.${name} must be a number above 0, not ${value}`);
  };
  return { timeMs: limit('timeMs'), outputBytes: limit('outputBytes'), depth: limit('depth') };
}

export function timeLimitError({ timeMs }: Limits, place: Place): XsltError {
  return new XsltError('time-limit', `the transform ran past the time limit of ${timeMs} ms`, place);
}

/** What one transform has used of its limits, and where it last was. */
export class Budget {
  /** Generated code counts this down, and calls `check` when it runs out. */
  fuel = 4;
  private stride = 4;
  private lastLook: number;
  private deadline: number;
  private nextWeighing: number;
  private heapCeiling: number | undefined = undefined;

  constructor(
    readonly limits: Limits,
    public place: Place,
  ) {
    const now = performance.now();
    this.lastLook = now;
    this.deadline = now + limits.timeMs;
    this.nextWeighing = now + MS_BETWEEN_WEIGHINGS;
  }

  check(place: Place): void {
    const now = performance.now();
    this.stride = now - this.lastLook > SLOW_STRIDE_MS ? 1 : Math.min(2 * this.stride, STRIDE);
    this.fuel = this.stride;
    this.lastLook = now;
    this.place = place;
    if (now > this.deadline) throw timeLimitError(this.limits, place);
    if (now > this.nextWeighing) this.weigh(now);
  }

  /** One step of a loop in the runtime. */
  tick(place = this.place): void {
    if (--this.fuel < 0) this.check(place);
  }

  fail(code: XsltErrorCode | W3cCode, reason: string, place = this.place): never {
    throw new XsltError(code, reason, place);
  }

  /** Refuses a string, a variable's content or a result that is larger than the output limit. */
  allow(size: number, what: string, place = this.place): void {
    if (size > this.limits.outputBytes) this.tooLarge(what, place);
  }

  /** Refuses a sequence of more items than the output limit has room for. */
  allowItems(count: number): void {
    this.allow(count * ITEM_BYTES, 'a sequence');
  }

  tooLarge(what: string, place = this.place): never {
    return this.fail('output-limit', `${what} grew past the output limit of ${this.limits.outputBytes} bytes`, place);
  }

  /** Does work that is not held against the time limit. */
  offTheClock(work: () => void): void {
    const start = performance.now();
    work();
    this.deadline += performance.now() - start;
  }

  /** For a transform that runs in another thread, and is timed and weighed there. */
  stopClock(): void {
    this.deadline = Infinity;
    this.nextWeighing = Infinity;
  }

  /** Accounts for a string that an expression has made. */
  fit(text: string, place = this.place): string {
    if (text.length > LONG_STRING) {
      this.allow(text.length, 'a string', place);
      this.check(place);
      this.fuel = 0;
      this.stride = 1;
    }
    return text;
  }

  private weigh(now: number): void {
    const { used_heap_size: used, total_available_size: free } = getHeapStatistics();
    const allowance = Math.max(LEAST_HEAP, HEAP_PER_OUTPUT_BYTE * this.limits.outputBytes);
    this.nextWeighing = now + MS_BETWEEN_WEIGHINGS;
    this.heapCeiling ??= used + Math.min(allowance, free / 2);
    if (used > this.heapCeiling) this.tooLarge('the values held by variables');
  }
}
