import { expect, test } from 'vitest';
import { BoundedMap } from '../../src/lib/bounded-map.js';

test('a full map takes a new value for a key that it has, and starts afresh for a new key', () => {
  const map = new BoundedMap(2).set('a', 1).set('b', 2).set('a', 3);
  expect(Object.fromEntries(map)).toEqual({ a: 3, b: 2 });
  expect(Object.fromEntries(map.set('c', 4))).toEqual({ c: 4 });
});
