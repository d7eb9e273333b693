import fc from 'fast-check';
import { expect, it } from 'vitest';
import { writeCalendar } from '../../src/formats/ical/index.js';
import { seriesUid } from '../../src/formats/ical/seal.js';
import { DAY, formatDate, wallTime } from '../../src/lib/time/wall-clock.js';
import type { EventRecord } from '../../src/model/event.js';
import { CHOIR, everyPage, importCalendar } from '../api/series-support.js';
import { inIcalJs } from '../formats/ical/ical-js.js';
import { anySeries, KINDS, occurrencesOf, UNTIL } from '../formats/ical/series-samples.js';
import { archived } from '../formats/ical/support.js';
import { testApp } from '../support/app.js';
import { runPython } from './ical-python.js';

const ALL_DAY = { start_time: null, end_time: null };
const ZONES = ['Europe/Berlin', 'America/New_York', 'Australia/Sydney', 'Australia/Lord_Howe', 'Asia/Kolkata', 'UTC'];
const EVENTS = [
  { recurrence: null, title: `Bread, salt; and ${'crème brûlée 🏮 '.repeat(9)}tea` },
  { recurrence: null, end_time: '01:00', end_date: '2027-04-24' },
  { recurrence: null, end_time: '19:00' },
  { recurrence: null, ...ALL_DAY, end_date: '2027-04-25' },
  { recurrence: null, added_dates: ['2027-04-01', '2027-12-24T10:00'] },
  { recurrence: 'FREQ=WEEKLY;INTERVAL=2;BYDAY=TU,FR' },
  { recurrence: 'FREQ=DAILY;UNTIL=20270501' },
  { recurrence: 'FREQ=WEEKLY;BYDAY=MO;COUNT=3' },
  { recurrence: 'FREQ=MONTHLY;BYDAY=MO,TU,WE,TH,FR;BYSETPOS=-1', date: '2027-04-30' },
  { recurrence: 'FREQ=MONTHLY', date: '2027-01-31', end_time: null },
  { recurrence: 'FREQ=YEARLY', ...ALL_DAY, date: '2028-02-29' },
  {
    recurrence: 'FREQ=WEEKLY;COUNT=40',
    removed_dates: ['2027-04-23', '2027-11-12'],
    overrides: [
      { original_date: '2027-04-30', date: '2027-05-02', start_time: '10:00', end_time: '11:00' },
      { original_date: '2027-05-07', title: 'Concert' },
      { original_date: '2027-11-19', status: 'cancelled' },
    ],
  },
  {
    recurrence: 'FREQ=WEEKLY;UNTIL=20270601T000000Z',
    ...ALL_DAY,
    removed_dates: ['2027-05-07'],
    overrides: [{ original_date: '2027-04-30', date: '2027-05-01' }],
  },
];

const SERIES = [...KINDS.map(([, fields]) => fields), ...fc.sample(anySeries, 150)];

function asPythonShows({ uid, date, end_date, starts_at, ends_at, title, status }: EventRecord): string[] {
  const utc = (timestamp: string): string => new Date(timestamp).toISOString().replace('.000', '');
  const span =
    starts_at === null
      ? [`${date}`, formatDate(wallTime(`${end_date ?? date}`) + DAY)]
      : [utc(starts_at), utc(ends_at ?? starts_at)];
  return [uid, ...span, title, status.toUpperCase()];
}

it.each(ZONES)('serves a feed in which recurring-ical-events finds the same occurrences in %s', async (time_zone) => {
  const api = await testApp();
  for (const [uid, fields] of EVENTS.entries()) await api.create({ ...CHOIR, time_zone, uid: `${uid}`, ...fields });
  const feed = await (await fetch(`${await api.listen()}/events.ics`)).text();
  const ours = await everyPage(api, '/events/upcoming?from=2027-01-01&to=2032-12-31&limit=1000');
  const theirs = runPython<string[][]>('read_feed.py', { feed, fromYear: 2027, untilYear: 2034 });
  expect(ours.length).toBeGreaterThan(400);
  const inRange = ([, start = '']: string[]): boolean => start < '2032-12-01';
  const bySeries = theirs.map(([uid = '', ...rest]) => [seriesUid(uid) ?? uid, ...rest]);
  expect(bySeries.filter(inRange).sort()).toEqual(ours.map(asPythonShows).filter(inRange).sort());
});

it('writes every kind of series so that recurring-ical-events finds its occurrences', async () => {
  const events = SERIES.map((fields, uid) => archived({ ...fields, uid: `${uid}` }));
  const feed = await writeCalendar(events, { name: 'Hall' });
  const found = runPython<string[][]>('read_feed.py', { feed, fromYear: 2020, untilYear: 2031 });
  for (const event of events) {
    const theirs = found
      .filter(([uid = '', start = '']) => (seriesUid(uid) ?? uid) === event.uid && Date.parse(start) / 1000 < UNTIL)
      .map(([, start = '', , title]) => `${new Date(start).toISOString()} ${title}`);
    expect(theirs.sort(), JSON.stringify(event)).toEqual(occurrencesOf(event));
  }
});

it('writes every kind of series so that ical.js finds its occurrences', async () => {
  for (const event of SERIES.map(archived)) {
    const feed = await writeCalendar([event], { name: 'Hall' });
    expect(inIcalJs(feed), JSON.stringify(event)).toEqual(occurrencesOf(event));
  }
});

it('changes no series by importing its own feed', async () => {
  const api = await testApp();
  for (const fields of SERIES) await api.create({ title: 'Choir', ...fields });
  const report = await importCalendar(api, (await api.get('/events.ics')).body);
  expect(report).toMatchObject({ created: 0, updated: 0, unchanged: SERIES.length, skipped: [], warnings: [] });
});
