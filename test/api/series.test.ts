import { describe, expect, it } from 'vitest';
import { testApp } from '../support/app.js';
import { type Api, CHOIR, everyPage, starts } from './series-support.js';

const SECOND = '/events/1/occurrences/2027-04-30';
const ALL = '/events/upcoming?from=2027-01-01';

async function withChoir(fields: object = {}): Promise<Api> {
  const api = await testApp({ now: '2027-04-01T00:00:00Z' });
  await api.create({ ...CHOIR, ...fields });
  return api;
}

async function days(api: Api, query?: string): Promise<string> {
  return (await starts(api, query)).map((start) => start?.slice(5, 10)).join(' ');
}

describe('a series', () => {
  it('is listed once, and its occurrences are merged with other events', async () => {
    const api = await withChoir();
    await api.create({ title: 'Fair', date: '2027-05-01' });
    await api.create({ title: 'Some day' });
    expect(await api.titles('/events')).toEqual(['Choir', 'Fair', 'Some day']);
    expect(await api.titles('/events/upcoming')).toEqual(['Choir', 'Choir', 'Fair', 'Choir', 'Choir', 'Some day']);
  });

  it('gives occurrences that name their series and original date', async () => {
    const [, second] = await everyPage(await withChoir(), ALL);
    expect(second).toMatchObject({
      id: 1,
      series_id: 1,
      original_date: '2027-04-30',
      ends_at: '2027-04-30T21:00:00+02:00',
    });
    expect(second).not.toHaveProperty('overrides');
  });

  it('keeps an occurrence upcoming until it ends', async () => {
    const api = await withChoir();
    api.setNow('2027-04-30T20:59:59+02:00');
    expect(await days(api, '')).toBe('04-30 05-07 05-14');
    api.setNow('2027-04-30T21:00:00+02:00');
    expect(await days(api, '')).toBe('05-07 05-14');
  });

  it('takes added and removed dates, and stores them short and in order', async () => {
    const api = await withChoir({ added_dates: ['2027-05-02T10:00', '2027-05-01T19:00'], removed_dates: '2027-04-23' });
    expect((await api.get('/events/1')).json().added_dates).toEqual(['2027-05-01', '2027-05-02T10:00']);
    expect(await days(api)).toBe('04-30 05-01 05-02 05-07 05-14');
  });

  it('may be only a list of dates', async () => {
    expect(await days(await withChoir({ recurrence: null, added_dates: ['2027-06-01'] }))).toBe('04-23 06-01');
  });

  it('is in /events only for days on which it has an occurrence', async () => {
    const { titles } = await withChoir();
    expect(await titles('/events?from=2027-04-30&to=2027-04-30')).toEqual(['Choir']);
    expect(await titles('/events?from=2027-05-01&to=2027-05-06')).toEqual([]);
    expect(await titles('/events?from=2027-05-15')).toEqual([]);
  });

  it('is found by an occurrence moved or added before its own date', async () => {
    const api = await withChoir({ overrides: [{ original_date: '2027-04-30', date: '2027-04-02' }] });
    await api.create({ ...CHOIR, title: 'Band', date: '2027-04-20', added_dates: ['2027-04-03'] });
    await api.create({ title: 'Fair', date: '2027-04-10' });
    const titles = async (query: string) =>
      (await everyPage(api, `/events?limit=1&${query}`)).map(({ title }) => title);
    expect(await titles('to=2027-04-10')).toEqual(['Fair', 'Band', 'Choir']);
    expect(await titles('from=2027-04-03&to=2027-04-03')).toEqual(['Band']);
    expect(await titles('to=2027-04-10&q=choir')).toEqual(['Choir']);
    expect(await titles('to=2027-04-01')).toEqual([]);
  });

  it.each(['json', 'xml'])('can be put back as it was got in %s', async (format) => {
    const { get, send, setNow } = await withChoir({
      tags: ['music'],
      location: 'Hall',
      added_dates: ['2027-05-02T10:00'],
      removed_dates: ['2027-05-14'],
      overrides: [
        { original_date: '2027-04-30', title: '007', location: null, tags: [] },
        { original_date: '2027-05-07', starts_at: '2027-10-31T02:30:00+01:00', ends_at: null },
        { original_date: '2027-05-02T10:00', start_time: null },
      ],
    });
    const before = await get(`/events/1.${format}`);
    setNow('2027-04-02T00:00:00Z');
    const put = await send('PUT', `/events/1.${format}`, before.body, { 'content-type': `application/${format}` });
    expect(put.body).toBe(before.body);
  });

  it.each([
    [{ recurrence: 'FREQ=SOMETIMES' }, 'recurrence', 'FREQ'],
    [{ date: null }, 'recurrence', 'needs a date'],
    [{ start_time: null, end_time: null, recurrence: 'FREQ=HOURLY' }, 'recurrence', 'start time'],
    [{ start_time: null, end_time: null, added_dates: ['2027-05-01T10:00'] }, 'added_dates', 'all day'],
    [{ recurrence: null, removed_dates: ['2027-04-30'] }, 'removed_dates', 'needs a recurrence'],
    [{ overrides: [{ original_date: '2027-05-01', title: 'x' }] }, 'overrides[0].original_date', 'not an occurrence'],
    [{ overrides: [{ title: 'x' }] }, 'overrides[0].original_date', ''],
    [{ overrides: [{ original_date: '2027-04-30', end_time: '18:00' }] }, 'overrides[0].end_time', 'before'],
  ])('is refused with %j', async (fields, name, message) => {
    const response = await (await testApp()).send('POST', '/events', { ...CHOIR, ...fields });
    expect(response.statusCode).toBe(422);
    expect(response.json().errors).toEqual({ [name]: [expect.stringContaining(message)] });
  });

  it('keeps its exceptions when its hour changes', async () => {
    const api = await withChoir({
      removed_dates: ['2027-05-07'],
      overrides: [{ original_date: '2027-04-30', title: 'Concert' }],
    });
    await api.send('PATCH', '/events/1', { start_time: '18:00' });
    const shown = (await everyPage(api, ALL)).map(({ date, start_time, title }) => `${date} ${start_time} ${title}`);
    expect(shown).toEqual(['2027-04-23 18:00 Choir', '2027-04-30 18:00 Concert', '2027-05-14 18:00 Choir']);
  });

  it('drops the edits of occurrences that a new rule takes away', async () => {
    const api = await withChoir({ overrides: [{ original_date: '2027-05-14', date: '2027-04-25' }] });
    expect((await api.send('PATCH', '/events/1', { recurrence: 'FREQ=WEEKLY;COUNT=2' })).json().overrides).toEqual([]);
    expect(await days(api)).toBe('04-23 04-30');
  });

  it('can be put back without its rule', async () => {
    const { get, send } = await withChoir({ removed_dates: ['2027-05-07'] });
    await send('PATCH', SECOND, { title: 'Concert' });
    const put = await send('PUT', '/events/1', { ...(await get('/events/1')).json(), recurrence: null });
    expect([put.statusCode, put.json().overrides]).toEqual([200, undefined]);
  });

  it('becomes one event when its rule is taken away, and is gone when deleted', async () => {
    const api = await withChoir({ added_dates: ['2027-06-01'], removed_dates: ['2027-04-30'] });
    expect((await api.send('PATCH', '/events/1', { recurrence: null })).json()).not.toHaveProperty('removed_dates');
    expect(await days(api)).toBe('04-23');
    await api.send('PATCH', '/events/1', { recurrence: 'FREQ=DAILY' });
    await api.send('DELETE', '/events/1');
    expect(await days(api)).toBe('');
  });
});

describe('one occurrence', () => {
  it('is edited alone, and follows its series in what was not edited', async () => {
    const api = await withChoir();
    await api.send('PATCH', SECOND, { title: 'Concert' });
    await api.send('PATCH', SECOND, { tags: ['gala'] });
    await api.send('PATCH', '/events/1', { title: 'Chorus', location: 'Hall' });
    expect(await api.titles(ALL)).toEqual(['Chorus', 'Concert', 'Chorus', 'Chorus']);
    expect((await api.get(SECOND)).json()).toMatchObject({ title: 'Concert', tags: ['gala'], location: 'Hall' });
  });

  it('is filtered by its own fields', async () => {
    const api = await withChoir();
    await api.send('PATCH', SECOND, { title: 'Concert', status: 'cancelled' });
    expect(await days(api, 'q=concert')).toBe('04-30');
    expect(await days(api, 'status=cancelled')).toBe('04-30');
    expect(await days(api, 'q=choir')).toBe('04-23 05-07 05-14');
  });

  it('is moved past the end of its series, and is still addressed by its original date', async () => {
    const api = await withChoir();
    const moved = await api.send('PATCH', SECOND, { date: '2027-08-01' });
    expect(moved.json()).toMatchObject({ original_date: '2027-04-30', starts_at: '2027-08-01T19:00:00+02:00' });
    expect(await api.titles('/events?from=2027-08-01')).toEqual(['Choir']);
    expect((await api.get('/events/1/occurrences/2027-08-01')).statusCode).toBe(404);
  });

  it('leaves no override when it is sent back unchanged, or changed back', async () => {
    const { get, send } = await withChoir();
    expect((await send('PATCH', SECOND, (await get(SECOND)).json())).statusCode).toBe(200);
    await send('PATCH', SECOND, { date: '2027-05-01' });
    await send('PATCH', SECOND, { date: '2027-04-30' });
    expect((await get('/events/1')).json().overrides).toEqual([]);
  });

  it('cannot be put in the place of its series', async () => {
    const { get, send } = await withChoir();
    expect((await send('PUT', '/events/1', (await get(SECOND)).json())).statusCode).toBe(422);
  });

  it.each([{ date: null }, { recurrence: 'FREQ=DAILY' }, { title: '' }])('refuses %j', async (fields) => {
    const response = await (await withChoir()).send('PATCH', SECOND, fields);
    expect(Object.keys(response.json().errors)).toEqual(Object.keys(fields));
  });

  it.each(['2027-05-01', '2027-05-21', '2027-04-30T18:00', '2027-02-30', 'next'])('is not found at %s', async (key) => {
    expect((await (await withChoir()).send('DELETE', `/events/1/occurrences/${key}`)).statusCode).toBe(404);
  });

  it('needs a token to be changed', async () => {
    const { app } = await withChoir();
    for (const method of ['PATCH', 'DELETE'] as const) {
      expect((await app.inject({ method, url: SECOND, payload: {} })).statusCode).toBe(401);
    }
  });

  it('is not lost when several are changed at once', async () => {
    const api = await withChoir();
    await Promise.all(
      ['04-23', '04-30', '05-07'].map((day) => api.send('DELETE', `/events/1/occurrences/2027-${day}`)),
    );
    expect(await days(api)).toBe('05-14');
  });

  it('is named with its time where a day has several, and a bare date removes them all', async () => {
    const api = await withChoir({ recurrence: 'FREQ=DAILY;BYHOUR=9,19;COUNT=5', removed_dates: ['2027-04-25'] });
    expect((await api.send('DELETE', '/events/1/occurrences/2027-04-24')).statusCode).toBe(404);
    expect((await api.send('DELETE', '/events/1/occurrences/2027-04-24T09:00')).statusCode).toBe(204);
    expect(await starts(api)).toEqual(['2027-04-23T19:00:00+02:00', '2027-04-24T19:00:00+02:00']);
  });

  it('of an hourly series is not doubled by the spring gap, even once it is removed', async () => {
    const api = await withChoir({
      date: '2027-03-28',
      start_time: '01:00',
      end_time: null,
      recurrence: 'FREQ=HOURLY;COUNT=4',
    });
    const hours = async () => (await starts(api)).map((start) => start?.slice(11, 13));
    expect(await hours()).toEqual(['01', '03', '04']);
    await api.send('DELETE', '/events/1/occurrences/2027-03-28T03:00');
    expect(await hours()).toEqual(['01', '04']);
  });

  it('can end in either pass of a repeated hour', async () => {
    const { send } = await withChoir({ date: '2027-10-24', start_time: '00:30', end_time: '03:30' });
    const url = '/events/1/occurrences/2027-10-31';
    for (const ends_at of ['2027-10-31T02:30:00+02:00', '2027-10-31T02:30:00+01:00']) {
      expect((await send('PATCH', url, { ends_at })).json().ends_at).toBe(ends_at);
    }
  });
});
