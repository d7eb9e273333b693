import { expect, it } from 'vitest';
import { take } from './support.js';

const GIG = { '@type': 'MusicEvent', name: 'Gig', startDate: '2027-04-23T19:00+02:00' };
const node = (more) => ({ '@context': 'https://schema.org', ...more });
const titles = (document) => take(document).events.map(({ title }) => title);

it.each([
  [GIG],
  [[node({ '@type': 'Organization', name: 'Club' }), node({ ...GIG, '@type': ['Product', 'schema:Festival'] })]],
  [node({ '@graph': [{ '@type': 'WebSite', name: 'Town site' }, GIG] })],
  [[node({ '@graph': [GIG] })]],
  [node({ '@type': 'ItemList', name: 'On now', itemListElement: [{ '@type': 'ListItem', position: 1, item: GIG }] })],
  [node({ '@type': 'WebPage', mainEntity: GIG, breadcrumb: [{ '@type': 'ListItem', name: 'Home' }] })],
  [
    node({
      '@graph': [
        { '@type': 'WebPage', mainEntity: { '@id': '#g' } },
        { ...GIG, '@id': '#g' },
      ],
    }),
  ],
  [node({ '@type': 'EventSeries', name: 'Gig', subEvent: [{ ...GIG, name: undefined }] })],
])('finds the event, and nothing else, in %j', (document) => {
  expect(take(document)).toMatchObject({ events: [{ title: 'Gig', start_time: '19:00' }], skipped: [], warnings: [] });
});

it('follows references, and reads the place, the tickets and the picture', () => {
  const address = { '@type': 'PostalAddress', streetAddress: '1 High St', addressLocality: 'Exton' };
  const offer = (price) => ({
    price,
    priceCurrency: 'EUR',
    availability: 'https://schema.org/SoldOut',
    url: 'https://example.org/t',
  });
  const event = {
    ...GIG,
    '@id': 'https://example.org/gig#event',
    name: 'Rock &amp; Roll',
    duration: 'PT1H30M',
    eventStatus: 'https://schema.org/EventCancelled',
    location: [{ '@type': 'VirtualLocation', url: 'https://example.org/live' }, { '@id': '#hall' }],
    image: [{ '@type': 'ImageObject', url: 'https://example.org/a.png', caption: 'A band' }],
    organizer: { name: 'The Larks', email: 'jo@example.org' },
    offers: [offer(8), offer('5')],
    keywords: 'rock, live',
  };
  const hall = { '@type': 'Place', '@id': '#hall', name: 'Hall', address, publicAccess: false };
  expect(take(node({ '@graph': [event, hall] })).events).toMatchObject([
    {
      uid: 'https://example.org/gig#event',
      title: 'Rock & Roll',
      end_time: '20:30',
      status: 'cancelled',
      location: 'Hall',
      address: '1 High St, Exton',
      url: 'https://example.org/live',
      image_url: 'https://example.org/a.png',
      image_alt: 'A band',
      organizer: 'The Larks',
      price: '8 EUR / 5 EUR',
      ticket_url: 'https://example.org/t',
      sold_out: true,
      tags: ['rock', 'live'],
    },
  ]);
});

it('reads a festival to its last day, and its parts, which are as public as it is', () => {
  const festival = node({
    '@type': 'Festival',
    name: 'Fest',
    startDate: '2027-04-23',
    endDate: '2027-04-25',
    location: 'Park',
    subEvent: GIG,
  });
  expect(take(festival).events).toMatchObject([{ end_date: '2027-04-25' }, { title: 'Gig', location: 'Park' }]);
  expect(titles({ ...festival, private: true })).toEqual([]);
});

it('reads schedules', () => {
  const schedule = { startDate: '2027-04-01', endDate: '2027-06-30', startTime: '09:00:00', endTime: '10:00:00' };
  const eventSchedule = [
    { ...schedule, repeatFrequency: 'P1W', byDay: 'https://schema.org/Wednesday', exceptDate: '2027-04-14' },
    { ...schedule, repeatFrequency: 'P1M', byDay: 'Friday', byMonthWeek: 2, scheduleTimezone: 'Europe/London' },
  ];
  const { events } = take(node({ '@type': 'Event', '@id': 'urn:x:1', name: 'Tai chi', eventSchedule }));
  expect(events).toMatchObject([
    {
      date: '2027-04-07',
      end_time: '10:00',
      recurrence: 'FREQ=WEEKLY;BYDAY=WE;UNTIL=20270630',
      removed_dates: ['2027-04-14'],
    },
    { date: '2027-04-09', time_zone: 'Europe/London', recurrence: 'FREQ=MONTHLY;BYDAY=2FR;UNTIL=20270630' },
  ]);
  expect(events[0].uid).not.toBe(events[1].uid);
});

it('does not take a page with no event for an empty calendar', () => {
  expect(take(node({ '@type': 'WebSite', name: 'Town site' }))).toMatchObject({
    events: [],
    skipped: [{ extent: 'part' }],
  });
});

it('ends where events refer to each other', () => {
  const part = (id, other) => ({ ...GIG, name: id, '@id': id, subEvent: { '@id': other } });
  expect(titles(node({ '@graph': [part('a', 'b'), part('b', 'a')] }))).toEqual(['a', 'b']);
});

it('takes no id for a place', () => {
  expect(take({ ...GIG, location: 'https://example.org/#hall' }).events).toMatchObject([{ location: null }]);
});

it('lets a later event settle the order of day and month', () => {
  const on = (startDate) => ({ ...GIG, startDate });
  expect(take([on('03/04/2027'), on('13/04/2027')]).times).toEqual(['2027-04-03', '2027-04-13']);
  expect(() => take([on('03/04/2027')])).toThrow('ambiguous');
});

it('reads whole days and paragraphs as WordPress writes them', () => {
  const [startDate, endDate] = ['2027-04-23T00:00:00-04:00', '2027-04-24T23:59:59-04:00'];
  expect(take({ ...GIG, startDate, endDate, description: '&lt;p&gt;Stalls&lt;/p&gt;\\n' })).toMatchObject({
    times: ['2027-04-23 to 2027-04-24'],
    events: [{ description: 'Stalls' }],
  });
});
