import fc from 'fast-check';
import { expect, it } from 'vitest';
import { lines, read } from '../../support/imports.js';

const titles = ({ events }) => events.map(({ title }) => title);

it.each([',', ';', '\t', '|'].flatMap((delimiter) => ['\n', '\r\n', '\r'].map((end) => [delimiter, end])))(
  'finds the separator %j and the line end %j, below a title and among empty rows',
  (delimiter, end) => {
    const rows = [
      ['Spring, summer; autumn'],
      [],
      ['Title', 'Date', 'Notes'],
      ['', '', ''],
      ['"A, ""B""; C"', '2027-04-23', `"one${end}two"`],
      [],
      ['', '2027-04-23', ''],
    ];
    const { events, skipped, warnings } = read(rows.map((row) => row.join(delimiter)).join(end));
    expect(events).toMatchObject([{ title: 'A, "B"; C', date: '2027-04-23', description: 'one\ntwo' }]);
    expect(skipped).toEqual(['row 7: it has no title']);
    expect(warnings).toEqual([expect.stringMatching(/^row 1: .* is above the header row/)]);
  },
);

it("passes over Excel's sep= line and a header that is repeated", () => {
  const found = read(lines('sep=;', 'Title;Date', 'A;', 'Title;Date', 'B;'));
  expect([titles(found), found.skipped, found.warnings]).toEqual([['A', 'B'], [], []]);
});

it("does not take a sheet's title for its header", () => {
  expect(titles(read(lines('Events', 'Title', 'A')))).toEqual(['A']);
  expect(titles(read(lines('Event,', 'Name,Price', 'A,5')))).toEqual(['A']);
});

it('takes a quote in mid-cell as text', () => {
  expect(titles(read(lines('Title,Date', '12" records,', 'B,')))).toEqual(['12" records', 'B']);
});

it('loses only the row whose quote is never closed', () => {
  const found = read(lines('Title,Date', 'A,', '"B,', 'C,', '"D",'));
  expect(titles(found)).toEqual(['A', 'C', 'D']);
  expect(found.skipped).toEqual([expect.stringMatching(/^row 3: a quote/)]);
});

it('reports rows that two stray quotes have joined', () => {
  const found = read(lines('Title,Date', '"A,2027-04-23', 'B,2027-04-24', 'C",2027-04-25'));
  expect(found).toMatchObject({ events: [], skipped: [expect.stringContaining('row 2: a stray quote')] });
});

it('keeps a cell of several lines that merely has many commas', () => {
  const description = 'Rooms 1,2,3\nand the yard';
  const found = read(lines('Title,Date,Description', `A,2027-04-23,"${description}"`));
  expect(found).toMatchObject({ events: [{ description }], skipped: [] });
});

it('skips a row that an unquoted comma has shifted', () => {
  const found = read(lines('Title,Location', 'Food, drink,Hall'));
  expect(found).toMatchObject({ events: [], skipped: [expect.stringContaining('row 2: it has more cells')] });
});

it('numbers rows as a spreadsheet does, all through a long and untidy file', () => {
  const row = fc.constantFrom(
    '',
    '  ',
    ',',
    `A,"${'line\n'.repeat(40)}"`,
    `A,${'x'.repeat(300)}`,
    'A 12" B,',
    ',untitled',
  );
  fc.assert(
    fc.property(fc.array(row, { minLength: 500, maxLength: 700 }), (rows) => {
      const { events, skipped } = read(lines('Title,Notes', ...rows));
      expect(events).toHaveLength(rows.filter((each) => each.startsWith('A')).length);
      expect(skipped).toEqual(
        rows.flatMap((each, at) => (each === ',untitled' ? `row ${at + 2}: it has no title` : [])),
      );
    }),
    { numRuns: 10 },
  );
});
