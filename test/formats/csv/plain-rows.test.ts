import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { plainRows } from '../../../src/formats/csv/plain-rows.js';

const PIECES = ['a', 'é', '🏮', ' ', '\u00a0', '\t', ',', ';', '|', '\n', '\r', '\r\n', '"', '""', '"a"', '" b,\n"'];

test('rows that it reads are those that csv-parse reads', () => {
  let read = 0;
  const lines = fc.array(fc.constantFrom(...PIECES), { maxLength: 12 }).map((pieces) => `${pieces.join('')}\n`);
  const property = fc.property(lines, fc.constantFrom(',', ';', '\t', '|'), (text, delimiter) => {
    const rows = plainRows(text, delimiter);
    if (rows === undefined) return;
    read++;
    const options = { delimiter, trim: true, relax_column_count: true, record_delimiter: ['\r\n', '\n', '\r'] };
    expect(rows).toEqual(parse(text, options));
  });
  fc.assert(property, { numRuns: 3000 });
  expect(read).toBeGreaterThan(1000);
});

test('the last row needs no line end, and a quote that is not closed is left to csv-parse', () => {
  expect([plainRows('a,', ','), plainRows('a,"b', ',')]).toEqual([[['a', '']], undefined]);
});
