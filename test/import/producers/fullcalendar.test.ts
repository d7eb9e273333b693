import { expect, it } from 'vitest';
import { take } from './support.js';

const FAIR = { title: 'Fair', start: '2027-04-23', end: '2027-04-25' };

it('takes the end as exclusive only where some item has a mark', () => {
  expect(take([FAIR, { ...FAIR, color: 'red', groupId: 1, seats: 9 }]).times[0]).toBe('2027-04-23 to 2027-04-25');
  expect(take([FAIR, { ...FAIR, title: 'B', allDay: true }]).times).toEqual(Array(2).fill('2027-04-23 to 2027-04-24'));
});

it("leaves alone another program's list that has an allDay", () => {
  const { events } = take([{ title: 'A', date: '2027-04-23', startTime: '19:00', endTime: '21:00', allDay: false }]);
  expect(events).toMatchObject([{ start_time: '19:00', end_time: '21:00', recurrence: null }]);
});

it.each([
  [
    { daysOfWeek: ['2', 4], startTime: '18:00', endTime: '19:30:00', startRecur: '2027-04-02', endRecur: '2027-04-29' },
    '2027-04-06 18:00 to 2027-04-06 19:30',
    { recurrence: 'FREQ=WEEKLY;BYDAY=TU,TH;UNTIL=20270428' },
  ],
  [{ daysOfWeek: [0] }, '2027-01-03', { recurrence: 'FREQ=WEEKLY;BYDAY=SU' }],
  [
    {
      rrule: { freq: 'weekly', byweekday: ['mo', 4], dtstart: '2027-04-20T10:30:00', count: 3 },
      duration: '02:00',
      exdate: ['2027-04-26T10:30:00'],
    },
    '2027-04-23 10:30 to 2027-04-23 12:30',
    { recurrence: 'FREQ=WEEKLY;COUNT=3;BYDAY=MO,FR', removed_dates: ['2027-04-26'] },
  ],
  [
    { rrule: 'DTSTART:20270423T103000Z\nRRULE:FREQ=DAILY;COUNT=2', duration: { minutes: 45 } },
    '2027-04-23 10:30 to 2027-04-23 11:15',
    { recurrence: 'FREQ=DAILY;COUNT=2', time_zone: 'UTC' },
  ],
  [
    { rrule: { freq: 1, dtstart: '2027-04-23' }, duration: { days: 2 } },
    '2027-04-23 to 2027-04-24',
    { recurrence: 'FREQ=MONTHLY' },
  ],
  [
    { start: '2027-04-23T10:00', allDay: false, rrule: 'FREQ=WEEKLY' },
    '2027-04-23 10:00',
    { recurrence: 'FREQ=WEEKLY' },
  ],
])('reads the series %j', (timing, first, fields) => {
  expect(take([{ title: 'Yoga', ...timing }])).toMatchObject({ times: [first], events: [fields], warnings: [] });
});

it('reads extendedProps as the keys of the event', () => {
  const extendedProps = { location: 'Hall', description: 'Stalls', speaker: 'Jo' };
  expect(take([{ ...FAIR, extendedProps }], 'extendedProps.speaker=extras.speaker').events).toMatchObject([
    { location: 'Hall', description: 'Stalls', extras: { speaker: 'Jo' } },
  ]);
});

it.each([{ display: 'none' }, { display: 'background' }, { extendedProps: { private: true } }])(
  'withholds an event with %o',
  (change) =>
    expect(take([{ ...FAIR, ...change }])).toMatchObject({ events: [], skipped: [{ trace: { isPrivate: true } }] }),
);

it('knows an event by its id, though other files and other dates have that number too', () => {
  const uids = (...events) =>
    take(events.map((event) => ({ ...FAIR, id: 1, allDay: true, ...event }))).events.map(({ uid }) => uid);
  expect(uids({ start: '2027-04-24' })).toEqual(uids({}));
  expect(new Set(uids({}, { title: 'Other' }, { start: '2027-04-24' })).size).toBe(3);
});

it.each([
  { extendedProps: { time: '18:00', date: 'Friday', timezone: '?', uid: 7 } },
  { time: 'evening' },
  { end: '2027-04-23T18:00' },
  { end: '0000-00-00 00:00:00' },
])('keeps to its own start beside %j', (more) => {
  const { events, times } = take([{ title: 'A', start: '2027-04-23T19:00', allDay: false, location: 'Hall', ...more }]);
  expect(times).toEqual(['2027-04-23 19:00']);
  expect(events).toMatchObject([{ location: 'Hall', uid: expect.stringContaining('@handbill') }]);
});
