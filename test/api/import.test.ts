import { setImmediate as nextTurn } from 'node:timers/promises';
import { describe, expect, it } from 'vitest';
import { testApp } from '../support/app.js';
import { lines } from '../support/imports.js';
import { NOTHING } from '../support/reports.js';

const SHEET = lines('Title,Date,Time,Notes', 'Fair,2027-04-23,19:00,Stalls', 'Quiz,2027-04-24,,');
const CALENDAR = lines(
  'BEGIN:VCALENDAR',
  'BEGIN:VEVENT',
  'UID:a',
  'SUMMARY:Fair',
  'DTSTART:20270423T190000',
  'END:VEVENT',
  'END:VCALENDAR',
);

async function importer(options) {
  const service = await testApp(options);
  const post = (file, query = '', type = 'text/csv') =>
    service.send('POST', `/events/import${query}`, file, { 'content-type': type });
  return { ...service, post, events: async () => (await service.get('/events?limit=1000')).json() };
}

describe('POST /events/import', () => {
  it.each([
    [SHEET, 'application/x-www-form-urlencoded'],
    [SHEET, 'application/json'],
    [CALENDAR, 'application/octet-stream'],
    ['[{"title": "Fair"}]', 'application/x-www-form-urlencoded'],
    ['<event><title>Fair</title></event>', 'text/csv'],
  ])('takes the format from the content: %#', async (file, type) => {
    const { post, titles } = await importer();
    expect((await post(file, '', type)).statusCode).toBe(200);
    expect(await titles('/events?q=fair')).toEqual(['Fair']);
  });

  it('takes a body with no type, and the files of an upload form', async () => {
    const { send, post } = await importer();
    expect((await send('POST', '/events/import', Buffer.from(CALENDAR))).json().created).toBe(1);
    const form = lines('--b', 'Content-Disposition: form-data; name="file"; filename="a.csv"', '', SHEET, '--b--');
    expect((await post(form, '', 'multipart/form-data; boundary=b')).json()).toEqual({
      ...NOTHING,
      created: 2,
      warnings: [{ place: 'a.csv, row 2', cause: expect.stringContaining('a twin of event 1') }],
    });
  });

  it('tells a user of curl -d where the line breaks went', async () => {
    const { post } = await importer();
    const response = await post(SHEET.replaceAll('\r\n', ''), '', 'application/x-www-form-urlencoded');
    expect(response.json()).toMatchObject({ status: 422, detail: expect.stringContaining('--data-binary') });
  });

  it('needs a token', async () => {
    const { app, events } = await importer();
    expect((await app.inject({ method: 'POST', url: '/events/import', payload: SHEET })).statusCode).toBe(401);
    expect(await events()).toEqual([]);
  });

  it('has a limit of its own, and names it', async () => {
    const { post } = await importer({ maxBodyMb: 0.001, maxImportMb: 0.01 });
    expect((await post(SHEET + '\n'.repeat(5000))).json().created).toBe(2);
    expect((await post(SHEET + '\n'.repeat(20_000))).json()).toMatchObject({
      status: 413,
      detail: expect.stringContaining('--max-import-mb'),
    });
  });

  it('reports each skipped row and unused column with place and cause, in JSON or XML', async () => {
    const { post } = await importer();
    const file = lines('Title,Date,URL,Seats', 'A,2027-04-23,,5', 'B,soon,,', `${'C'.repeat(1001)},,,`, 'D\u0007,,,');
    expect((await post(file, '?dry_run')).json()).toEqual({
      ...NOTHING,
      created: 2,
      skipped: [
        { place: 'row 3', cause: expect.stringContaining('column "Date": "soon"') },
        { place: 'row 4', cause: expect.stringContaining('title is too long') },
      ],
      warnings: [
        { place: 'row 5', cause: expect.stringContaining('control characters') },
        { place: 'column "Seats"', cause: expect.stringContaining('not used') },
      ],
    });
    const { body } = await post(file, '.xml');
    expect(body).toContain('<created type="integer">2</created>');
    expect(body).toMatch(/<skipped type="array">.*<place>row 3<\/place>/s);
  });

  it('warns of a row whose empty date may not mean "to be announced"', async () => {
    const { post } = await importer();
    expect((await post(`${SHEET}Talk,,20:00,\nPrinted in May,,,\nWalk,TBA,20:00,`)).json().warnings).toEqual([
      { place: 'row 4', cause: expect.stringContaining('a time but no date') },
      { place: 'row 5', cause: expect.stringContaining('only a title') },
    ]);
  });

  it('warns of a file with no events', async () => {
    const { post } = await importer();
    expect((await post('Title,Date\n')).json().warnings).toEqual([{ place: 'file', cause: 'it holds no events' }]);
  });

  it('writes nothing in a dry run, and foretells the real one', async () => {
    const { post, events } = await importer();
    await post(SHEET);
    const before = await events();
    const file = `${SHEET.replace('Stalls', 'Rides')}Walk,TBA,,\n`;
    const foretold = (await post(file, '?dry_run=true')).json();
    expect(await events()).toEqual(before);
    expect(foretold).toEqual({ ...NOTHING, created: 1, updated: 1, unchanged: 1 });
    expect((await post(file, '?dry_run=false')).json()).toEqual(foretold);
  });

  it('takes its options from the query', async () => {
    const { post, events } = await importer();
    const file = Buffer.from('Act,On,At\n\xa3\xf3d\x9f,03/04/2027,19:00', 'latin1');
    await post(file, '?map=Act=title,On=date&map=At=start_time&date_order=dmy&time_zone=Europe/Warsaw&encoding=cp1250');
    expect(await events()).toMatchObject([{ title: 'Łódź', starts_at: '2027-04-03T19:00:00+02:00' }]);
  });

  it.each(['dryrun=1', 'dry_run=perhaps', 'time_zone=Mars', 'date_order=day'])('refuses %s', async (option) => {
    const { post, events } = await importer();
    const { status, errors } = (await post(SHEET, `?${option}`)).json();
    expect([status, Object.keys(errors), await events()]).toEqual([422, [option.split('=')[0]], []]);
  });

  it('writes nothing when the file fails after thousands of good events', async () => {
    const { post, events, create } = await importer();
    const good = Array.from({ length: 2000 }, (_, number) => `{"title": "Event ${number}"}`);
    const { status, detail } = (await post(`${good.join('\n')}\n{"title": "cut`)).json();
    expect([status, detail, await events()]).toEqual([422, expect.stringContaining('line 2001'), []]);
    expect((await create({ title: 'First' })).id).toBe(1);
  });

  it('treats a file that is large enough for a thread of its own like any other', async () => {
    const { post, events } = await importer();
    const rows = Array.from({ length: 2500 }, (_, number) => `Event ${number},03/04/2027,,${'word '.repeat(100)}`);
    const file = lines('Title,Date,Repeat,Notes', ...rows, 'Last,2027-04-23,sometimes,');
    expect((await post(file)).json()).toMatchObject({ status: 422, detail: expect.stringContaining('date_order=dmy') });
    expect((await post(file, '?date_order=dmy')).json()).toEqual({
      ...NOTHING,
      created: 2500,
      skipped: [{ place: 'row 2502', cause: expect.stringContaining('(column "Repeat")') }],
    });
    expect((await events())[999]).toMatchObject({ id: 1000, title: 'Event 999', date: '2027-04-03' });
  });

  it('leaves lists and searches whole after thousands of rows', async () => {
    const { post, titles } = await importer({ now: '2027-01-01T00:00:00Z' });
    const rows = Array.from(
      { length: 3000 },
      (_, number) => `Fête n${number} C++,${9999 - number}-04-23,Tag ${number}`,
    );
    expect(await titles('/events/upcoming')).toEqual([]);
    await post(lines('Title,Date,Tags', ...rows));
    expect(await titles('/events/upcoming?limit=2')).toEqual(['Fête n2999 C++', 'Fête n2998 C++']);
    expect(await titles('/events?q=fet+n123+c%2B')).toHaveLength(11);
    expect(await titles('/events?tag=tag+7')).toEqual(['Fête n7 C++']);
  });

  it('answers reads meanwhile, which see all of the file or none', async () => {
    const { post, events } = await importer();
    const rows = Array.from({ length: 900 }, (_, number) => `Event ${number}`);
    let isDone = false;
    const importing = post(lines('Title', ...rows)).finally(() => (isDone = true));
    const sizes = [];
    for (; !isDone; await nextTurn()) sizes.push((await events()).length);
    expect((await importing).json().created).toBe(900);
    expect(sizes.filter((size) => size === 0).length).toBeGreaterThan(1);
    expect(sizes.filter((size) => size !== 0 && size !== 900)).toEqual([]);
  });
});

describe('importing again', () => {
  it.each([
    [SHEET, 2],
    [CALENDAR, 1],
    ['[{"name": "A", "city": "Bonn"}, {"name": "A", "city": "Ulm"}]', 2],
  ])('changes nothing: %#', async (file, count) => {
    const { post, events, setNow } = await importer({ now: '2027-01-01T00:00:00Z' });
    await post(file);
    const before = await events();
    setNow('2027-02-01T00:00:00Z');
    expect((await post(file)).json()).toMatchObject({ created: 0, updated: 0, unchanged: count });
    expect(await events()).toEqual(before);
  });

  it('knows rows that were reordered and respelled, and keeps fields that the file has no column for', async () => {
    const { post, send, events, titles } = await importer();
    await post(SHEET);
    await send('PATCH', '/events/1', { tags: ['kept'] });
    const again = lines('Details;Name;Start', ';Quiz;24 April 2027', 'Rides;Fair;23.04.2027 7pm');
    expect((await post(again)).json()).toEqual({ ...NOTHING, updated: 1, unchanged: 1 });
    expect(await events()).toMatchObject([{ id: 1, description: 'Rides', tags: ['kept'] }, { id: 2 }]);
    expect([await titles('/events?q=rides'), await titles('/events?q=stalls')]).toEqual([['Fair'], []]);
  });

  it('follows a uid through any change', async () => {
    const { post, events } = await importer();
    await post(lines('UID,Title,Date', 'a,Fair,2027-04-23'));
    await post(lines('UID,Title,Date', 'a,Market,2027-05-01'));
    expect(await events()).toMatchObject([{ id: 1, uid: 'a', title: 'Market', date: '2027-05-01' }]);
  });

  it('skips a repeated row, but keeps one that only resembles another', async () => {
    const { post, events } = await importer();
    const file = lines(
      'Title,Date,Notes',
      'Tour,2027-04-23,English',
      'Tour,2027-04-23,French',
      'Tour,2027-04-23,English',
    );
    expect((await post(file)).json()).toMatchObject({
      created: 2,
      skipped: [{ place: 'row 4', cause: 'it is the same as row 2' }],
      warnings: [{ place: 'row 3' }],
    });
    await post(file);
    expect(await events()).toMatchObject([{ description: 'English' }, { description: 'French' }]);
  });
});
