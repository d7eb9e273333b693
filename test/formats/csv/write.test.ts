import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { exported, lines, read } from '../../support/imports.js';
import { runs } from '../../support/runs.js';

const part = fc.constantFrom(...'=+-@\'", ;|\t\r\n[＝a1');
const text = fc.array(part, { minLength: 1, maxLength: 6 }).map((parts) => parts.join(''));
const event = fc.record({
  title: text,
  location: text,
  description: text,
  uid: text,
  price: text,
  organizer: text,
  address: text,
  extras: fc.record({ a: text }),
  tags: fc.array(
    text.filter((tag) => tag.trim() !== ''),
    { maxLength: 3 },
  ),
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

describe("a file with the header of release 1's exports", () => {
  const header =
    'title,date,start_time,end_date,end_time,time_zone,location,description,url,status,tags,recurrence,added_dates,removed_dates,overrides,uid';
  const row = '" Jazz ",2027-07-23,19:00,,,EST,,<p>Late</p>,,confirmed,,,,,,a';

  it('is read without tidying its text', () => {
    const exact = { title: ' Jazz ', description: '<p>Late</p>', time_zone: 'EST' };
    expect(read(lines(header, row)).events).toMatchObject([exact]);
  });

  it("is read as anyone's sheet once it has a column that is not ours", () => {
    const tidied = { title: 'Jazz', description: 'Late', time_zone: 'America/New_York' };
    expect(read(lines(`${header},Seats`, `${row},5`)).events).toMatchObject([tidied]);
  });
});
