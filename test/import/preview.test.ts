import { describe, expect, it } from 'vitest';
import { type ImportOptions, importFiles } from '../../src/import/import-files.js';
import { type Preview, previewImport } from '../../src/import/preview.js';
import { OPERATOR } from '../../src/model/asker.js';
import { catalogueOn } from '../store/support.js';
import { lines } from '../support/imports.js';
import { workbook } from '../support/workbooks.js';

const OPTIONS: ImportOptions = { timeZone: 'Europe/Berlin', asker: OPERATOR, asks: 'form' };
const fileOf = (content: string | Buffer) => ({ bytes: Buffer.from(content) });
const columnsOf = ({ columns }: Preview) => columns.map(({ name, sample, meaning }) => [name, sample, meaning]);
const titlesOf = ({ events }: Preview) => events.map(({ title }) => title);

async function preview(content: string | Buffer, options: Partial<ImportOptions> = {}): Promise<Preview> {
  return previewImport(await catalogueOn(), fileOf(content), { ...OPTIONS, ...options });
}

describe('events', () => {
  it('are shown as they would be afterwards, in the order of the file, and nothing is written', async () => {
    const catalogue = await catalogueOn();
    await importFiles(
      catalogue,
      [fileOf(lines('UID,Title,Date,Venue', 'a,Jazz,2027-04-23,Hall', 'b,Folk,2027-04-24,Barn'))],
      OPTIONS,
    );
    const file = fileOf(lines('UID,Title,Date', 'c,Rock,2027-04-25', 'b,Folk night,2027-04-24', 'a,Jazz,2027-04-23'));
    await previewImport(catalogue, file, OPTIONS);
    const { events, report } = await previewImport(catalogue, file, OPTIONS);
    expect(events.map(({ title, location }) => [title, location])).toEqual([
      ['Rock', null],
      ['Folk night', 'Barn'],
      ['Jazz', 'Hall'],
    ]);
    expect(report).toMatchObject({ created: 1, updated: 1, unchanged: 1 });
  });

  it('are the first 50 of a file of over 1 MB, whose report and samples are of all of it', async () => {
    const rows = Array.from(
      { length: 600 },
      (_, n) => `Gig ${n},2027-04-23,${'x'.repeat(2000)},${n === 599 ? 'last' : ''}`,
    );
    const found = await preview(lines('Act,Date,Description,Seats', ...rows), {
      columns: [{ name: 'Act', meaning: 'title' }],
    });
    expect(titlesOf(found)).toEqual(Array.from({ length: 50 }, (_, n) => `Gig ${n}`));
    expect([found.report?.created, found.report?.changes.length]).toEqual([600, 50]);
    expect(columnsOf(found).slice(2)).toEqual([
      ['Description', 'x'.repeat(80), 'description'],
      ['Seats', 'last', ''],
    ]);
  });

  it('come without columns from iCalendar', async () => {
    const found = await preview(
      lines(
        'BEGIN:VCALENDAR',
        'BEGIN:VEVENT',
        'UID:a',
        'SUMMARY:Jazz',
        'DTSTART:20270423T190000Z',
        'END:VEVENT',
        'END:VCALENDAR',
      ),
    );
    expect([titlesOf(found), found.columns, found.sheets]).toEqual([['Jazz'], [], []]);
  });
});

describe('columns', () => {
  it.each([
    ['CSV', lines('Wer,Date', 'Jazz,2027-04-23')],
    [
      'a workbook',
      workbook({
        rows: [
          ['Wer', 'Date'],
          ['Jazz', '2027-04-23'],
        ],
      }),
    ],
    ['JSON', '[{"Wer": "Jazz", "Date": "2027-04-23"}]'],
    ['XML', '<events><event><Wer>Jazz</Wer><Date>2027-04-23</Date></event></events>'],
  ])('are given for %s with no titles, and one can be chosen', async (_, content) => {
    const found = await preview(content);
    expect(columnsOf(found)).toEqual([
      ['Wer', 'Jazz', ''],
      ['Date', '2027-04-23', 'date'],
    ]);
    expect(found.refusal ?? found.report?.skipped[0]?.cause).toMatch(
      /choose the column that holds the titles under "Columns"$/,
    );
    expect(titlesOf(await preview(content, { columns: [{ name: 'Wer', meaning: 'title' }] }))).toEqual(['Jazz']);
  });

  it('are given where the date order is ambiguous', async () => {
    const content = lines('Title,Date', 'Jazz,03/04/2027');
    const found = await preview(content);
    expect(found).toMatchObject({ events: [], report: undefined });
    expect(found.refusal).toContain('"Day first" under "Date order" for 2027-04-03');
    expect(columnsOf(found)).toEqual([
      ['Title', 'Jazz', 'title'],
      ['Date', '03/04/2027', 'date'],
    ]);
    expect((await preview(content, { dateOrder: 'mdy' })).events[0]?.date).toBe('2027-03-04');
  });

  it.each([
    [
      { name: 'Gone', meaning: 'url' },
      'the choice for "Gone" under "Columns" names a column that the file does not have',
    ],
    [{ name: 'Date', meaning: 'extras.' }, 'the choice for "Date" under "Columns" needs a name for the extra field'],
  ])('are given where the choice %j is refused', async (choice, refusal) => {
    const found = await preview(lines('Title,Date', 'Jazz,2027-04-23'), { columns: [choice] });
    expect(found.refusal).toContain(refusal);
    expect(found.columns.map(({ name }) => name)).toEqual(['Title', 'Date']);
  });

  it('are given where no row can be read', async () => {
    const found = await preview(lines('Title,Date', 'Jazz,when it suits'));
    expect([found.events, found.report?.skipped.length]).toEqual([[], 1]);
    expect(columnsOf(found)[1]).toEqual(['Date', 'when it suits', 'date']);
  });

  it('that hold rows back are not unused, and still do so when their meanings are sent back', async () => {
    const content = lines(
      'Title,Date,City,Private,Published',
      'Jazz,2027-04-23,Exton,no,yes',
      'Board,2027-04-24,,yes,yes',
      'Draft,2027-04-25,,no,no',
    );
    const found = await preview(content);
    expect(found.columns.map(({ meaning }) => meaning)).toEqual(['title', 'date', 'auto', 'private', 'auto']);
    expect(found.report?.skipped[0]?.cause).toMatch(/choose to ignore it under "Columns"$/);
    const again = await preview(content, { columns: found.columns });
    expect([titlesOf(again), again.events[0]?.location, again.columns]).toEqual([['Jazz'], 'Exton', found.columns]);
  });

  it('include what holds rows back from around them, also once it is ignored', async () => {
    const content = '{"private": true, "events": [{"title": "Jazz", "date": "2027-04-23"}]}';
    expect(columnsOf(await preview(content))[2]).toEqual(['private', 'true', 'auto']);
    const found = await preview(content, { columns: [{ name: 'private', meaning: 'ignore' }] });
    expect([titlesOf(found), columnsOf(found)[2]]).toEqual([['Jazz'], ['private', 'true', 'ignore']]);
  });

  it('can be chosen whatever their names are', async () => {
    const columns = [
      { name: 'title', meaning: 'ignore' },
      { name: 'Act (1=solo, 2=band)', meaning: 'title' },
      { name: 'location', meaning: 'address' },
      { name: 'a,b', meaning: 'extras.speaker' },
    ];
    const found = await preview(lines('title,"Act (1=solo, 2=band)",location,"a,b"', 'Dr,Jazz,1 Quay St,Jo'), {
      columns,
    });
    expect(found.columns).toMatchObject(columns);
    expect(found.events).toMatchObject([{ title: 'Jazz', address: '1 Quay St', extras: { speaker: 'Jo' } }]);
  });

  it('are 100 at most', async () => {
    const names = Array.from({ length: 150 }, (_, n) => `c${n}`);
    expect((await preview(lines(`Title,${names}`, 'Jazz'))).columns).toHaveLength(100);
  });
});

describe('a workbook', () => {
  const rows = [
    ['Title', 'Date', 'Description'],
    ['Jazz', '2027-04-23', 'Fee: 500'],
  ];
  const bytes = workbook(
    { name: 'Spring', rows, before: '<cols><col min="3" max="3" hidden="1"/></cols>' },
    { name: 'Autumn', rows },
  );

  it('shows a hidden column as unused', async () => {
    const found = await preview(bytes);
    expect([found.sheets, columnsOf(found)[2]]).toEqual([
      ['Spring', 'Autumn'],
      ['Description', 'Fee: 500', ''],
    ]);
    expect(found.report?.warnings.map(({ cause }) => cause)).toEqual([
      'only this sheet was read; there are events in "Autumn" too: name one in the field "Sheet"',
      'it is hidden, and was left out: show it, or choose its meaning under "Columns"',
    ]);
  });

  it('names its sheets where the chosen one is missing', async () => {
    expect(await preview(bytes, { sheet: 'Winter' })).toMatchObject({
      sheets: ['Spring', 'Autumn'],
      refusal: '"Winter" in the field "Sheet" names no sheet: the workbook has "Spring", "Autumn"',
    });
  });
});
