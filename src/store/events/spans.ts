import { DAY } from '../../lib/time/wall-clock.js';

/**
 * Events are filed by how long they last: up to 1 day, 4 days, 16 days and so on. What is under way at some time began
 * at most its span before it, so finding those events reads a short range of each class and not the whole past.
 */
export const SPANS: readonly number[] = Array.from({ length: 12 }, (_, power) => DAY * 4 ** power);

export function spanOf(seconds: number): number {
  const span = SPANS.find((length) => seconds <= length);
  if (span === undefined) throw new RangeError(`no event lasts ${seconds} seconds`);
  return span;
}
