import { describe, expect, test } from 'vitest';
import { vcalendar } from '../formats/ical/support.js';
import { lines } from '../support/imports.js';
import { on, syncing } from './sync-support.js';

const CHOIR = vcalendar(on('0505', 'Choir', 'RRULE:FREQ=WEEKLY;COUNT=4'));
const saying = (...parts) => parts.map((part) => ({ place: expect.any(String), cause: expect.stringMatching(part) }));

/** Imports the files in turn, and gives the service with the last report. */
async function after(way, ...files) {
  const api = await syncing();
  let report: unknown;
  for (const file of files) report = await api[way](file);
  return { ...api, report };
}

describe.each(['plain', 'sync'])('importing again, %s', (way) => {
  const isSync = way === 'sync';

  test('withdraws what has become private, and only a sync withdraws what is missing', async () => {
    const first = vcalendar(on('0401', 'Talk'), on('0402', 'Party'));
    const { states, ...api } = await after(way, first, vcalendar(on('0402', 'Party', 'CLASS:PRIVATE')));
    expect(await states()).toEqual([isSync ? '1 Talk withdrawn' : '1 Talk', '2 Party withdrawn']);
    await api[way](first);
    expect(await states()).toEqual(['1 Talk', '2 Party']);
  });

  test('withdraws a row that has become private', async () => {
    const sheet = (mark) => lines('Title,Date,Private', 'Talk,2027-04-01,no', `Party,2027-04-02,${mark}`);
    expect(await (await after(way, sheet('no'), sheet('yes'))).states()).toEqual(['1 Talk', '2 Party withdrawn']);
  });

  test('takes an older version, and only a plain import warns of it', async () => {
    const newer = vcalendar(on('0409', 'Quiz', 'SEQUENCE:2', 'STATUS:CANCELLED'));
    const { report, dates } = await after(way, newer, vcalendar(on('0402', 'Quiz', 'SEQUENCE:0')));
    expect([report.warnings, await dates()]).toEqual([
      isSync ? [] : saying(/older version of event 1/),
      ['04-02 19:00'],
    ]);
  });

  test('takes a cancellation for a message about one occurrence', async () => {
    const message = vcalendar('METHOD:CANCEL', on('0512', 'Choir', 'RECURRENCE-ID:20270512T190000Z', 'SEQUENCE:1'));
    const { dates } = await after(way, CHOIR, message, message);
    expect(await dates()).toEqual(['05-05 19:00', '05-12 19:00 cancelled', '05-19 19:00', '05-26 19:00']);
  });

  test.each([
    [
      'uids change',
      vcalendar(on('0423', 'Quiz', 'UID:a'), on('0430', 'Gala', 'UID:b')),
      vcalendar(on('0423', 'Quiz', 'UID:c'), on('0430', 'Gala', 'UID:d')),
    ],
    [
      'a sheet is edited',
      lines('Title,Date,Time', 'Quiz,2027-04-23,19:00', 'Gala,TBA,'),
      lines('Title,Date,Time', 'Quiz,2027-04-23,19:30', 'Gala,2027-04-30,'),
    ],
  ])('makes no twin without naming it when %s', async (_, first, second) => {
    const { report, states } = await after(way, first, second);
    const twins = saying(/twin of event 1, "Quiz".*sync=true/, /twin of event 2, "Gala"/);
    expect(report.warnings).toEqual(isSync ? [] : expect.arrayContaining(twins));
    expect(await states()).toEqual(['1 Quiz', '2 Gala', ...(isSync ? [] : ['3 Quiz', '4 Gala'])]);
  });

  test('loses no edit without naming its event', async () => {
    const { send, dates, ...api } = await after(way, CHOIR);
    await send('PATCH', '/events/1', { status: 'cancelled' });
    await send('DELETE', '/events/1/occurrences/2027-05-12');
    const lost = saying(/edits that were made here to event 1, "Choir" \(status, removed_dates\)/);
    expect((await api[way](CHOIR)).warnings).toEqual(isSync ? [] : lost);
    const kept = ['05', '19', '26'].map((day) => `05-${day} 19:00 cancelled`);
    expect(await dates()).toEqual(isSync ? kept : ['05', '12', '19', '26'].map((day) => `05-${day} 19:00`));
    expect((await api[way](CHOIR)).warnings).toEqual([]);
  });
});

test('a plain import names the event that an unrelated one replaces', async () => {
  const { report } = await after(
    'plain',
    vcalendar(on('0423', 'Choir', 'UID:0')),
    vcalendar(on('0901', 'Chess', 'UID:0')),
  );
  expect(report.warnings).toEqual(saying(/uid of event 1, "Choir", and has replaced it/));
});

test("a plain import takes next month's quiz for no twin of this month's", async () => {
  const { report } = await after(
    'plain',
    lines('Title,Date', 'Quiz,2027-04-23'),
    lines('Title,Date', 'Quiz,2027-05-23'),
  );
  expect(report).toMatchObject({ created: 1, warnings: [] });
});
