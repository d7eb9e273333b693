import fc from 'fast-check';
import ICAL from 'ical.js';
import { describe, expect, it } from 'vitest';
import { vcalendar, vevent } from '../formats/ical/support.js';
import { testApp } from '../support/app.js';
import { anyEvent, HORIZON } from './series-model.js';
import { type Api, CHOIR, everyPage, importCalendar, starts } from './series-support.js';

async function values({ get }: Api, url: string, name: string): Promise<string[]> {
  const calendar = new ICAL.Component(ICAL.parse((await get(url)).body));
  return calendar.getAllSubcomponents('vevent').map((event) => `${event.getFirstPropertyValue(name)}`);
}

describe('a feed', () => {
  it('is served for one event, by extension or by Accept', async () => {
    const api = await testApp();
    await api.create({ title: 'Fair', date: '2027-05-01' });
    await api.create(CHOIR);
    const response = await api.get('/events/2', { accept: 'text/calendar' });
    expect(response.headers['content-type']).toBe('text/calendar; charset=utf-8');
    expect(response.body).toBe((await api.get('/events/2.ics')).body);
    expect(await values(api, '/events/2.ics', 'summary')).toEqual(['Choir']);
  });

  it.each(['/events.ics', '/events/upcoming.ics'])('at %s is whole, unless a limit is asked for', async (url) => {
    const api = await testApp({ now: '2027-04-01T00:00:00Z' });
    await importCalendar(
      api,
      vcalendar(...Array.from({ length: 1100 }, (_, uid) => vevent(`UID:${uid}`, 'DTSTART:20270423'))),
    );
    expect(new Set(await values(api, url, 'uid')).size).toBe(1100);
    expect(await values(api, `${url}?limit=2`, 'uid')).toHaveLength(2);
  });

  it.each([
    ['/events.ics', ['Past', 'Choir', 'Concert', 'Fair']],
    ['/events.ics?tag=free', ['Fair']],
    ['/events.ics?to=2027-01-31', ['Past']],
    ['/events.ics?q=nothing', []],
    ['/events/upcoming.ics', ['Fair', 'Choir', 'Concert']],
    ['/events/upcoming.ics?q=concert', ['Choir', 'Concert']],
    ['/events/upcoming.ics?from=2027-05-15', []],
  ])('at %s holds what the list holds, with a series once and whole', async (url, titles) => {
    const api = await testApp({ now: '2027-05-01T00:00:00Z' });
    await api.create({ ...CHOIR, overrides: [{ original_date: '2027-05-07', title: 'Concert' }] });
    await api.create({ title: 'Fair', date: '2027-05-02', tags: 'free' });
    await api.create({ title: 'Past', date: '2027-01-01' });
    await api.create({ title: 'Some day' });
    expect(await values(api, url, 'summary')).toEqual(titles);
  });

  it('keeps UIDs, and raises SEQUENCE with each real change', async () => {
    const api = await testApp();
    const { uid } = await api.create(CHOIR);
    expect(await values(api, '/events.ics', 'sequence')).toEqual(['0']);
    await api.send('PUT', '/events/1', { ...CHOIR, title: 'Chorus' });
    await api.send('PATCH', '/events/1', { title: 'Chorus' });
    expect(await values(api, '/events.ics', 'sequence')).toEqual(['1']);
    await api.send('PATCH', '/events/1/occurrences/2027-04-30', { status: 'cancelled' });
    expect(await values(api, '/events/upcoming.ics?from=2027-01-01', 'sequence')).toEqual(['2', '2']);
    expect(await values(api, '/events.ics', 'uid')).toEqual([uid, uid]);
  });

  it('stays the same while nothing changes, so that a subscriber gets 304', async () => {
    const api = await testApp({ now: '2027-04-01T00:00:00Z', cacheMb: 0 });
    await api.create(CHOIR);
    const { etag } = (await api.get('/events.ics')).headers;
    api.setNow('2027-04-02T00:00:00Z');
    expect((await api.get('/events.ics', { 'if-none-match': `${etag}` })).statusCode).toBe(304);
  });

  it('has a VTIMEZONE for each zone, by which its times are those of the JSON', async () => {
    const api = await testApp();
    const zones = ['America/Santiago', 'Asia/Kolkata', 'Australia/Lord_Howe', 'Europe/Kyiv'];
    for (const time_zone of zones) {
      for (const date of ['1999-07-01', '2027-01-15', '2027-07-15']) await api.create({ ...CHOIR, date, time_zone });
    }
    const feed = new ICAL.Component(ICAL.parse((await api.get('/events.ics')).body));
    expect(feed.getAllSubcomponents('vtimezone').map((zone) => zone.getFirstPropertyValue('tzid'))).toEqual(zones);
    expect(feed.getAllSubcomponents('vevent').map((event) => new ICAL.Event(event).startDate.toJSDate())).toEqual(
      (await everyPage(api, '/events')).map(({ starts_at }) => new Date(`${starts_at}`)),
    );
  });

  it('imports into another service as the same occurrences', async () => {
    const [source, copy] = [await testApp(), await testApp({ timeZone: 'Asia/Tokyo' })];
    for (const { body } of fc.sample(anyEvent, 150)) await source.create(body);
    const feed = (await source.get('/events.ics')).body;
    expect(await importCalendar(copy, feed)).toMatchObject({ created: 150, skipped: [], warnings: [] });
    const occurrences = async (api: Api): Promise<string[]> =>
      (await everyPage(api, `/events/upcoming?from=2027-01-01&to=${HORIZON}&limit=1000`))
        .map(({ id, series_id, created_at, updated_at, ...shared }) => JSON.stringify(shared))
        .sort();
    expect(await occurrences(copy)).toEqual(await occurrences(source));
  });
});

describe('a calendar imported again', () => {
  const file = (...lines: string[]): string =>
    vcalendar(vevent('DTSTART:20270423', 'RRULE:FREQ=DAILY;COUNT=3', ...lines));

  it('changes nothing if it is the same', async () => {
    const api = await testApp();
    await importCalendar(api, file('EXDATE:20270424'));
    expect(await importCalendar(api, file('EXDATE:20270424'))).toMatchObject({ created: 0, updated: 0, unchanged: 1 });
  });

  it('replaces the exceptions of its series', async () => {
    const api = await testApp();
    await importCalendar(api, file('EXDATE:20270424'));
    expect(await importCalendar(api, file('EXDATE:20270425'))).toMatchObject({ created: 0, updated: 1 });
    expect(await starts(api)).toEqual(['2027-04-23', '2027-04-24']);
  });

  it('makes no duplicates of events that have no UID', async () => {
    const api = await testApp();
    const text = vcalendar(vevent('UID:', 'DTSTART:20270423'), vevent('UID:', 'DTSTART:20270424'));
    expect(await importCalendar(api, text)).toMatchObject({ created: 2 });
    expect(await importCalendar(api, text)).toMatchObject({ created: 0, unchanged: 2 });
  });
});
