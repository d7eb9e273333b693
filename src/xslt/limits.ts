import { type Place, XsltError, type XsltErrorCode } from './errors.js';
import type { Limits } from './types.js';

const DEFAULT_LIMITS: Limits = { timeMs: 2000, outputBytes: 20 * 1024 * 1024, depth: 3000 };
/** Steps of work between two looks at the clock. */
const STRIDE = 64;
const LONG_STRING = 1 << 18;
/** Long strings may add up to this many times the output limit: each level of a recursion can be holding one. */
const LONG_STRING_ALLOWANCE = 10;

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
  fuel = STRIDE;
  private readonly deadline: number;
  private longStrings = 0;

  constructor(
    readonly limits: Limits,
    public place: Place,
  ) {
    this.deadline = performance.now() + limits.timeMs;
  }

  check(place: Place): void {
    this.fuel = STRIDE;
    this.place = place;
    if (performance.now() > this.deadline) throw timeLimitError(this.limits, place);
  }

  fail(code: XsltErrorCode, reason: string, place = this.place): never {
    throw new XsltError(code, reason, place);
  }

  /** Refuses a string, a variable's content or a result that is larger than the output limit. */
  allow(size: number, what: string, place = this.place): void {
    const { outputBytes } = this.limits;
    if (size > outputBytes) this.fail('output-limit', `${what} grew past the output limit of ${outputBytes} bytes`, place);
  }

  /** Accounts for a string that an expression has made. */
  fit(text: string, place: Place): string {
    if (text.length > LONG_STRING) {
      this.longStrings += text.length;
      this.allow(Math.max(text.length, this.longStrings / LONG_STRING_ALLOWANCE), 'the strings made here', place);
      this.check(place);
    }
    return text;
  }
}
