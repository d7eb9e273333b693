import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { linkOf, testApp } from '../support/app.js';

const EVENTS = [
  { title: 'Undated', tags: ['talk'] },
  {
    title: 'Evening',
    date: '2027-06-10',
    start_time: '19:00',
    end_time: '21:00',
    location: 'Café Zoë',
    tags: ['Jazz'],
  },
  { title: 'All day', date: '2027-06-10', status: 'tentative', description: 'C++ & "crème" (100%)' },
  { title: 'Festival', date: '2027-05-01', end_date: '2027-06-30', location: 'Harbour Hall', tags: ['jazz', 'free'] },
  { title: 'Past', date: '2027-06-01', status: 'cancelled', tags: ['jazz fusion'] },
  { title: 'Later', date: '2027-07-01', description: 'Straße 12' },
];

async function stocked(options) {
  const service = await testApp({ now: '2027-06-10T12:00:00Z', ...options });
  for (const event of EVENTS) await service.create(event);
  return service;
}

describe('a list', () => {
  test('is a bare array, also when empty', async () => {
    const { get } = await testApp();
    expect((await get('/events')).body).toBe('[]');
    expect((await get('/events/upcoming.xml')).body).toContain('<events type="array"/>');
  });

  test.each([
    ['/events', 'Festival,Past,All day,Evening,Later,Undated'],
    ['/events?from=2027-06-10', 'Festival,All day,Evening,Later,Undated'],
    ['/events?from=2027-06-11&to=2027-07-01', 'Festival,Later'],
    ['/events?to=2027-06-01', 'Festival,Past'],
    ['/events?tag=JAZZ', 'Festival,Evening'],
    ['/events?tag=free&tag=talk', 'Festival,Undated'],
    ['/events?location=cafe', 'Evening'],
    ['/events?location=%25', ''],
    ['/events?status=cancelled&status=tentative', 'Past,All day'],
    ['/events?tag=&q=&utm_source=mail&limit=2', 'Festival,Past'],
    ['/events/upcoming', 'Festival,All day,Evening,Later,Undated'],
    ['/events/upcoming?to=2027-06-10', 'Festival,All day,Evening'],
    ['/events/upcoming?from=2027-06-01&limit=2', 'Festival,Past'],
    ['/events?q=ZOE', 'Evening'],
    ['/events?q=harb+fest', 'Festival'],
    ['/events?q=jazz', 'Festival,Past,Evening'],
    ['/events/upcoming?q=jazz', 'Festival,Evening'],
    ['/events?q=strasse', 'Later'],
    ['/events?q=c%2B%2B', 'All day'],
    ['/events?q=%22creme%22+(100%25)', 'All day'],
    ['/events?q=jazz+OR+later', ''],
    ['/events?q=estival', ''],
  ])('%s has %s', async (url, titles) => {
    expect((await (await stocked()).titles(url)).join()).toBe(titles);
  });

  test('takes any text as a search', async () => {
    const { get } = await stocked();
    const units = fc.oneof(
      fc.constantFrom(...'"\'*:^-()&|!\\ +#aé\u0301'),
      fc.string({ unit: 'grapheme', maxLength: 1 }),
    );
    await fc.assert(
      fc.asyncProperty(fc.string({ unit: units }), fc.constantFrom('q', 'location'), async (text, name) => {
        expect((await get(`/events/upcoming?${new URLSearchParams({ [name]: text })}`)).statusCode).toBe(200);
      }),
    );
  });

  test('finds an event by its new words only, after a change', async () => {
    const { send, titles } = await stocked();
    await send('PATCH', '/events/6', { description: 'Avenue 12' });
    expect([await titles('/events?q=strasse'), await titles('/events?q=aven')]).toEqual([[], ['Later']]);
  });

  test.each(['limit=0', 'limit=1001', 'limit=ten', 'from=2027-6-1', 'status=maybe', 'after=x', 'q=%00'])(
    'refuses %s by name',
    async (query) => {
      const response = await (await testApp()).get(`/events?${query}`);
      expect([response.statusCode, Object.keys(response.json().errors)]).toEqual([422, [query.split('=')[0]]]);
    },
  );
});

describe('paging', () => {
  test.each(['/events', '/events/upcoming', '/events.json?tag=jazz&tag=talk'])('goes through %s once', async (url) => {
    const { get, titles } = await stocked();
    const seen = [];
    for (let next = `${url}${url.includes('?') ? '&' : '?'}limit=2`; next; ) {
      const page = await get(next);
      seen.push(...page.json().map(({ title }) => title));
      next = linkOf(page, 'next');
    }
    expect(seen).toEqual(await titles(url));
  });

  test('does not skip an event when an earlier one is deleted between pages', async () => {
    const { get, send, titles } = await stocked();
    const next = linkOf(await get('/events?limit=2'), 'next');
    await send('DELETE', '/events/4');
    expect(await titles(next)).toEqual(['All day', 'Evening']);
  });

  test('gives 50 by default, and keeps a format that the query named', async () => {
    const { create, get } = await testApp();
    for (let count = 0; count < 51; count++) await create({ title: 'Same', date: '2027-01-01' });
    expect((await get('/events')).json()).toHaveLength(50);
    expect(linkOf(await get('/events?format=xml'), 'next')).toMatch(/^\/events\.xml\?after=/);
  });
});

describe('upcoming', () => {
  test('keeps an event until it has ended in its own zone', async () => {
    const { create, titles, setNow } = await testApp({ now: '2027-06-10T11:59:59Z', timeZone: 'Europe/London' });
    await create({ title: 'Auckland', date: '2027-06-10', time_zone: 'Pacific/Auckland' });
    await create({ title: 'Honolulu', date: '2027-06-10', time_zone: 'Pacific/Honolulu' });
    await create({ title: 'Lunch', date: '2027-06-10', start_time: '12:00', end_time: '14:00' });
    expect(await titles('/events/upcoming')).toEqual(['Auckland', 'Honolulu', 'Lunch']);
    setNow('2027-06-10T12:00:00Z');
    expect(await titles('/events/upcoming')).toEqual(['Honolulu', 'Lunch']);
    setNow('2027-06-11T09:59:59Z');
    expect(await titles('/events/upcoming')).toEqual(['Honolulu']);
    setNow('2027-06-11T10:00:00Z');
    expect(await titles('/events/upcoming')).toEqual([]);
  });
});

test('a list in brackets, as the route helpers write it, filters as a repeated parameter does', async () => {
  const { app, create, get, titles } = await testApp();
  await create({ title: 'Concert', tags: ['music'] });
  await create({ title: 'Lecture', tags: ['talk'], status: 'tentative' });
  await create({ title: 'Race', tags: ['sport'] });
  expect(await titles(app.routes.eventsPath({ tag: ['music', 'talk'] }))).toEqual(['Concert', 'Lecture']);
  expect(await titles('/events/upcoming?tag=sport&tag[]=talk&status[]=confirmed')).toEqual(['Race']);
  expect((await get('/widgets/show?tag[]=talk')).body.trim()).toBe('<h1></h1><h4>Lecture</h4>');
});
