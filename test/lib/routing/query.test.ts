import { expect, test } from 'vitest';
import { lastOf, searchOf } from '../../../src/lib/routing/query.js';

test('a query string has only the named parameters, in the order of the names', () => {
  const query = { fbclid: 'x', tag: ['a&b', 'ü'], limit: '5', q: undefined };
  expect(searchOf(query, ['q', 'limit', 'tag'])).toBe('limit=5&tag=a%26b&tag=%C3%BC');
});

test('what every object inherits is no parameter', () => {
  expect([searchOf({ a: '1' }, ['constructor']), lastOf({}, 'constructor')]).toEqual(['', undefined]);
});
