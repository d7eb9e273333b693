import { expect, it } from 'vitest';
import { take } from './support.js';

const EVENT = {
  id: 1,
  status: 'publish',
  title: 'Rock &#038; Roll',
  url: 'https://example.org/event/rock/',
  start_date: '2027-04-23 17:00:00',
  timezone: 'America/Detroit',
  venue: { venue: 'Town Hall', address: '1 High St', city: 'Exton', show_map: false },
  categories: [{ name: 'Talks' }],
  tags: [{ name: 'Talks' }, { name: 'Q&amp;A' }],
};

it('reads an event', () => {
  const more = {
    cost: '&#036;5',
    image: { url: 'https://example.org/a.png' },
    organizer: [{ organizer: 'Jo', email: 'jo@example.org' }],
  };
  expect(take({ events: [{ ...EVENT, ...more }], total: 1, total_pages: 1 })).toMatchObject({
    warnings: [],
    events: [
      {
        uid: '1@example.org',
        title: 'Rock & Roll',
        status: 'confirmed',
        start_time: '17:00',
        time_zone: 'America/Detroit',
        location: 'Town Hall',
        address: '1 High St, Exton',
        tags: ['Talks', 'Q&A'],
        price: '$5',
        image_url: 'https://example.org/a.png',
        organizer: 'Jo',
      },
    ],
  });
});

it('takes an empty list or false for no value', () => {
  const { events, warnings } = take({ ...EVENT, venue: [], organizer: [], image: false, hide_from_listings: false });
  expect(events).toMatchObject([{ location: null, organizer: null, image_url: null }]);
  expect(warnings).toEqual([]);
});

it.each([
  [{ all_day: true, start_date: '2027-04-23 00:00:00', end_date: '2027-04-24 23:59:59' }, '2027-04-23 to 2027-04-24'],
  [{ all_day: true, start_date: '2027-04-23 06:00:00', end_date: '2027-04-24 05:59:59' }, '2027-04-23'],
  [{ timezone: 'UTC+5.5', utc_start_date: '2027-04-23 11:30:00' }, '2027-04-23 13:30'],
])('reads the times %o', (change, time) => expect(take({ ...EVENT, ...change }).times).toEqual([time]));

it.each([{ status: 'draft' }, { status: 'future' }, { hide_from_listings: true }])(
  'withholds an event with %o, also under the map that release 1 needed',
  (change) => {
    const { events, skipped } = take([{ ...EVENT, id: 2, ...change }, EVENT], 'status=ignore,venue.venue=location');
    expect(events).toMatchObject([{ uid: '1@example.org', location: 'Town Hall' }]);
    expect(skipped).toMatchObject([{ trace: { isPrivate: true, uid: '2@example.org' } }]);
  },
);

it('takes no id for a name', () => {
  expect(take({ ...EVENT, venue: 55, organizer: [12], categories: [3], tags: [] }).events).toMatchObject([
    { location: null, organizer: null, tags: [] },
  ]);
});
