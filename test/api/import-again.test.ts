import { describe, expect, test } from 'vitest';
import { vcalendar, vevent } from '../formats/ical/support.js';
import { testApp } from '../support/app.js';
import { handbill } from '../support/command.js';
import { exported, lines, RICH_WORDING } from '../support/imports.js';
import { NOTHING } from '../support/reports.js';

const CHOIR = { title: 'Choir', uid: 'choir@example.org', date: '2027-04-23', recurrence: 'FREQ=DAILY;COUNT=3' };
const OVERRIDES = [
  { original_date: '2027-04-24', description_html: '<i>Other</i>', sold_out: false, extras: { a: 'b' } },
];

async function importer() {
  const api = await testApp();
  const post = async (file, query = '', headers = {}) =>
    (await api.send('POST', `/events/import${query}`, file, { 'content-type': 'text/plain', ...headers })).json();
  const exportAs = async (format) =>
    (await handbill(['export', '--database', api.database, '--format', format])).stdout;
  return { ...api, post, exportAs, event: async () => (await api.send('GET', '/events/1')).json() };
}

describe('importing again', () => {
  test.each(['json', 'xml', 'csv', 'ics'])("keeps all that release 1's %s export cannot say", async (format) => {
    const { create, post, event } = await importer();
    const overrides = [{ original_date: '2027-04-24', price: 'Free' }];
    const before = await create({ ...CHOIR, ...RICH_WORDING, overrides, visibility: 'draft' });
    const { location, ...later } = RICH_WORDING;
    const old = { ...before, title: 'Renamed', overrides: [], sequence: 0 };
    for (const name of [...Object.keys(later), 'calendar', 'visibility']) delete old[name];
    const blank = { ...Object.fromEntries(Object.keys(later).map((name) => [name, null])), extras: {} };
    const written = await exported([format === 'ics' ? { ...old, ...blank, visibility: 'public' } : old], format);
    const file =
      format === 'csv'
        ? written.replace(/,calendar,.*|,{11}(?=\r\n$)/g, '')
        : written.replace('X-HANDBILL-ALL-FIELDS:TRUE\r\n', '');

    expect(await post(file)).toEqual({ ...NOTHING, updated: 1 });
    expect(await event()).toEqual({ ...before, title: 'Renamed' });
    expect(await post(file)).toEqual({ ...NOTHING, unchanged: 1 });
  });

  test("takes what another program's calendar says, and keeps the rest", async () => {
    const { create, post, event } = await importer();
    await create({ ...CHOIR, ...RICH_WORDING, overrides: OVERRIDES });
    const said = ['LOCATION:Annexe', 'DESCRIPTION:Plain', 'IMAGE:https://example.org/b.jpg'];
    const { warnings } = await post(vcalendar(vevent('DTSTART:20270423', `RRULE:${CHOIR.recurrence}`, ...said)));
    expect(warnings).toMatchObject([{ cause: expect.stringContaining('keeps its address') }]);
    const after = await event();
    expect(after).toMatchObject({
      ...RICH_WORDING,
      ...{ location: 'Annexe', description: 'Plain', description_html: null },
      ...{ image_url: 'https://example.org/b.jpg', image_alt: null },
    });
    expect(after.overrides).toEqual([{ original_date: '2027-04-24', sold_out: false, extras: { a: 'b' } }]);
    expect(await post(vcalendar(vevent('DTSTART:20270601')))).toMatchObject({ updated: 1, skipped: [] });
  });

  test('removes what an event of our own feed no longer has', async () => {
    const [source, mirror] = [await importer(), await importer()];
    await source.create({ ...CHOIR, ...RICH_WORDING });
    await mirror.post(await source.exportAs('ics'));
    await source.send('PATCH', '/events/1', { sold_out: false, price: null, description_html: null });
    await mirror.post(await source.exportAs('ics'));
    expect(await mirror.event()).toEqual(await source.event());
    await source.send('PUT', '/events/1', CHOIR);
    await mirror.post(await source.exportAs('ics'));
    expect(await mirror.event()).toEqual(await source.event());
  });

  test.each([
    vcalendar(vevent('DTSTART:20270423', 'DESCRIPTION:Plain', 'X-ALT-DESC:<ol><li><b>Rich</b></li></ol>')),
    JSON.stringify({ ...CHOIR, description: 'Plain', description_html: '<h1>Rich</h1>' }),
    lines('Title,Notes', 'Choir,<div>Rich<br><img src=x></div><p>text</p>'),
  ])('changes nothing where the text is formatted: %#', async (file) => {
    const { post, event } = await importer();
    await post(file);
    expect(await post(file)).toMatchObject({ unchanged: 1 });
    expect((await event()).description_html).toContain('Rich');
  });

  test('changes only the extras that are mapped', async () => {
    const { create, post, event } = await importer();
    await create({ ...CHOIR, extras: { speaker: 'Jo', room: '4', age: '18' } });
    const file = lines('Title,UID,Date,Speaker,Room,Fee', `Choir,${CHOIR.uid},2027-04-23,007,,£900`);
    await post(file, '?map=Speaker=extras.speaker,Room=extras.room');
    expect((await event()).extras).toEqual({ age: '18', speaker: '007' });
  });
});

describe('an export with several calendars', () => {
  async function source() {
    const api = await importer();
    await api.send('POST', '/calendars', { slug: 'music', name: 'Live music' });
    await api.create({ ...CHOIR, ...RICH_WORDING, overrides: OVERRIDES, organizer: 'Jo <jo@example.org>' });
    await api.create({ ...CHOIR, calendar: 'music', visibility: 'draft', description: '<p>As typed</p>' });
    return api;
  }
  const slugsIn = async ({ get }) => (await get('/calendars')).json().map(({ slug }) => slug);

  test.each(['json', 'xml', 'csv'])('comes back whole from %s, as a dry run foretells', async (format) => {
    const [from, to] = [await source(), await importer()];
    const file = await from.exportAs(format);
    const foretold = await to.post(file, '?dry_run');
    expect(foretold).toMatchObject({ created: 2, warnings: [{ cause: expect.stringMatching(/"music".*was made/) }] });
    expect(await slugsIn(to)).toEqual(['main']);
    expect(await to.post(file)).toEqual(foretold);
    expect(await slugsIn(to)).toEqual(['main', 'music']);
    const undated = async (api) => (await api.exportAs('json')).replace(/"(?:crea|upda)ted_at":"[^"]*"/g, '');
    expect(await undated(to)).toBe(await undated(from));
    expect(await to.post(file)).toEqual({ ...NOTHING, unchanged: 2 });
  });

  test('makes no calendar for an editor, or beside the option', async () => {
    const [from, to] = [await source(), await importer()];
    const file = await from.exportAs('json');
    await to.send('POST', '/calendars', { slug: 'musik' });
    const { token } = (await to.send('POST', '/users', { name: 'jo', role: 'editor' })).json();
    expect(await to.post(file, '', { authorization: `Bearer ${token}` })).toMatchObject({
      created: 1,
      skipped: [{ place: 'item 2', cause: expect.stringMatching(/"music" does not exist.*musik/) }],
    });
    expect(await to.post(file, '?calendar=musik')).toMatchObject({ created: 1, warnings: [] });
    expect(await slugsIn(to)).toEqual(['main', 'musik']);
  });
});

test('a calendar that a file other than an export names must exist', async () => {
  const { post } = await importer();
  const skipped = [{ cause: expect.stringMatching(/"mian" does not exist.*main/) }];
  expect(await post(JSON.stringify({ ...CHOIR, calendar: 'mian' }))).toMatchObject({ created: 0, skipped });
});

test('a CSV export that is cut off anywhere in the row of a draft, once it has its uid, does not publish it', async () => {
  const [source, target] = [await importer(), await importer()];
  await source.create({ ...CHOIR, visibility: 'draft' });
  const file = await source.exportAs('csv');
  for (let end = file.indexOf(CHOIR.uid) + 1; end <= file.length; end++) await target.post(file.slice(0, end));
  expect([await target.titles('/events'), (await target.event()).visibility]).toEqual([[], 'draft']);
});
