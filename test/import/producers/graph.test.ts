import { expect, it } from 'vitest';
import { take } from './support.js';

const utc = (time) => ({ dateTime: `2027-${time}:00.0000000`, timeZone: 'UTC' });
const TALK = {
  id: 'm',
  iCalUId: '0400AB',
  subject: 'Talk',
  sensitivity: 'normal',
  originalStartTimeZone: 'Pacific Standard Time',
  start: utc('03-03T03:00'),
  end: utc('03-03T04:00'),
};
const series = (pattern, range = { type: 'noEnd', endDate: '0001-01-01', numberOfOccurrences: 0 }) => ({
  ...TALK,
  type: 'seriesMaster',
  recurrence: { pattern: { interval: 1, month: 0, dayOfMonth: 0, index: 'first', ...pattern }, range },
});
const WEEKLY = series({ type: 'weekly', daysOfWeek: ['tuesday'] }, { type: 'endDate', endDate: '2027-03-30' });

it('puts an event on the clock that it was made on, with its wording', () => {
  const { events, times, warnings } = take({
    value: [
      {
        ...TALK,
        isCancelled: true,
        hideAttendees: true,
        categories: ['Talks, free'],
        body: { contentType: 'html', content: '<html><body><p>At <b>7</b></p></body></html>' },
        location: { displayName: 'Hall', address: { street: '1 High St', city: 'Exton' } },
        organizer: { emailAddress: { name: 'Jo', address: 'jo@example.org' } },
      },
    ],
  });
  expect(times).toEqual(['2027-03-02 19:00 to 2027-03-02 20:00']);
  expect(events).toMatchObject([
    {
      uid: '0400AB',
      time_zone: 'America/Los_Angeles',
      status: 'cancelled',
      tags: ['Talks, free'],
      description: 'At 7',
      address: '1 High St, Exton',
      organizer: 'Jo',
    },
  ]);
  expect(warnings).toEqual([]);
});

it('keeps whole days on their dates', () => {
  const { times } = take({ ...TALK, isAllDay: true, start: utc('04-23T00:00'), end: utc('04-25T00:00') });
  expect(times).toEqual(['2027-04-23 to 2027-04-24']);
});

it.each([
  [{ type: 'daily', interval: 3 }, 'FREQ=DAILY;INTERVAL=3', '03-02'],
  [
    { type: 'weekly', interval: 2, daysOfWeek: ['tuesday', 'sunday'] },
    'FREQ=WEEKLY;INTERVAL=2;BYDAY=TU,SU;WKST=SU',
    '03-02',
  ],
  [{ type: 'absoluteMonthly', dayOfMonth: 30 }, 'FREQ=MONTHLY;BYMONTHDAY=28,29,30;BYSETPOS=-1', '03-30'],
  [{ type: 'relativeMonthly', daysOfWeek: ['friday'], index: 'last' }, 'FREQ=MONTHLY;BYDAY=-1FR', '03-26'],
  [{ type: 'absoluteYearly', month: 3, dayOfMonth: 2 }, 'FREQ=YEARLY;BYMONTH=3;BYMONTHDAY=2', '03-02'],
  [
    { type: 'relativeYearly', month: 4, daysOfWeek: ['saturday', 'sunday'] },
    'FREQ=YEARLY;BYMONTH=4;BYDAY=SA,SU;BYSETPOS=1',
    '04-03',
  ],
])('reads the pattern %o', (pattern, recurrence, day) => {
  expect(take(series(pattern)).events).toMatchObject([{ recurrence, date: `2027-${day}`, end_time: '20:00' }]);
});

it('joins exceptions and cancelled occurrences, and drops occurrences that repeat the series', () => {
  const of = { seriesMasterId: 'm', end: undefined };
  const { events, skipped } = take([
    { id: 'o', type: 'occurrence', start: TALK.start, ...of },
    { ...TALK, id: 'x', type: 'exception', originalStart: '2027-03-17T02:00:00Z', start: utc('03-18T02:00'), ...of },
    {
      ...WEEKLY,
      cancelledOccurrences: ['OID.m.2027-03-09'],
      exceptionOccurrences: [{ subject: 'Quiz', occurrenceId: 'OID.m.2027-03-23', start: utc('03-24T02:00') }],
    },
  ]);
  expect(events).toMatchObject([
    {
      recurrence: 'FREQ=WEEKLY;BYDAY=TU;UNTIL=20270330',
      removed_dates: ['2027-03-09'],
      overrides: [
        { original_date: '2027-03-16', date: '2027-03-17' },
        { original_date: '2027-03-23', title: 'Quiz' },
      ],
    },
  ]);
  expect(skipped).toEqual([]);
});

it.each([{ sensitivity: 'personal' }, { isDraft: true }, { '@removed': { reason: 'deleted' } }])(
  'withholds an event with %o',
  (change) => {
    expect(take([{ ...TALK, ...change }])).toMatchObject({
      events: [],
      skipped: [{ trace: { isPrivate: true, uid: '0400AB' } }],
    });
  },
);

it('says which event it could not read', () => {
  const { skipped } = take([series({ type: 'lunar' })]);
  expect(skipped).toMatchObject([{ cause: expect.stringContaining('"lunar"'), trace: { uid: '0400AB' } }]);
  expect(skipped[0].trace.isPrivate).toBeFalsy();
});
