import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createCalendar } from '../../src/calendars/editor.js';
import { DAY, HOUR, startOfDay, wallTime } from '../../src/lib/time/wall-clock.js';
import { OPERATOR } from '../../src/model/asker.js';
import { listEvents } from '../../src/store/events/listing.js';
import { writeEvents } from '../../src/store/events/writer.js';
import { opened } from './support.js';

const BASE = wallTime('2027-04-23');
/** So many begin with `w` that SQLite searches them as a prefix, and not one by one. */
const WORDS = ['jazz', 'jam', 'c++', 'c#', 'c', 'зал', '夜', ...Array.from({ length: 30 }, (_, n) => `w${n}`)];
const TAGS = ['§music', '§mus', '§kids'];
const STATUSES = ['confirmed', 'tentative', 'cancelled'];

const CALENDARS = ['main', 'music', 'talks'];

const often = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 3 });
const seldom = (arbitrary, otherwise) => fc.oneof({ arbitrary: fc.constant(otherwise), weight: 3 }, arbitrary);
const within = (days) => fc.integer({ min: -days, max: days }).map((day) => BASE + day * DAY);
/** Times crowd together, so that there are ties, and events on either side of each edge. */
const moment = fc
  .tuple(fc.oneof(within(3), within(3), within(500)), fc.constantFrom(0, 1, 59, 60, 12 * HOUR, DAY - 1))
  .map(([day, time]) => day + time);

const anyRow = fc
  .record({
    local_start: moment,
    offset: fc.constantFrom(-12, -5, 0, 0, 5.75, 14).map((hours) => hours * HOUR),
    length: fc.constantFrom(0, 1, HOUR, DAY, DAY + 1, 4 * DAY, 17 * DAY, 700 * DAY),
    series: seldom(fc.constant(1), 0),
    status: fc.constantFrom(...STATUSES),
    place: fc.constantFrom('', 'harbour hall', 'hall 100%', 'a_b', `${'long '.repeat(900)}hall`),
    calendar: fc.constantFrom(...CALENDARS),
    visibility: seldom(fc.constantFrom('draft', 'withdrawn'), 'public'),
    words: fc.subarray([...WORDS.slice(0, 7), ...TAGS]),
    rare: fc.constantFrom(...WORDS.slice(7)),
  })
  .map(({ offset, length, words, rare, ...row }) => ({
    ...row,
    start_at: row.local_start - offset,
    end_at: row.local_start - offset + length,
    last_day: startOfDay(row.local_start + Math.max(0, length - 1)),
    words: [...words, rare],
    terms: ` ${[...words, rare].join(' ')} `,
  }));

const anyListing = fc.record({
  order: fc.constantFrom('date', 'start'),
  since: often(fc.oneof(fc.record({ instant: moment }), fc.record({ day: within(4) }))),
  untilDay: seldom(within(5), undefined),
  limit: fc.constantFrom(1, 3, 10, 500),
  filter: fc.record({
    asker: fc.record({ calendars: fc.option(fc.subarray(CALENDARS)) }),
    visibilities: seldom(fc.subarray(['public', 'draft', 'withdrawn'], { minLength: 1 }), ['public']),
    calendars: seldom(fc.subarray(CALENDARS), []),
    words: seldom(fc.subarray(['ja', 'jazz', 'c', 'c+', 'за', '夜', 'w', 'w1', 'none'], { maxLength: 2 }), []),
    tags: seldom(fc.subarray(TAGS), []),
    place: seldom(fc.constantFrom('hall', '%', '_', 'r h'), undefined),
    statuses: seldom(fc.subarray(STATUSES), []),
  }),
});

function byBruteForce(rows, { order, since, untilDay, filter }) {
  const position = order === 'date' ? 'local_start' : 'start_at';
  return rows
    .filter((row) => order === 'date' || row.series === 0)
    .filter((row) => since === undefined || ('day' in since ? row.last_day >= since.day : row.end_at > since.instant))
    .filter((row) => untilDay === undefined || startOfDay(row.local_start) <= untilDay)
    .filter((row) => filter.words.every((start) => row.words.some((word) => word.startsWith(start))))
    .filter((row) => filter.tags.length === 0 || filter.tags.some((tag) => row.words.includes(tag)))
    .filter((row) => row.place.includes(filter.place ?? ''))
    .filter((row) => filter.statuses.length === 0 || filter.statuses.includes(row.status))
    .filter((row) => filter.visibilities.includes(row.visibility))
    .filter((row) => row.visibility === 'public' || (filter.asker.calendars ?? CALENDARS).includes(row.calendar))
    .filter((row) => filter.calendars.length === 0 || filter.calendars.includes(row.calendar))
    .sort((a, b) => a[position] - b[position] || a.id - b.id)
    .map(({ id }) => id);
}

async function pageByPage(database, listing) {
  const ids = [];
  for (let after: unknown; ; ) {
    const page = await listEvents(database, { ...listing, after });
    expect(page.length).toBeLessThanOrEqual(listing.limit);
    ids.push(...page.map(({ document }) => Number(document)));
    if (page.length < listing.limit) return ids;
    after = { position: page.at(-1).position, id: ids.at(-1) };
  }
}

test('the pages of any listing hold what a filter over all rows finds, also after changes', async () => {
  const database = await opened();
  const drafts = fc.sample(anyRow, 200);
  const rowOf = (draft, id) => ({ ...draft, id, uid: `uid-${id}`, sequence: 0, document: String(id), images: [] });
  const { result: first } = await writeEvents(database, OPERATOR, async (writer) => {
    for (const slug of CALENDARS.slice(1)) await createCalendar(writer, { slug });
    const rows = drafts.slice(0, 150).map((draft) => rowOf(draft, writer.ids.take()));
    await writer.insert(rows);
    return rows;
  });
  const changed = drafts.slice(150).map((draft, n) => rowOf(draft, first[n].id));
  await writeEvents(database, OPERATOR, async (writer) => {
    await writer.update(changed.map((row, n) => ({ stored: first[n], row })));
    await writer.delete(first.slice(changed.length, 70));
  });
  const rows = [...changed, ...first.slice(70)];

  let found = 0;
  const agrees = fc.asyncProperty(anyListing, async (listing) => {
    const expected = byBruteForce(rows, listing);
    found += expected.length;
    expect(await pageByPage(database, listing)).toEqual(expected);
  });
  await fc.assert(agrees, { numRuns: 500 });
  expect(found).toBeGreaterThan(3000);
});
