import { describe, expect, it } from 'vitest';
import { exported, lines, read } from '../../support/imports.js';

const row = (header, cells) => read(lines(`Title,Date,${header}`, `Fair,2027-04-23,${cells}`));
const item = (fields) => read(JSON.stringify([{ name: 'Fair', date: '2027-04-23', ...fields }]));

describe('an odd cell', () => {
  it.each([
    ['Status', 'Booked', {}],
    ['Status', 'Cancelled if wet', {}],
    ['Website', 'see poster', {}],
    ['Cancelled', 'CANCELLED', { status: 'cancelled' }],
    ['Cancelled', 'maybe', { status: 'confirmed' }],
    ['All day', 'mostly', { start_time: null }],
    ['Time zone', '?', { time_zone: 'Europe/Berlin' }],
    ['Tags', 'x'.repeat(1001), {}],
    ['Venue', 'x'.repeat(1001), {}],
  ])('under %s costs a warning, not the row', (header, cell, fields) => {
    const found = row(header, cell);
    expect(found).toMatchObject({ events: [fields], skipped: [], warnings: [expect.stringContaining(`"${header}"`)] });
    expect(Object.values(found.events[0]).flat()).not.toContain(cell);
  });

  it('that begins with a plain cancellation cancels', () => {
    expect(row('Status', 'CANCELLED due to rain').events).toMatchObject([{ status: 'cancelled' }]);
  });

  it('for the zone stops only a row whose time depends on it', () => {
    expect(row('Time,Zone,TZ', '19:00,,?')).toMatchObject({ events: [], skipped: [expect.stringContaining('"TZ"')] });
    expect(row('Time,TZ', '19:00Z,?').events).toMatchObject([{ start_time: '21:00', time_zone: 'Europe/Berlin' }]);
  });
});

describe('a place', () => {
  it.each([
    ['Venue,City,Country', ',Lyon,France', 'Lyon, France'],
    ['Venue,City,Country', 'Town Hall,Lille,France', 'Town Hall'],
    ['Venue ID,location_id', '17,18', undefined],
    ['Venue', '17', null],
    ['Venue,City', '3f2b8c1e-0d4a-4b6e-9c7d-1a2b3c4d5e6f,Lyon', 'Lyon'],
    ['Location,Location Name', '17,Hall', 'Hall'],
    ['Room', '101', '101'],
    ['Location', '101', '101'],
  ])('under %s with %s is %s', (header, cells, location) => {
    expect(row(header, cells).events[0].location).toBe(location);
  });

  it('is not the number that a program has for it', () => {
    expect(item({ location: 17 })).toMatchObject({
      events: [{ location: null }],
      warnings: [expect.stringContaining('is an id')],
    });
  });
});

it("takes the title from Event, and does not publish a person's name beside it", () => {
  const { events, warnings } = read(lines('Name,Event,Date', 'Jo Smith,Fair,2027-04-23', 'Ann Lee,,2027-04-24'));
  expect(events).toMatchObject([{ title: 'Fair' }]);
  expect(warnings).toEqual([expect.stringContaining('"Name" was not used')]);
  expect(item({ event: 17 }).events).toMatchObject([{ title: 'Fair' }]);
});

describe('HTML entities', () => {
  it("are decoded in another program's texts, and left in its links", () => {
    const url = 'https://example.org/?a=1&amp;b';
    const cells = `Rock &amp; Roll &#8211; live,Smith &amp; Sons,R&amp;B; AT&T,Caf&eacute;,${url}`;
    expect(read(lines('Title,Venue,Tags,Notes,URL', cells)).events).toMatchObject([
      { title: 'Rock & Roll – live', location: 'Smith & Sons', tags: ['R&B', 'AT&T'], description: 'Café', url },
    ]);
  });

  it('stay as typed in an export, also of release 1 and after a spreadsheet has changed its header', async () => {
    const typed = { title: 'The &amp; entity', location: '&lt;here&gt;', description: '&copy;' };
    const rows = (await exported([{ ...typed, uid: 'a' }], 'csv')).slice(1).trim().split('\r\n');
    const [header, cells] = rows.map((each) => each.split(',').slice(0, 16).join());
    for (const file of [lines(...rows), lines(`Seats,${header.toUpperCase().replaceAll('_', ' ')}`, `5,${cells}`)])
      expect(read(file).events).toMatchObject([typed]);
  });
});
