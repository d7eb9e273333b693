import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { exported, read } from '../../support/imports.js';

const part = fc.constantFrom(...'=+-@\'", ;|\t\r\n[＝a1');
const text = fc.array(part, { minLength: 1, maxLength: 6 }).map((parts) => parts.join(''));
const event = fc.record({
  title: text,
  location: text,
  description: text,
  uid: text,
  tags: fc.array(text, { maxLength: 3 }),
});

it('writes no cell that a spreadsheet would run, and reads each back as it was', async () => {
  await fc.assert(
    fc.asyncProperty(event, async (fields) => {
      const csv = await exported([{ ...fields, time_zone: 'UTC', status: 'confirmed' }], 'csv');
      const [, cells] = parse(csv, { bom: true });
      expect(cells.filter((cell) => /^(?:\s*[=+\-@＝]|[\t\r])/.test(cell))).toEqual([]);
      expect(read(csv).events).toMatchObject([fields]);
    }),
    { numRuns: 500 },
  );
});

it('starts with the mark by which Excel knows UTF-8', async () => {
  expect(await exported([], 'csv')).toMatch(/^\uFEFFtitle,date,.*\r\n$/);
});
