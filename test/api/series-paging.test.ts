import fc from 'fast-check';
import { expect, it } from 'vitest';
import { formatDate } from '../../src/lib/time/wall-clock.js';
import type { EventRecord } from '../../src/model/event.js';
import { linkOf, testApp } from '../support/app.js';
import { runs } from '../support/runs.js';
import { anyDate, anyEvent, HORIZON, type Occurrence } from './series-model.js';
import { CHOIR, everyPage } from './series-support.js';

const anyQuery = fc.record(
  {
    limit: fc.constantFrom('1', '3', '7', '50'),
    /** Stands in for `from` where that is left out. */
    now: fc.tuple(anyDate, fc.constantFrom('00:00', '01:30', '19:00')).map(([date, time]) => `${date}T${time}:00Z`),
    days: fc.tuple(anyDate, anyDate).map((dates) => dates.sort()),
    hasFrom: fc.boolean(),
    filter: fc.constantFrom('', '', 'q=mark', 'tag=free', 'status=confirmed'),
  },
  { noNullPrototype: true },
);

const FILTERS: Record<string, (occurrence: Occurrence) => boolean> = {
  'q=mark': ({ title }) => title === 'Market',
  'tag=free': ({ tags }) => tags.includes('free'),
  'status=confirmed': ({ status }) => status === 'confirmed',
};

function served({ id, original_date = '1970-01-01', date, title, starts_at }: EventRecord): unknown[] {
  return [id, original_date, date, title, starts_at === null ? expect.any(Number) : Date.parse(starts_at) / 1000];
}

it('pages through exactly the occurrences that trying every day finds', async () => {
  const api = await testApp();
  const samples = fc.array(anyEvent, { minLength: 1, maxLength: 8 });
  await fc.assert(
    fc.asyncProperty(samples, fc.array(anyQuery, { minLength: 4, maxLength: 4 }), async (events, queries) => {
      for (const { id } of await everyPage(api, '/events')) await api.send('DELETE', `/events/${id}`);
      const all: Occurrence[] = [];
      for (const { body, occurrences } of events) {
        const { id } = await api.create(body);
        all.push(...occurrences.map((occurrence) => ({ ...occurrence, id })));
      }
      all.sort((a, b) => a.start - b.start || a.id - b.id || a.original - b.original);

      // In the order of their clocks, since a cached answer does not expect time to go back.
      for (const { limit, now, days, hasFrom, filter } of queries.toSorted((a, b) => a.now.localeCompare(b.now))) {
        const [from = '', to = HORIZON] = days;
        api.setNow(now);
        const range = `limit=${limit}&to=${to}${hasFrom ? `&from=${from}` : ''}`;
        const begun = all.filter(({ firstDate }) => firstDate <= to);
        const wanted = begun
          .filter(({ lastDate, end }) => (hasFrom ? lastDate >= from : end > Date.parse(now) / 1000))
          .filter(FILTERS[filter] ?? (() => true))
          .map(({ id, original, firstDate, title, start }) => [id, formatDate(original), firstDate, title, start]);
        expect(wanted).toEqual((await everyPage(api, `/events/upcoming?${range}&${filter}`)).map(served));

        const stored = await everyPage(api, `/events?${range}`);
        const ids = new Set(begun.filter(({ lastDate }) => !hasFrom || lastDate >= from).map(({ id }) => id));
        expect(stored.map(({ id }) => id).sort()).toEqual([...ids].sort());
        expect(stored.map(({ date }) => date)).toEqual(stored.map(({ date }) => date).sort());
      }
    }),
    runs(40),
  );
});

it('neither repeats nor skips an occurrence when earlier ones change between pages', async () => {
  const { create, get, send } = await testApp({ now: '2027-04-01T00:00:00Z' });
  await create({ ...CHOIR, recurrence: 'FREQ=WEEKLY' });
  const next = linkOf(await get('/events/upcoming?limit=2'), 'next') ?? '';
  await send('DELETE', '/events/1/occurrences/2027-04-30');
  for (const date of ['2027-04-02', '2027-04-03']) await create({ title: 'Fair', date });
  expect((await get(next)).json()).toMatchObject([{ date: '2027-05-07' }, { date: '2027-05-14' }]);
});
