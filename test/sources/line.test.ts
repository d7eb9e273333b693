import { afterEach, expect, test, vi } from 'vitest';
import { Line } from '../../src/sources/line.js';

afterEach(() => vi.useRealTimers());

test('the next in line goes when the one before it has left, or has had its time', async () => {
  vi.useFakeTimers();
  const [line, leaves] = [new Line(1000), []];
  for (let n = 0; n < 4; n++) line.join().then((leave) => leaves.push(leave));
  const after = (ms) => vi.advanceTimersByTimeAsync(ms).then(() => [leaves.length, line.length]);
  expect(await after(500)).toEqual([1, 4]);
  leaves[0]();
  expect(await after(999)).toEqual([2, 3]);
  expect(await after(1)).toEqual([3, 2]);
  leaves[1]();
  expect(await after(0)).toEqual([3, 2]);
});
