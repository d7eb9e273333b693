import { createHash } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { vcalendar, vevent } from '../formats/ical/support.js';
import { testApp } from '../support/app.js';
import { importCalendar } from './series-support.js';

const digestOf = (uid) => createHash('sha256').update(uid).digest('hex');
const fileWith = (...uids) => vcalendar(...uids.map((uid) => vevent('DTSTART:20270423', `UID:${uid}`)));
const uidsIn = async ({ get }) => (await get('/events')).json().map(({ uid }) => uid);

describe('a long UID in a calendar', () => {
  test('is kept up to the limit of the API, so it finds the event that a client made', async () => {
    const api = await testApp();
    const uids = ['a'.repeat(600), '🏮'.repeat(600)];
    for (const uid of uids) await api.create({ title: 'Made by hand', date: '2027-04-23', uid });
    expect(await importCalendar(api, fileWith(...uids))).toMatchObject({ created: 0, updated: 2, warnings: [] });
    expect(await uidsIn(api)).toEqual(uids);
  });

  test('is replaced by its digest past that limit, with a warning', async () => {
    const [api, uid] = [await testApp(), 'a'.repeat(601)];
    const { warnings } = await importCalendar(api, fileWith(uid));
    expect(warnings).toMatchObject([{ cause: expect.stringContaining('longer than 600 characters') }]);
    expect(await uidsIn(api)).toEqual([digestOf(uid)]);
  });

  test('finds the event that release 1 stored under its digest', async () => {
    const [api, uid] = [await testApp(), 'a'.repeat(550)];
    await api.create({ title: 'Choir', date: '2027-04-23', uid: digestOf(uid) });
    expect(await importCalendar(api, fileWith(uid))).toMatchObject({ created: 0, unchanged: 1 });
    expect(await uidsIn(api)).toEqual([digestOf(uid)]);
  });

  test('leaves room for the mark that tells its namesakes apart', async () => {
    const [api, uid] = [await testApp(), 'a'.repeat(600)];
    const file = vcalendar(...['20270423', '20270424'].map((day) => vevent(`DTSTART:${day}`, `UID:${uid}`)));
    expect(await importCalendar(api, file)).toMatchObject({ created: 2, skipped: [] });
    expect(await uidsIn(api)).toEqual([uid, `${digestOf(uid)}#20270424`]);
  });
});

test('a series whose parts were once imported one by one gets a warning that names them', async () => {
  const [source, mirror] = [await testApp(), await testApp()];
  await source.create({ title: 'Play', date: '2027-05-01', added_dates: ['2027-05-02', '2027-05-09'] });
  const feed = (await source.get('/events.ics')).body;
  await importCalendar(mirror, feed.replace(/^X-HANDBILL.*\r\n/gm, ''));
  const { warnings } = await importCalendar(mirror, feed);
  expect(warnings).toMatchObject([{ cause: expect.stringContaining('delete the events with the ids 2, 3') }]);
});
