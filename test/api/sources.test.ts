import { describe, expect, test } from 'vitest';
import { vcalendar } from '../formats/ical/support.js';
import { directly } from '../store/support.js';
import { lines } from '../support/imports.js';
import { NOTHING } from '../support/reports.js';
import { sends, startSource } from '../support/source-server.js';
import { workbook } from '../support/workbooks.js';
import { acts, following, on, SECRET, syncing } from './sync-support.js';

const AT = '2027-01-15T09:00:00Z';

describe("a calendar's source", () => {
  test('is set and seen by admins only', async () => {
    const { app, send, get, url } = await following(acts(1));
    const { token } = (await send('POST', '/users', { name: 'Desk' })).json();
    const editor = { authorization: `Bearer ${token}` };
    const own = await send('GET', '/calendars/club');
    expect(own.json()).toMatchObject({ source_url: url, refresh_minutes: 60, source_options: {}, last_sync: null });
    expect(own.headers['cache-control']).toBe('private, no-store');
    for (const headers of [{}, editor])
      expect(Object.keys((await get('/calendars', headers)).json()[0])).toEqual(['slug', 'name', 'color']);
    const payload = { source_url: null };
    expect((await app.inject({ method: 'PATCH', url: '/calendars/club', payload, headers: editor })).statusCode).toBe(
      403,
    );
  });

  test.each(['json', 'xml'])('survives a GET and a PUT as %s, and a PUT that leaves it out', async (format) => {
    const options = { map: ['Act=title'], date_order: 'dmy', user_agent: 'Mozilla/5.0' };
    const { send, fetch } = await following('Act,Date\nGig,03/04/2027\n', {}, { source_options: options });
    await fetch();
    const before = (await send('GET', '/calendars/club')).json();
    const { body, headers } = await send('GET', `/calendars/club.${format}`);
    expect((await send('PUT', '/calendars/club', body, { 'content-type': headers['content-type'] })).json()).toEqual(
      before,
    );
    expect((await send('PUT', '/calendars/club', { name: 'Club' })).json()).toEqual({ ...before, name: 'Club' });
  });

  test.each([
    [{ source_url: `ftp://example.org/${SECRET}` }, 'source_url'],
    [{ source_url: `file:///${SECRET}` }, 'source_url'],
    [{ refresh_minutes: 0 }, 'refresh_minutes'],
    [{ source_options: { date_order: 'day' } }, 'source_options'],
    [{ source_options: { map: 'Act=headline' } }, 'source_options'],
    [{ source_options: { user_agent: 'a\r\nCookie: b' } }, 'source_options'],
    [{ source_options: { colour: 'red' } }, 'source_options'],
  ])('refuses %j', async (body, field) => {
    const { send } = await syncing();
    const answer = await send('POST', '/calendars', { slug: 'club', ...body });
    expect([answer.statusCode, Object.keys(answer.json().errors)]).toEqual([422, [field]]);
    expect(answer.body).not.toContain(SECRET);
    expect((await send('GET', '/calendars/club')).statusCode).toBe(404);
  });

  test('goes with its calendar, so a new one of that slug starts afresh', async () => {
    const { send, fetch, url } = await following(acts(2));
    await fetch();
    await send('DELETE', '/calendars/club?force=true');
    expect((await send('POST', '/calendars', { slug: 'club' })).json().source_url).toBeNull();
    await send('PATCH', '/calendars/club', { source_url: url });
    expect((await fetch()).json().created).toBe(2);
  });
});

describe('POST /calendars/:slug/sync', () => {
  test('fetches now, and the report is kept in last_sync, the log and the metrics', async () => {
    const { fetch, lastSync, logs, send, setNow, titles } = await following(acts(2));
    const report = (await fetch()).json();
    expect(report).toEqual({ ...NOTHING, created: 2 });
    expect(await titles('/events?calendar=club')).toEqual(['Act 1', 'Act 2']);
    expect(await lastSync()).toEqual({ at: AT, outcome: 'ok', error: null, report, succeeded_at: AT });
    expect(logs).toContainEqual(expect.objectContaining({ msg: 'A source was synced', calendar: 'club', created: 2 }));
    setNow('2027-01-15T09:05:00Z');
    expect((await send('GET', '/metrics')).body).toContain('handbill_source_success_age_seconds{calendar="club"} 300');
  });

  test("reads with the calendar's options", async () => {
    const source_options = { map: { Act: 'title' }, date_order: 'dmy', time_zone: 'Europe/Warsaw', user_agent: 'Ours' };
    const { fetch, stored, source } = await following(
      lines('Act,Date,Time', 'Gig,03/04/2027,19:00'),
      {},
      { source_options },
    );
    await fetch();
    expect(await stored()).toMatchObject([{ title: 'Gig', starts_at: '2027-04-03T19:00:00+02:00' }]);
    expect(source.requests[0].headers['user-agent']).toBe('Ours');
  });

  test('reads a workbook, from the sheet that the options name', async () => {
    const sheet = (name) => ({
      name,
      rows: [
        ['Title', 'Date'],
        [`${name} fair`, [46500, 'dd/mm/yyyy']],
      ],
    });
    const file = workbook(sheet('Spring'), sheet('Autumn'));
    const { fetch, plain, stored } = await following(file, {}, { source_options: { sheet: 'Autumn' } });
    await fetch();
    await plain(file);
    expect(await stored()).toMatchObject([{ title: 'Autumn fair', date: '2027-04-23' }, { title: 'Spring fair' }]);
  });

  test('leaves no trace of a dry run', async () => {
    const { fetch, lastSync, stored } = await following(acts(2));
    expect((await fetch('dry_run')).json().created).toBe(2);
    expect([await stored(), await lastSync()]).toEqual([[], null]);
  });

  test('asks whether the file has changed, but reads it again under other options', async () => {
    const { fetch, send, source } = await following('');
    source.handler = (request, response) =>
      sends(acts(2), { etag: '"a"' }, request.headers['if-none-match'] ? 304 : 200)(request, response);
    await fetch();
    expect((await fetch()).json()).toEqual({ ...NOTHING, unchanged: 2, changes: [] });
    await send('PATCH', '/calendars/club', { source_options: { time_zone: 'Asia/Tokyo' } });
    await fetch();
    expect(source.requests.map(({ headers }) => headers['if-none-match'])).toEqual([undefined, '"a"', undefined]);
  });

  test('publishes an event on its day of publication, though the file is the same', async () => {
    const { fetch, source, setNow } = await following('');
    const file = lines('Title,Date,Publish on', 'Gig,2027-04-23,2027-02-01', 'Fair,2027-04-24,');
    source.handler = (request, response) =>
      sends(file, { etag: '"a"' }, request.headers['if-none-match'] ? 304 : 200)(request, response);
    expect((await fetch()).json()).toMatchObject({ created: 1, skipped: [{ cause: expect.stringContaining('yet') }] });
    setNow('2027-02-01T09:00:00Z');
    expect((await fetch()).json()).toMatchObject({ created: 1, unchanged: 1 });
  });

  test('does not raise the revision, which empties every cache, when nothing has changed', async () => {
    const { fetch, database } = await following(acts(2));
    await fetch();
    const before = await directly(database, 'select * from handbill_state');
    await fetch();
    expect(await directly(database, 'select * from handbill_state')).toEqual(before);
  });

  test('holds a source that is suddenly empty, though it has an ETag, until force', async () => {
    const { fetch, source, lastSync, titles, send } = await following(acts(6));
    await fetch();
    source.handler = (request, response) =>
      sends(vcalendar(), { etag: '"b"' }, request.headers['if-none-match'] ? 304 : 200)(request, response);
    expect([(await fetch()).statusCode, (await fetch()).statusCode]).toEqual([409, 409]);
    expect(await lastSync()).toMatchObject({ outcome: 'held', error: expect.stringContaining('6 of its 6') });
    expect((await send('GET', '/metrics')).body).toContain('handbill_source_held{calendar="club"} 1');
    expect(await titles('/events')).toHaveLength(6);
    expect([(await fetch('force')).json().withdrawn, (await lastSync()).outcome]).toEqual([6, 'ok']);
  });

  test('takes nothing for missing from one page of many', async () => {
    const { fetch, source } = await following(acts(3));
    await fetch();
    source.handler = sends(acts(1), { link: '</?page=2>; rel="next"' });
    expect((await fetch()).json()).toMatchObject({
      withdrawn: 0,
      warnings: [{ cause: expect.stringContaining('one page') }],
    });
  });

  test('does not let a slow answer undo a later one', async () => {
    const { fetch, source, titles } = await following('');
    const late = new Promise((resolve) => {
      source.handler = (_request, response) => resolve(response);
    });
    const first = fetch();
    const response = await late;
    source.handler = sends(vcalendar(on('0401', 'New name', 'UID:Act 1')));
    await fetch();
    response.end(acts(1));
    expect([(await first).json().updated, await titles('/events')]).toEqual([0, ['New name']]);
  });

  test('is for those who may edit the calendar, and needs a source', async () => {
    const { app, send, source } = await following(acts(1));
    const { token } = (await send('POST', '/users', { name: 'Desk', calendars: ['main'] })).json();
    const post = (slug, headers) => app.inject({ method: 'POST', url: `/calendars/${slug}/sync`, headers });
    const editor = { authorization: `Bearer ${token}` };
    const answers = [
      await post('club', {}),
      await post('club', editor),
      await post('main', editor),
      await post('none', editor),
    ];
    expect([answers.map(({ statusCode }) => statusCode), source.requests]).toEqual([[401, 403, 422, 404], []]);
  });

  test('does not connect to a private address that was not allowed', async () => {
    const { send } = await syncing({ allowSource: undefined });
    const source = await startSource(sends(acts(1)));
    await send('PATCH', '/calendars/main', { source_url: source.url });
    const { status, detail } = (await send('POST', '/calendars/main/sync')).json();
    expect([status, detail, source.requests]).toEqual([502, expect.stringContaining('--allow-source'), []]);
  });
});
