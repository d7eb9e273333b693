import { expect, test } from 'vitest';
import { quote } from '../../../src/lib/text/quote.js';

test('a quotation is one printable line that XML can carry', () => {
  expect(quote('a"\n\x1b\x9b\u2028\uffff\ud800')).toBe('"a\\"\\n\\u001b\\u009b\\u2028\\uffff\\ud800"');
});

test('a long text is cut between characters', () => {
  expect(quote(`${'a'.repeat(59)}🏮🏮`)).toBe(`"${'a'.repeat(59)}…"`);
  expect(quote(`${'a'.repeat(58)}🏮🏮`)).toBe(`"${'a'.repeat(58)}🏮…"`);
});
