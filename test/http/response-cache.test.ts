import { describe, expect, test, vi } from 'vitest';
import { ResponseCache } from '../../src/http/response-cache.js';

const OUTAGE = new Error('down');
const answer = (text, more) => ({ text, size: 100, goodUntil: Infinity, outlivesSource: false, ...more });

function cacheOf(maxBytes = 1000, now = () => 0) {
  const cache = new ResponseCache({ maxBytes, now, isOutage: (error) => error === OUTAGE });
  return { cache, keep: (key, value) => cache.fill(key, async () => value) };
}

function later() {
  let resolve = () => undefined;
  const promise = new Promise((given) => {
    resolve = given;
  });
  return { make: vi.fn(() => promise), resolve };
}

describe('the response cache', () => {
  test('makes equal misses once', async () => {
    const { cache } = cacheOf();
    const { make, resolve } = later();
    const answers = Promise.all([cache.fill('a', make), cache.fill('a', make)]);
    resolve(answer('one'));
    expect(await answers).toMatchObject([{ text: 'one' }, { text: 'one' }]);
    expect(make).toHaveBeenCalledTimes(1);
    expect(cache.find('a').text).toBe('one');
  });

  test('neither shares nor keeps an answer that was begun before a change', async () => {
    const { cache, keep } = cacheOf();
    const [first, second] = [later(), later()];
    const begun = [cache.fill('a', first.make), cache.fill('b', second.make)];
    cache.invalidate();
    expect((await keep('a', answer('new'))).text).toBe('new');
    first.resolve(answer('old'));
    second.resolve(answer('old'));
    await Promise.all(begun);
    expect([cache.find('a').text, cache.find('b')]).toEqual(['new', undefined]);
  });

  test('lets an answer go at the moment when the clock makes it wrong', async () => {
    let now = 9;
    const { cache, keep } = cacheOf(1000, () => now);
    await keep('a', answer('one', { goodUntil: 10 }));
    expect(cache.find('a')).toBeDefined();
    now = 10;
    expect(cache.find('a')).toBeUndefined();
  });

  test('stays within its memory, and keeps what is in use', async () => {
    const { cache, keep } = cacheOf();
    await keep('popular', answer('kept'));
    for (let count = 0; count < 100; count++) {
      await keep(`junk${count}`, answer('junk', { size: count === 50 ? 5000 : 100 }));
      expect(cache.find('popular')).toBeDefined();
      expect(cache.bytes).toBeLessThanOrEqual(1000);
    }
  });

  test('keeps nothing when it is off', async () => {
    const { cache, keep } = cacheOf(0);
    await keep('a', answer('one'));
    expect(cache.find('a')).toBeUndefined();
  });

  test('gives an old widget during an outage, but no old data', async () => {
    const { cache, keep } = cacheOf();
    await keep('widget', answer('old', { outlivesSource: true }));
    await keep('data', answer('old'));
    cache.invalidate();
    const fail = () => Promise.reject(OUTAGE);
    expect((await cache.fill('widget', fail)).text).toBe('old');
    await expect(cache.fill('data', fail)).rejects.toBe(OUTAGE);
    cache.setCutOff(true);
    expect([cache.find('widget').text, cache.find('data')]).toEqual(['old', undefined]);
    cache.setCutOff(false);
    expect(cache.find('widget')).toBeUndefined();
  });

  test('does not bring back, in an outage, what was found to be gone', async () => {
    const { cache, keep } = cacheOf();
    await keep('widget', answer('old', { outlivesSource: true }));
    await expect(cache.fill('widget', () => Promise.reject(new Error('gone')))).rejects.toThrow('gone');
    cache.setCutOff(true);
    expect(cache.find('widget')).toBeUndefined();
  });
});
