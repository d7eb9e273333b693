import { describe, expect, it } from 'vitest';
import type { ReadOptions } from '../../../src/import/options.js';
import { readFile } from '../../../src/import/read/read-file.js';
import { readWorkbook } from '../../../src/import/read/workbook.js';
import { builtInFormat, numberFormat } from '../../../src/import/read/workbook-numbers.js';
import { read as readText, when } from '../../support/imports.js';
import { type SheetSource, type Value, workbook, workbookFiles, zip } from '../../support/workbooks.js';

const LIMITS = { title: 1000, description: 100_000, tags: 100, extras: 50, extraLength: 1000 };
const OPTIONS: ReadOptions = { timeZone: 'Europe/Berlin', limits: LIMITS, now: 1_800_000_000 };
const APRIL_3: Value = [46_480, 'm/d/yy'];
const error = (code: string): Value => ({ attributes: 't="e"', xml: `<f>A1</f><v>${code}</v>` });

function listing(name: string, more: Partial<SheetSource> = {}): SheetSource {
  return {
    name,
    rows: [
      ['Title', 'Date'],
      [`In ${name}`, APRIL_3],
    ],
    ...more,
  };
}

async function read(bytes: Buffer, options: Partial<ReadOptions> = {}) {
  const entries = [...(await readWorkbook(bytes, { ...OPTIONS, ...options }))];
  const events = entries.flatMap((entry) => (entry.kind === 'candidate' ? [entry.fields] : []));
  return {
    events,
    titles: events.map(({ title }) => title),
    skipped: entries.filter(({ kind }) => kind === 'skipped'),
    warnings: entries.flatMap((entry) => (entry.kind === 'warning' ? `${entry.place}: ${entry.cause}` : [])),
  };
}

describe('cells', () => {
  it.each([
    [46_500, builtInFormat(14), '2027-04-23'],
    [46_500.79166666, 'd/m/yy h:mm:ss', '2027-04-23 19:00'],
    [46_500.99999999, '[$-F800]dddd\\,\\ mmmm\\ dd', '2027-04-24'],
    [46_478, 'mmm-yy', '2027-04'],
    [0.7917, 'h:mm AM/PM', '19:00'],
    [1 + 1 / 24, 'hh:mm" Uhr"', '01:00'],
    [26.5 / 24, '[h]:mm', '26:30:00'],
    [0, 'yyyy-mm-dd', '0'],
    [0.1 + 0.2, 'General', '0.3'],
    [1234, '00000', '01234'],
    [19.3, '0.00', '19.30'],
    [8.5, '"£"#,##0.00;[Red]-"£"#,##0.00', '£8.50'],
    [12, '#,##0.00\\ [$€-407]', '12.00 €'],
    [0.07, '0%', '7%'],
    [3, '0" days"', '3 days'],
  ])('writes %d in the format %s as %s', (value, code, text) => {
    expect(numberFormat(code, false)(value)).toBe(text);
  });

  it('reads real dates, booleans, results and text below a title, with no question of order', async () => {
    const result = { attributes: 't="str"', xml: '<f>A1</f><v>Hall &amp; "yard"</v>' };
    const inline = { attributes: 't="inlineStr"', xml: '<is><t><![CDATA[a,\nb & c]]></t></is>' };
    const iso = { attributes: 't="d"', xml: '<v>2027-04-05T18:59:59.999</v>' };
    const rows: Value[][] = [
      ['Spring'],
      [],
      ['Title', 'Date', 'Time', 'Location', 'Description', 'Sold out'],
      [1984, APRIL_3, [0.8125, 'h:mm'], result, inline, true, null, 'aside'],
      ['Strict', iso],
      ['Bad', 'soon-ish'],
    ];
    const { events, skipped } = await read(workbook({ rows }));
    expect(events.map(when)).toEqual(['2027-04-03 19:30', '2027-04-05 19:00']);
    expect(events[0]).toMatchObject({
      title: '1984',
      location: 'Hall & "yard"',
      description: 'a,\nb & c',
      sold_out: true,
    });
    expect(skipped).toMatchObject([{ place: 'row 6' }]);
  });

  it.each(['1', 'true'])('counts from 1904 where date1904 is %s', async (value) => {
    const rows: Value[][] = [
      ['Title', 'Date', 'Time'],
      ['A', [45_038, 'd.m.y'], [0.5, 'h:mm']],
    ];
    const { events } = await read(zip(workbookFiles([{ rows }], `date1904="${value}"`)));
    expect(events.map(when)).toEqual(['2027-04-23 12:00']);
  });

  it('reads durations, and times in their format', async () => {
    const hours = (count: number): Value => [count / 24, '[h]:mm'];
    const rows = [
      ['Title', 'Date', 'Time', 'Duration'],
      ['A', APRIL_3, hours(19.5), hours(1.5)],
      ['B', APRIL_3, hours(9), hours(26.5)],
    ];
    expect((await read(workbook({ rows }))).events).toMatchObject([
      { start_time: '19:30', end_time: '21:00' },
      { start_time: '09:00', end_date: '2027-04-04', end_time: '11:30' },
    ]);
  });

  it('neither publishes an error nor takes it for an empty cell', async () => {
    const rows = [
      ['Title', 'Date', 'Location', 'Private'],
      ['Kept', APRIL_3, error('#N/A')],
      [error('#REF!'), APRIL_3],
      ['No date', error('#VALUE!')],
      ['Not calculated', { attributes: '', xml: '<f>B2+7</f><v></v>' }],
      ['In doubt', APRIL_3, null, error('#N/A')],
    ];
    const { events, skipped, warnings } = await read(workbook({ rows }));
    expect(events).toMatchObject([{ title: 'Kept', location: null }]);
    expect(skipped).toHaveLength(4);
    expect(warnings).toContain('row 2: column "Location": its formula gives "#N/A", which was left out');
    expect((await read(workbook({ rows }), { map: ['Private=extras.private'] })).titles).toEqual(['Kept']);
  });

  it('takes the hyperlink behind a label in a column of links, and nowhere else', async () => {
    const formula = { attributes: 't="str"', xml: '<f>HYPERLINK("https://example.org/?a&amp;b","Buy")</f><v>Buy</v>' };
    const rows = [
      ['Title', 'Date', 'URL', 'Tickets'],
      ['A', APRIL_3, 'More', formula],
      ['B', APRIL_3, 'https://example.org/new'],
    ];
    const links = ['A2', 'C2', 'C3'].map((ref) => `<hyperlink ref="${ref}" r:id="a" location="top"/>`);
    const files = workbookFiles([{ rows, after: `<hyperlinks>${links.join('')}</hyperlinks>` }]);
    files['xl/worksheets/_rels/sheet0.xml.rels'] =
      '<Relationships><Relationship Id="a" Target="https://example.org/old"/></Relationships>';
    expect((await read(zip(files))).events).toMatchObject([
      { title: 'A', url: 'https://example.org/old#top', ticket_url: 'https://example.org/?a&b' },
      { url: 'https://example.org/new' },
    ]);
  });

  it('counts a merged cell in each of its rows', async () => {
    const rows = [
      ['Title', 'Date', 'Private'],
      ['A', APRIL_3],
      ['B', null, 'yes'],
      ['C'],
      ['D', [46_500, 'd']] as Value[],
    ];
    const after = '<mergeCells><mergeCell ref="B2:B4"/><mergeCell ref="C3:C4"/></mergeCells>';
    expect((await read(workbook({ rows, after }))).titles).toEqual(['A', 'D']);
  });
});

describe('sheets', () => {
  const cover = {
    name: 'Front',
    rows: [
      ['Name', 'Spring'],
      ['Date', APRIL_3],
    ],
  };
  const book = workbook(
    cover,
    listing('Old', { state: 'hidden' }),
    listing('Drafts'),
    listing('Notes'),
    listing('Spring'),
    listing('2'),
  );

  it('reads the first that has events, and names the others', async () => {
    const { titles, warnings } = await read(book);
    expect(titles).toEqual(['In Spring']);
    expect(warnings).toEqual([expect.stringMatching(/^sheet "Spring": .*events in "2".*: "Old", "Drafts"$/)]);
  });

  it.each([
    ['spring', 'In Spring'],
    ['4', 'In Spring'],
    ['2', 'In 2'],
    ['Old', 'In Old'],
  ])('takes sheet=%s', async (sheet, title) => {
    expect((await read(book, { sheet })).titles).toEqual([title]);
  });

  it('says nothing of sheets that are empty', async () => {
    expect((await read(workbook({ rows: [] }, listing('A')))).warnings).toEqual([]);
  });

  it('keeps to a sheet whose events are all private', async () => {
    const rows = [
      ['Title', 'Date', 'Private'],
      ['A', APRIL_3, true],
    ];
    expect((await read(workbook({ rows }, listing('Other')))).titles).toEqual([]);
  });

  it('says why no sheet can be read', async () => {
    await expect(read(book, { sheet: '9' })).rejects.toThrow('names no sheet: the workbook has "Front", "Drafts"');
    await expect(read(workbook({ rows: [['Foo']] }))).rejects.toThrow('sheet "Sheet1": it has no column of titles');
    await expect(read(workbook({ rows: [] }, listing('Old', { state: 'veryHidden' })))).rejects.toThrow(
      /no rows.*"Old"/,
    );
    expect(() => readText('Title\nA', { sheet: '1' })).toThrow('sheet=1 is for a workbook');
  });

  it.each([
    ['by hand', 'hidden="1"', '', true],
    ['by a filter', 'hidden="true"', '<autoFilter><filterColumn colId="0"/></autoFilter>', undefined],
    ['in a group', 'hidden="1" outlineLevel="1"', '', undefined],
  ])('skips a row that is hidden %s', async (_, attributes, after, isPrivate) => {
    const [{ uid } = {}] = (await read(workbook(listing('A')))).events;
    const { events, skipped } = await read(workbook(listing('A', { rowAttributes: { 2: attributes }, after })));
    expect(events).toEqual([]);
    expect(skipped).toMatchObject([{ place: 'row 2', trace: { uid } }]);
    expect(skipped.map((entry) => 'trace' in entry && entry.trace?.isPrivate)).toEqual([isPrivate]);
  });

  it('shows no hidden column unless it is mapped, but heeds one that says what is private', async () => {
    const rows = [
      ['Title', 'Date', 'Notes', 'Private'],
      ['A', APRIL_3, 'Fee'],
      ['B', APRIL_3, null, true],
    ];
    const bytes = workbook({ rows, before: '<cols><col min="3" max="16384" hidden="1"/></cols>' });
    expect((await read(bytes)).events).toMatchObject([{ title: 'A', description: null }]);
    expect((await read(bytes, { map: ['Notes=description'] })).events).toMatchObject([{ description: 'Fee' }]);
  });
});

describe('archives', () => {
  it('takes no memory for empty cells', async () => {
    const moreRows = '<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>';
    const { titles, warnings } = await read(
      workbook(listing('A', { before: '<dimension ref="A1:XFD1048576"/>', moreRows })),
    );
    expect(titles).toEqual(['In A']);
    expect(warnings).toEqual([expect.stringContaining('cell XFD1048576')]);
  });

  it('stops unpacking at the limit, whatever size is declared', async () => {
    const bomb = zip({ 'xl/workbook.xml': ' '.repeat(101 * 2 ** 20) });
    bomb.writeUInt32LE(100, bomb.lastIndexOf('PK\x01\x02') + 24);
    await expect(read(bomb)).rejects.toThrow('over the limit of 100 MB');
  });

  it('counts a shared text each time that it is used', async () => {
    const moreRows = `<row>${'<c t="s"><v>0</v></c>'.repeat(900)}</row>`;
    await expect(read(workbook({ rows: [['x'.repeat(200_000)]], moreRows }))).rejects.toThrow('100 MB');
  });

  it.each([
    ['content.xml', '.ods'],
    ['Index/Document.iwa', '.numbers'],
    ['word/document.xml', '.docx'],
    ['xl/workbook.bin', '.xlsb'],
    ['events.ics', 'a ZIP archive'],
  ])('refuses one with %s', async (name, kind) => {
    await expect(read(zip({ [name]: '' }))).rejects.toThrow(kind);
  });

  it('refuses an older or an encrypted workbook', () => {
    const office = Buffer.from('d0cf11e0a1b11ae1', 'hex');
    expect(() => readText(office)).toThrow('.xls');
    expect(() => readText(Buffer.concat([office, Buffer.from('EncryptedPackage', 'utf16le')]))).toThrow('password');
  });

  it('refuses a workbook that is cut off, and never misreads a damaged one', async () => {
    const whole = workbook(listing('A'));
    for (let at = 4; at < whole.length; at += 7) {
      await expect(read(whole.subarray(0, at))).rejects.toThrow('cut off or damaged');
      const outcome = await read(Buffer.from(whole).fill(255, at, at + 1)).then(
        ({ events }) => events.map(when).join(),
        ({ name }) => name,
      );
      expect(['2027-04-03', 'UnreadableFile']).toContain(outcome);
    }
  });

  it('is read in a thread', async () => {
    const places = [];
    for await (const { entries } of readFile({ bytes: workbook(listing('A')) }, OPTIONS))
      places.push(...entries.map(({ place }) => place));
    expect(places).toEqual(['row 2']);
  });
});
