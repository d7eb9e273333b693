import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { exported, lines, read } from '../../support/imports.js';
import { runs } from '../../support/runs.js';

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
    runs(500),
  );
});

it('starts with the mark by which Excel knows UTF-8', async () => {
  expect(await exported([], 'csv')).toMatch(/^\uFEFFtitle,date,.*\r\n$/);
});

it.each([
  ['as it is', (line) => line],
  ['with a column more', (line, isHeader) => `${line},${isHeader ? 'a_newer_field' : 'x'}`],
  ['with a column in front', (line, isHeader) => `${isHeader ? 'Checked' : 'x'},${line}`],
])('reads an export of release 1 %s without tidying its text', (_how, change) => {
  const header =
    'title,date,start_time,end_date,end_time,time_zone,location,description,url,status,tags,recurrence,added_dates,removed_dates,overrides,uid';
  const row = '" Total ",2027-04-23,,,,EST,," <p>Use &lt;p&gt;</p>",,confirmed,,,,,,a';
  expect(read(lines(change(header, true), change(row, false))).events).toMatchObject([
    { title: ' Total ', description: ' <p>Use &lt;p&gt;</p>', time_zone: 'EST' },
  ]);
});
