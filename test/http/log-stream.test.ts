import { expect, onTestFinished, test, vi } from 'vitest';
import { LogQueue, standardErrorLog } from '../../src/http/log-stream.js';

/** A log whose reader takes `reader.room` more bytes. */
function logWithRoom(room) {
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  const reader = { room, chunks: [] };
  const log = new LogQueue((bytes) => {
    const taken = bytes.subarray(0, reader.room);
    reader.room -= taken.length;
    reader.chunks.push(taken);
    return { bytes: bytes.subarray(taken.length), isBusy: true };
  });
  return { log, reader, text: () => String(Buffer.concat(reader.chunks)) };
}

test('the lines of one turn go out in one write', () => {
  const { log, reader } = logWithRoom(1000);
  for (const line of ['a\n', 'b\n']) log.write(line);
  vi.runAllTimers();
  expect(reader.chunks.map(String)).toEqual(['a\nb\n']);
});

test('a line that the reader takes a part of arrives whole', () => {
  const { log, reader, text } = logWithRoom(2);
  log.write('Bühne\n');
  vi.advanceTimersByTime(100);
  log.write('next\n');
  reader.room = 1000;
  vi.runAllTimers();
  expect(text()).toBe('Bühne\nnext\n');
});

test('behind a stalled reader 4 MB wait, and a count stands where the other lines would be', () => {
  const { log, reader, text } = logWithRoom(0);
  const line = (n) => `${String(n).padEnd(1023)}\n`;
  for (let n = 0; n < 5000; n++) {
    log.write(line(n));
    if (n % 1000 === 0) vi.advanceTimersByTime(100);
  }
  reader.room = 2 ** 30;
  vi.runAllTimers();
  log.write('after');
  vi.runAllTimers();
  const lines = text().split('\n');
  expect(lines.slice(0, -2).map(Number)).toEqual(Array.from({ length: 4096 }, (_, n) => n));
  expect([JSON.parse(lines.at(-2)), lines.at(-1)]).toMatchObject([{ level: 40, dropped: 904 }, 'after']);
});

test('a program that has replaced process.stderr.write gets the default log', async () => {
  const write = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
  onTestFinished(() => write.mockRestore());
  standardErrorLog().write('a line\n');
  await expect.poll(() => write.mock.calls).toEqual([['a line\n']]);
});
