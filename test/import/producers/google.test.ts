import { expect, it } from 'vitest';
import { take } from './support.js';

const at = (day, time = '19:00') => ({ dateTime: `2027-05-${day}T${time}:00+02:00`, timeZone: 'Europe/Berlin' });
const list = (...items) => ({ kind: 'calendar#events', summary: 'Club', timeZone: 'Europe/Lisbon', items });
const FAIR = { id: 'f', summary: 'Fair', start: { date: '2027-04-23' }, end: { date: '2027-04-24' } };
const CHOIR = {
  id: 'a',
  iCalUID: 'a@example.org',
  summary: 'Choir',
  start: at('05'),
  recurrence: ['RRULE:FREQ=WEEKLY;COUNT=4'],
};
const instance = (day, more) => ({ id: `a_${day}`, recurringEventId: 'a', originalStartTime: at(day), ...more });
const MOVED = instance('19', { iCalUID: 'a@example.org', summary: 'Choir', location: 'Annexe', start: at('20') });

it.each([[list(FAIR)], [[FAIR]], [FAIR]])('ends a whole day before the end that is given', (document) => {
  expect(take(document)).toMatchObject({ times: ['2027-04-23'], warnings: [] });
});

it("takes the event's zone, or else the list's", () => {
  const start = { dateTime: '2027-05-05T19:00:00', timeZone: 'America/New_York' };
  const end = { dateTime: '2027-05-05T19:00:00', timeZone: 'America/Los_Angeles' };
  const { times } = take(
    list({ summary: 'A', start, end }, { summary: 'B', start: { dateTime: '2027-05-05T18:00:00Z' } }),
  );
  expect(times).toEqual(['2027-05-05 19:00 to 2027-05-05 22:00', '2027-05-05 19:00']);
});

it('joins exceptions to their series in any order, and says what release 1 called them', () => {
  const { events, candidates, skipped } = take(list(MOVED, instance('12', { status: 'cancelled' }), CHOIR));
  expect(events).toMatchObject([
    {
      uid: 'a@example.org',
      removed_dates: ['2027-05-12'],
      overrides: [{ original_date: '2027-05-19', date: '2027-05-20', location: 'Annexe' }],
    },
  ]);
  expect(candidates[0].formerUid).toBe('dc62cd676c43b03bb3ae970d5dc8e7d9@handbill');
  expect(candidates[0].partUids).toContainEqual(expect.stringMatching(/@handbill$/));
  expect(skipped).toEqual([]);
});

it('reads added and removed dates', () => {
  const recurrence = ['EXDATE;TZID=Europe/Berlin:20270512T190000', 'RDATE:20270601T170000Z', ...CHOIR.recurrence];
  expect(take({ ...CHOIR, recurrence }).events).toMatchObject([
    { removed_dates: ['2027-05-12'], added_dates: ['2027-06-01'] },
  ]);
});

it('removes a private occurrence, without pointing at its series', () => {
  const { events, skipped } = take(list(CHOIR, { ...MOVED, summary: 'Secret', visibility: 'private' }));
  expect(events).toMatchObject([{ removed_dates: ['2027-05-19'], overrides: [] }]);
  expect(skipped).toMatchObject([{ trace: { isPrivate: true, uid: 'a_19@google.com' } }]);
  expect(JSON.stringify(skipped)).not.toContain('Secret');
});

it('publishes no exception of a private series', () => {
  const { events, skipped } = take(list(MOVED, { ...CHOIR, visibility: 'confidential' }));
  expect(events).toEqual([]);
  expect(skipped.map(({ trace }) => trace.isPrivate)).toEqual([true, true]);
});

it('keeps apart the instances that come without their series', () => {
  const { events } = take(list(MOVED, { ...MOVED, ...instance('26'), start: at('26') }));
  expect(events.map(({ uid }) => uid)).toEqual(['a_19@google.com', 'a_26@google.com']);
});

it.each([
  { status: 'cancelled', summary: undefined, start: undefined, end: undefined },
  { visibility: 'private' },
  { eventType: 'workingLocation' },
  { eventType: 'fromGmail' },
  { summary: undefined },
  { private: true },
])('withholds an event with %o', (change) => {
  const { events, skipped } = take(list({ ...FAIR, ...change }));
  expect(events).toEqual([]);
  expect(skipped).toMatchObject([{ weight: 'slight', trace: { isPrivate: true, uid: 'f@google.com' } }]);
});

it('keeps the wording, and nothing about people', () => {
  const { events, warnings } = take({
    ...FAIR,
    visibility: 'default',
    description: 'Doors at <b>7</b>\nFree',
    organizer: { email: 'jo@example.org', displayName: 'The Larks' },
    attendees: [{ email: 'al@example.org', displayName: 'Al' }],
    guestsCanSeeOtherGuests: false,
    extendedProperties: { private: {} },
  });
  expect(events).toMatchObject([{ description: 'Doors at 7\nFree', organizer: 'The Larks' }]);
  expect(JSON.stringify([events, warnings])).not.toMatch(/example\.org|attendees/);
});

it("follows the user's map", () => {
  const event = { ...FAIR, colorId: '5', description: 'Notes', location: 'Room 2' };
  const { events, candidates } = take(
    list(event),
    'colorId=extras.color,location=extras.room,description=title,id=uid',
  );
  expect(events).toMatchObject([{ title: 'Notes', uid: 'f', location: null, extras: { color: '5', room: 'Room 2' } }]);
  expect(candidates[0].fields).not.toHaveProperty('description');
  expect(take(list(FAIR), 'start.date=date,end.date=end_date').times).toEqual(['2027-04-23']);
  expect(() => take(list(FAIR), 'title=ignore')).toThrow('does not have');
});
