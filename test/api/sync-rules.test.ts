import { describe, expect, test } from 'vitest';
import { vcalendar, vevent } from '../formats/ical/support.js';
import { lines } from '../support/imports.js';
import { NOTHING } from '../support/reports.js';
import { acts, on, syncing } from './sync-support.js';

const CHOIR = on('0505', 'Choir', 'RRULE:FREQ=WEEKLY;COUNT=4');
const causes = ({ warnings }) => warnings.map(({ cause }) => cause);

describe('an event keeps its id', () => {
  test.each([
    ['its time', 'Quiz,2027-04-23,19:30,Hall'],
    ['its date', 'Quiz,2027-06-23,19:00,Hall'],
    ['its place', 'Quiz,2027-04-23,19:00,Annexe'],
    ['a slip in its title', 'Qiuz,2027-04-23,19:00,Hall'],
    ['a word of its title', 'Pub Quiz,2027-04-23,19:00,Hall'],
  ])('when a sheet corrects %s', async (_, row) => {
    const { sync, stored } = await syncing();
    const sheet = (first) => lines('Title,Date,Time,Place', first, 'Gala,2027-05-01,20:00,Hall');
    await sync(sheet('Quiz,2027-04-23,19:00,Hall'));
    expect(await sync(sheet(row))).toMatchObject({ created: 0, updated: 1, unchanged: 1, withdrawn: 0 });
    const { id, title, date, start_time, location } = (await stored())[0];
    expect([id, [title, date, start_time, location].join()]).toEqual([1, row]);
  });

  test('and its uid, when the source changes every uid and DTSTAMP on every fetch', async () => {
    const { sync, stored } = await syncing();
    const feed = (n) =>
      vcalendar(on('0423', 'Choir', `UID:a${n}`, `DTSTAMP:2027010${n}T000000Z`), on('0424', 'Quiz', `UID:b${n}`));
    await sync(feed(1));
    const before = await stored();
    expect(await sync(feed(2))).toEqual({ ...NOTHING, unchanged: 2, changes: [] });
    expect(await stored()).toEqual(before);
  });

  test('when the source numbers its events afresh', async () => {
    const { sync, states } = await syncing();
    await sync(vcalendar(on('0423', 'Choir', 'UID:0'), on('0424', 'Quiz', 'UID:1')));
    await sync(vcalendar(on('0401', 'Fair', 'UID:0'), on('0423', 'Choir', 'UID:1'), on('0424', 'Quiz', 'UID:2')));
    expect(await states()).toEqual(['1 Choir', '2 Quiz', '3 Fair']);
  });

  test('and a draft stays one, when the source numbers its events afresh and changes them too', async () => {
    const { sync, send, states } = await syncing();
    await sync(vcalendar(on('0401', 'Jazz', 'UID:1'), on('0405', 'Party', 'UID:2'), on('0409', 'Poetry', 'UID:3')));
    await send('PATCH', '/events/2', { visibility: 'draft' });
    await sync(vcalendar(on('0405', 'Party', 'UID:1', 'DESCRIPTION:New'), on('0420', 'Fair', 'UID:3')));
    expect(await states()).toEqual(['1 Jazz withdrawn', '2 Party draft', '3 Poetry withdrawn', '4 Fair']);
  });

  test('when its time and its uid change, though the other uids stay', async () => {
    const { sync, states } = await syncing();
    await sync(vcalendar(on('0401', 'Jazz', 'UID:h1'), on('0409', 'Poetry')));
    await sync(vcalendar(on('0401', 'Jazz', 'UID:h9').replace('T19', 'T20'), on('0409', 'Poetry')));
    expect(await states()).toEqual(['1 Jazz', '2 Poetry']);
  });

  test('when it moves by a day, among others of its title', async () => {
    const { sync } = await syncing();
    const sheet = (...days) => lines('Title,Date', ...days.map((day) => `Quiz,2027-04-${day}`));
    await sync(sheet('06', '13', '20'));
    expect(await sync(sheet('14', '21'))).toMatchObject({ created: 0, updated: 2, withdrawn: 1 });
  });

  test('when the dates of a run share a UID, and the first drops out', async () => {
    const { sync, stored, setNow } = await syncing();
    const run = (...days) => vcalendar(...days.map((day) => on(day, 'Hamlet')));
    await sync(run('0401', '0402', '0403'));
    setNow('2027-04-02T00:00:00Z');
    await sync(run('0402', '0403', '0404'));
    await sync(run('0404', '0402'));
    expect((await stored()).map(({ date, visibility }) => `${date} ${visibility}`)).toEqual([
      '2027-04-01 public',
      '2027-04-02 public',
      '2027-04-03 withdrawn',
      '2027-04-04 public',
    ]);
  });

  test('when a plain import has stored it before', async () => {
    const { plain, sync, states } = await syncing();
    await plain(lines('Title,Date,Time', 'Quiz,2027-04-23,19:00', 'Gala,2027-05-01,'));
    await sync(lines('Title,Date,Time', 'Quiz,2027-04-23,19:30', 'Gala,2027-05-01,'));
    await sync(lines('Title,Date,Time', 'Quiz,2027-04-23,19:30'));
    expect(await states()).toEqual(['1 Quiz', '2 Gala withdrawn']);
  });

  test("but next week's quiz is not last week's", async () => {
    const { sync, stored, setNow } = await syncing();
    await sync(lines('Title,Date', 'Quiz,2027-02-01'));
    setNow('2027-02-03T00:00:00Z');
    await sync(lines('Title,Date', 'Quiz,2027-02-08'));
    expect(await stored()).toMatchObject([{ date: '2027-02-01', visibility: 'public' }, { date: '2027-02-08' }]);
  });
});

describe('an edit made here', () => {
  test('lasts until the source changes that same field', async () => {
    const { sync, send, stored } = await syncing();
    const feed = (place, text) => vcalendar(on('0423', 'Choir', `LOCATION:${place}`, `DESCRIPTION:${text}`));
    await sync(feed('Hall', 'Sing'));
    await send('PATCH', '/events/1', { location: 'Annexe', price: '£5', extras: { note: 'Ours' } });
    expect((await sync(feed('Hall', 'Sing along'))).changes).toEqual([
      { id: 1, title: 'Choir', change: 'updated', fields: ['description'] },
    ]);
    expect(await stored()).toMatchObject([{ location: 'Annexe', description: 'Sing along' }]);
    await sync(feed('Church', 'Sing along'));
    expect(await stored()).toMatchObject([{ location: 'Church', price: '£5', extras: { note: 'Ours' } }]);
  });

  test('to one occurrence lasts beside what the source does to another', async () => {
    const { sync, send, dates } = await syncing();
    await sync(vcalendar(CHOIR));
    await send('DELETE', '/events/1/occurrences/2027-05-12');
    await send('PATCH', '/events/1/occurrences/2027-05-26', { status: 'cancelled' });
    await sync(vcalendar(on('0505', 'Choir', 'RRULE:FREQ=WEEKLY;COUNT=5', 'EXDATE:20270519T190000Z')));
    expect(await dates()).toEqual(['05-05 19:00', '05-26 19:00 cancelled', '06-02 19:00']);
  });

  test('gives way, with a warning, where it does not fit what the source now says', async () => {
    const { sync, send, stored } = await syncing();
    await sync(lines('Title,Date,Start,End', 'Quiz,2027-04-23,19:00,23:00'));
    await send('PATCH', '/events/1', { end_time: '20:00' });
    expect(causes(await sync(lines('Title,Date,Start,End', 'Quiz,2027-04-23,21:00,23:00')))).toEqual([
      expect.stringContaining('do not fit the edits made here to event 1'),
    ]);
    expect(await stored()).toMatchObject([{ start_time: '21:00', end_time: '23:00' }]);
  });

  test('that deletes an event, or makes it a draft, is not undone', async () => {
    const { sync, send, states } = await syncing();
    await sync(acts(3));
    await send('DELETE', '/events/1');
    await send('PATCH', '/events/2', { visibility: 'draft' });
    await sync(vcalendar(on('0403', 'Act 3')));
    await sync(acts(3).replaceAll('T19', 'T20'));
    expect(await states()).toEqual(['2 Act 2 draft', '3 Act 3']);
  });

  test('that moves an event to another calendar makes no twin, and still hides it once it is private', async () => {
    const { sync, send, states } = await syncing();
    await send('POST', '/calendars', { slug: 'music' });
    await sync(acts(1));
    await send('PATCH', '/events/1', { calendar: 'music' });
    await sync(acts(1).replace('SUMMARY:Act 1', 'SUMMARY:Act One'));
    expect(await states()).toEqual(['1 Act 1']);
    await sync(vcalendar(on('0401', 'Act 1', 'CLASS:PRIVATE')));
    expect(await states()).toEqual(['1 Act 1 withdrawn']);
  });

  test('that splits a series leaves both parts to be withdrawn with it', async () => {
    const { sync, send, states } = await syncing();
    await sync(vcalendar(CHOIR));
    await send('PATCH', '/events/1/occurrences/2027-05-19?scope=following', { title: 'Late choir' });
    await sync(vcalendar(CHOIR));
    expect(await states()).toEqual(['1 Choir', '2 Late choir']);
    await sync(vcalendar());
    expect(await states()).toEqual(['1 Choir withdrawn', '2 Late choir withdrawn']);
  });
});

describe('withdrawing', () => {
  test('takes what is missing or private off every public answer, and a return brings it back', async () => {
    const { sync, get, states } = await syncing();
    await sync(acts(3));
    await get('/widgets/agenda');
    expect(await sync(acts(1, on('0402', 'Act 2', 'CLASS:PRIVATE')))).toMatchObject({
      withdrawn: 2,
      changes: [2, 3].map((id) => ({ id, title: `Act ${id}`, change: 'withdrawn' })),
    });
    for (const url of ['/widgets/agenda', '/events.ics', '/events?q=act'])
      expect((await get(url)).body.match(/Act \d/g), url).toSatisfy((found) => found.every((each) => each === 'Act 1'));
    expect((await sync(acts(3))).changes.map(({ change }) => change)).toEqual(['restored', 'restored']);
    expect(await states()).toEqual(['1 Act 1', '2 Act 2', '3 Act 3']);
  });

  test('leaves an ended event that is missing, but not one that is private', async () => {
    const { sync, setNow, states } = await syncing();
    await sync(acts(2));
    setNow('2027-05-01T00:00:00Z');
    await sync(vcalendar(on('0402', 'Act 2', 'CLASS:CONFIDENTIAL')));
    expect(await states()).toEqual(['1 Act 1', '2 Act 2 withdrawn']);
  });

  test('does not store what a private event now says', async () => {
    const { sync, stored } = await syncing();
    await sync(acts(1));
    const report = await sync(vcalendar(on('0401', 'Surprise for Kim', 'UID:Act 1', 'CLASS:PRIVATE')));
    expect(JSON.stringify([report, await stored()])).not.toContain('Kim');
    expect(report.withdrawn).toBe(1);
  });

  test('takes a private occurrence out of its series', async () => {
    const { sync, dates } = await syncing();
    await sync(vcalendar(CHOIR));
    await sync(vcalendar(CHOIR, on('0512', 'Choir', 'RECURRENCE-ID:20270512T190000Z', 'CLASS:PRIVATE')));
    expect(await dates()).toEqual(['05-05 19:00', '05-19 19:00', '05-26 19:00']);
  });

  test.each([
    [acts(2), acts(1, vevent('UID:Act 2', 'SUMMARY:Act 2', 'DTSTART:soon'))],
    [
      lines('Title,Date', 'Act 1,2027-04-01', 'Act 2,2027-04-02'),
      lines('Title,Date', 'Act 1,2027-04-01', 'Act 2,soon'),
    ],
    [
      '[{"title":"Act 1","date":"2027-04-01"},{"title":"Act 2","date":"2027-04-02"}]',
      '[{"title":"Act 1","date":"2027-04-01"},{"title":"Act 2","date":"soon"}]',
    ],
  ])('spares an item that could not be read: %#', async (first, second) => {
    const { sync, states } = await syncing();
    await sync(first);
    expect(await sync(second)).toMatchObject({
      withdrawn: 0,
      skipped: [{}],
      warnings: [{ cause: expect.stringContaining('it may be event 2') }],
    });
    expect(await states()).toEqual(['1 Act 1', '2 Act 2']);
  });

  test('does not take over an event that only has the same short uid and start', async () => {
    const { sync, create, states } = await syncing();
    await create({ uid: '1', title: 'Board meeting', date: '2027-04-01', start_time: '19:00' });
    await sync(vcalendar(on('0401', 'Jazz', 'UID:1')));
    expect(await states()).toEqual(['1 Board meeting', '2 Jazz']);
  });

  test('never touches what was typed in here, or another calendar', async () => {
    const { sync, send, create, states } = await syncing();
    await send('POST', '/calendars', { slug: 'music' });
    await create({ title: 'Act 1', date: '2027-04-01', start_time: '19:00' });
    await sync(acts(1), 'calendar=music');
    expect(causes(await sync(acts(1)))).toEqual([expect.stringContaining('not from this source')]);
    await sync(vcalendar());
    expect(await states()).toEqual(['1 Act 1', '2 Act 1', '3 Act 1 withdrawn']);
  });
});

describe('a source that loses most of its events', () => {
  test.each([
    [8, 3, 409],
    [10, 5, 200],
    [4, 0, 200],
    [5, 0, 409],
  ])('from %i to %i is answered with %i', async (before, after, status) => {
    const { sync, post, titles } = await syncing();
    await sync(acts(before));
    expect((await post(acts(after), 'sync')).statusCode).toBe(status);
    expect(await titles('/events')).toHaveLength(status === 409 ? before : after);
  });

  test('still has its private events withdrawn and its news stored, and force confirms the rest', async () => {
    const { sync, titles } = await syncing();
    await sync(acts(8));
    const shrunk = vcalendar(on('0401', 'Act 1', 'CLASS:PRIVATE'), on('0501', 'New'));
    expect(await sync(shrunk)).toMatchObject({
      status: 409,
      detail: expect.stringContaining('force=true'),
      withdrawn: 1,
      created: 1,
    });
    expect(await sync(shrunk, 'force')).toMatchObject({ withdrawn: 7 });
    expect(await titles('/events')).toEqual(['New']);
  });

  test('is believed once it has said the same for a day', async () => {
    const { sync, post, setNow } = await syncing();
    await sync(acts(8));
    const statusAt = (time, count) => {
      setNow(`2027-01-${time}:00:00Z`);
      return post(acts(count), 'sync').then(({ statusCode }) => statusCode);
    };
    const steps = [
      ['15T09', 1],
      ['15T12', 2],
      ['16T11', 2],
      ['16T12', 2],
    ];
    const statuses = [];
    for (const [time, count] of steps) statuses.push(await statusAt(time, count));
    expect(statuses).toEqual([409, 409, 409, 200]);
  });
});

describe('a sync of a file', () => {
  test.each([
    ['a calendar that is cut off', acts(3).slice(0, -90)],
    ['a calendar without its last line', acts(2).replace('END:VCALENDAR\r\n', '')],
    ['JSON that is cut off', '[{"title":"Act 1","date":"2027-04-01"},{"tit'],
    ['a web page', '<!DOCTYPE html><html><body>Sign in</body></html>'],
    ['an error as JSON', '{"error":{"code":403,"message":"Quota exceeded"}}'],
    ['an error with a title', '{"title":"Service Unavailable","status":503}'],
    ['an error with a date', '{"title":"Service Unavailable","status":503,"date":"2027-01-15T10:00:00Z"}'],
    ['a formula that has failed', lines('Title,Date,Place', '#REF!,,')],
    ['a formula that is still loading', lines('Title,Date,Place', 'Loading...,,')],
    ['an error as XML', '<Error><Code>AccessDenied</Code><Message>Denied</Message></Error>'],
    ['an error as text', 'Too many requests\nTry again later\n'],
    ['one line of text', 'Rate limit exceeded'],
    ['no bytes', ''],
  ])('changes nothing for %s', async (_, file) => {
    const { sync, post, stored } = await syncing();
    await sync(acts(3));
    const before = await stored();
    expect((await post(file, 'sync&force')).statusCode).toBe(422);
    expect(await stored()).toEqual(before);
  });

  test('is foretold by a dry run, which writes nothing', async () => {
    const { sync, stored } = await syncing();
    await sync(acts(3));
    const [before, next] = [await stored(), acts(2, on('0501', 'New')).replace('0401T19', '0401T20')];
    const foretold = await sync(next, 'dry_run');
    expect(await stored()).toEqual(before);
    expect(foretold).toMatchObject({ created: 1, updated: 1, unchanged: 1, withdrawn: 1 });
    expect(await sync(next)).toEqual(foretold);
  });

  test('is refused to an editor of another calendar, and force without sync to anyone', async () => {
    const { app, send, post } = await syncing();
    await send('POST', '/calendars', { slug: 'music' });
    const { token } = (await send('POST', '/users', { name: 'Band', calendars: ['music'] })).json();
    const headers = { authorization: `Bearer ${token}`, 'content-type': 'text/calendar' };
    const answer = await app.inject({ method: 'POST', url: '/events/import?sync', payload: acts(0), headers });
    expect([answer.statusCode, (await post(acts(1), 'force')).statusCode]).toEqual([403, 422]);
  });
});
