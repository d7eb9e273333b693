import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createCalendar } from '../../src/calendars/editor.js';
import { createEvent } from '../../src/events/editor.js';
import { place } from '../../src/events/placement.js';
import { cursorAt, readQuery } from '../../src/events/query.js';
import { addressOf, suggestionsFor } from '../../src/events/suggestions.js';
import { OPERATOR, VISITOR } from '../../src/model/asker.js';
import { countPending } from '../../src/store/events/lookup.js';
import { catalogueOn } from '../store/support.js';

const CALENDARS = ['main', 'music', 'talks'];
const MUSICIAN = { calendars: ['music'] };

/** Its clock stands at 09:00 UTC on 15 January 2027. */
async function stocked(bodies) {
  const catalogue = await catalogueOn();
  const stamp = catalogue.documents.stamp(catalogue.now());
  const events = await catalogue.write(OPERATOR, async (writer) => {
    for (const slug of CALENDARS.slice(1)) await createCalendar(writer, { slug });
    const made = bodies.map((body, n) => ({
      ...catalogue.validator.whole({ title: 'Event', calendar: 'main', ...body }).event,
      ...{ id: writer.ids.take(), uid: `uid-${n}`, created_at: stamp, updated_at: stamp },
    }));
    await writer.insert(made.map((event) => catalogue.documents.row(event, 0)));
    return made;
  });
  return { catalogue, events };
}

async function allPages(catalogue, list, query, asker) {
  const events = [];
  for (let after: unknown; ; ) {
    const page = await catalogue.lists[list]({ ...query, ...readQuery({ after }), limit: query.limit }, asker);
    events.push(...page.events);
    if (page.next === undefined) return events;
    expect(page.events).toHaveLength(query.limit);
    after = cursorAt(page.next);
  }
}

test('the past has what is over, by the instant of its start', async () => {
  const weekly = { date: '2027-01-01', start_time: '10:00' };
  const today = { date: '2027-01-15', start_time: '08:00' };
  const { catalogue } = await stocked([
    { title: 'just over', ...today, end_time: '09:00' },
    { title: 'under way', ...today, end_time: '09:01' },
    { title: 'Sydney', date: '2027-01-15', start_time: '17:00', end_time: '18:00', time_zone: 'Australia/Sydney' },
    { title: 'still the 14th in Honolulu', date: '2027-01-14', time_zone: 'Pacific/Honolulu' },
    { title: 'yesterday', date: '2027-01-14' },
    { title: 'undated' },
    { title: 'draft', date: '2027-01-02', visibility: 'draft' },
    { title: 'finished', ...weekly, recurrence: 'FREQ=WEEKLY;COUNT=2' },
    { title: 'cut short', ...weekly, recurrence: 'FREQ=WEEKLY;COUNT=3', removed_dates: ['2027-01-15T10:00'] },
    { title: 'endless', ...weekly, recurrence: 'FREQ=WEEKLY' },
    ...Array(30).fill({ title: 'running', ...weekly, recurrence: 'FREQ=WEEKLY;COUNT=3' }),
  ]);
  for (const query of [{ limit: 1 }, { limit: 50 }, { limit: 2, calendar: ['main'] }]) {
    const titles = (await allPages(catalogue, 'past', query, OPERATOR)).map(({ title }) => title);
    expect(titles).toEqual(['just over', 'Sydney', 'yesterday', 'cut short', 'finished']);
  }
  await expect(catalogue.lists.past({ calendar: ['nope'] }, OPERATOR)).rejects.toThrow();
});

test('the pages of each tab have no gap and no repeat', async () => {
  // Enough for each engine to take each of its ways to a word, and crowded, so that starts tie.
  const anyBody = fc.record({
    date: fc.constantFrom('2026-03-01', '2026-12-01', '2026-12-02', '2027-01-14', '2027-01-15', '2027-02-01'),
    start_time: fc.constantFrom(null, '00:00', '08:00', '08:01', '23:00'),
    time_zone: fc.constantFrom('UTC', 'Pacific/Kiritimati', 'America/New_York'),
    calendar: fc.constantFrom(...Array(20).fill('main'), 'music', 'music', 'music', 'talks'),
    visibility: fc.constantFrom('public', 'public', 'public', 'draft', 'draft', 'draft', 'pending'),
    title: fc.constantFrom('jazz night', 'jam night', 'poetry'),
  });
  const bodies = fc.sample(anyBody, 1500).map((body, n) => ({
    ...body,
    title: n % 150 === 0 ? `${body.title} zither` : body.title,
    recurrence: body.date < '2027' && n % 5 === 0 ? 'FREQ=DAILY;COUNT=2' : null,
  }));
  const { catalogue, events } = await stocked(bodies);
  const placed = events.map((event) => ({ ...event, ...place(event) }));
  const anyCase = fc.record({
    tab: fc.constantFrom('past', 'past', 'draft', 'pending'),
    q: fc.constantFrom(undefined, 'ja', 'night jazz', 'zither', 'none'),
    calendar: fc.subarray(CALENDARS),
    asker: fc.constantFrom(OPERATOR, OPERATOR, MUSICIAN, VISITOR),
    limit: fc.constantFrom(7, 60),
  });
  let found = 0;
  const agrees = fc.asyncProperty(anyCase, async ({ tab, q, calendar, asker, limit }) => {
    const matching = placed
      .filter((event) => calendar.length === 0 || calendar.includes(event.calendar))
      .filter(({ title }) => q?.split(' ').every((word) => ` ${title}`.includes(` ${word}`)) ?? true);
    const expected =
      tab === 'past'
        ? matching
            .filter(({ visibility, end }) => visibility === 'public' && end <= catalogue.now())
            .sort((a, b) => b.start - a.start || b.id - a.id)
        : matching
            .filter((event) => event.visibility === tab && (asker.calendars ?? CALENDARS).includes(event.calendar))
            .sort((a, b) => a.localStart - b.localStart || a.id - b.id);
    const query = { q, calendar, limit, ...(tab !== 'past' && { visibility: [tab] }) };
    const listed = await allPages(catalogue, tab === 'past' ? 'past' : 'stored', query, asker);
    expect(listed.map(({ id }) => id)).toEqual(expected.map(({ id }) => id));
    found += listed.length;
  });
  await fc.assert(agrees, { numRuns: 80 });
  expect(found).toBeGreaterThan(500);
});

test('pending events are counted only in calendars that the asker may edit', async () => {
  const { catalogue } = await stocked([
    ...['main', 'music', 'music'].map((calendar) => ({ calendar, visibility: 'pending' })),
    ...['public', 'draft', 'withdrawn'].map((visibility) => ({ calendar: 'music', visibility })),
  ]);
  const cases = [[OPERATOR], [OPERATOR, 'main'], [MUSICIAN], [MUSICIAN, 'music'], [MUSICIAN, 'main'], [VISITOR]];
  const counts = cases.map(([asker, calendar]) => countPending(catalogue.database.read, asker, calendar));
  expect(await Promise.all(counts)).toEqual([3, 1, 2, 2, 0, 0]);
});

test("suggestions come from public events and the asker's drafts only", async () => {
  const hidden = (visibility, calendar) => [
    { visibility, calendar, location: `Secret ${visibility}`, address: 'Secret', tags: ['secret'] },
    { visibility, calendar, location: 'CAFE ZURICH', address: 'Secret', date: '2028-01-01' },
  ];
  const { catalogue } = await stocked([
    { location: 'cafe zurich', address: '1 Old St', date: '2026-01-01', tags: ['free'] },
    { location: 'Cafe Zurich', address: '2 New St', date: '2026-02-01', tags: ['Free'] },
    { location: 'Café Zürich', address: ' ', date: '2026-03-01', extras: { address: 'Elsewhere' } },
    { location: 'Studio', calendar: 'music', visibility: 'draft', tags: ['jazz'] },
    { address: 'No place' },
    ...hidden('pending', 'music'),
    ...hidden('withdrawn', 'music'),
    ...hidden('draft', 'talks'),
  ]);
  const cafe = { name: 'Café Zürich', address: '2 New St' };
  const studio = { name: 'Studio', address: null };
  expect(await suggestionsFor(catalogue, MUSICIAN)).toEqual({ places: [studio, cafe], tags: ['Free', 'jazz'] });
  expect(await suggestionsFor(catalogue, VISITOR)).toEqual({ places: [cafe], tags: ['Free'] });
  expect(await addressOf(catalogue, MUSICIAN, ' CAFÉ zurich ')).toBe('2 New St');
  for (const other of ['cafe', '', 'Studio', 'Secret pending', 'Secret withdrawn', 'Secret draft', "%'\0"])
    expect(await addressOf(catalogue, MUSICIAN, other)).toBeNull();
  expect(await addressOf(catalogue, OPERATOR, 'Secret draft')).toBe('Secret');
});

test('a place that is not among the suggestions still has its address', async () => {
  const long = 'Long '.repeat(50);
  const { catalogue } = await stocked([
    { location: 'Zoo', address: '1 Park Rd' },
    ...['a', 'b'].map((end) => ({ location: long + end, address: end })),
    ...Array.from({ length: 250 }, (_, n) => ({ location: `Room ${n}`, tags: [`tag ${n}`] })),
  ]);
  await createEvent(catalogue, { title: 'Latest', location: 'Yard' }, OPERATOR);
  const { places, tags } = await suggestionsFor(catalogue, OPERATOR);
  expect([places.length, tags.length, places[0].name, tags[0]]).toEqual([200, 100, 'Yard', 'tag 249']);
  expect(places.map(({ name }) => name)).not.toContain('Zoo');
  expect(await addressOf(catalogue, OPERATOR, 'zoo')).toBe('1 Park Rd');
  expect(await addressOf(catalogue, OPERATOR, `${long}a`)).toBe('a');
});
