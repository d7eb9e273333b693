import { expect, it } from 'vitest';
import { read, when } from '../../support/imports.js';

const eventsIn = (value) => read(JSON.stringify(value)).events;
const start = { dateTime: '2027-04-23T19:00:00', timeZone: 'Europe/Berlin' };
const node = (name, more) => ({ '@type': 'Event', name, startDate: '2027-04-23', ...more });
const linked = (value) => ({ '@context': 'https://schema.org', ...value });

it('keeps a room whose name is a number', () => {
  const files = [
    [{ kind: 'calendar#event', summary: 'A', start, location: '204' }],
    [{ subject: 'A', start, location: { displayName: '204' } }],
    [{ subject: 'A', start, location: { displayName: '' }, locations: [{ displayName: '204' }] }],
    linked(node('A', { location: { '@type': 'Place', name: '204' } })),
  ];
  for (const file of files) expect(eventsIn(file)).toMatchObject([{ location: '204' }]);
});

it.each(['ven_8f3k2j', 'ChIJN1t_tDeuEmsRUsoyG83frY4', '/api/venues/7', '204'])('takes %s for no place', (venue) => {
  expect(eventsIn([{ name: 'A', start: '2027-04-23', venue }])).toMatchObject([{ location: null }]);
});

it('ends the day before, where a product is known by its shape alone', () => {
  const google = { summary: 'A', start: { date: '2027-04-23' }, end: { date: '2027-04-24' }, added: 1 };
  const fullCalendar = { groupId: '9', title: 'A', start: '2027-04-23', end: '2027-04-24' };
  for (const item of [google, fullCalendar]) expect(eventsIn([item]).map(when)).toEqual(['2027-04-23']);
});

it.each([
  ['WebPage', 'about'],
  ['MusicGroup', 'performerIn'],
  ['DataFeed', 'dataFeedElement'],
])('finds the events of a %s', (type, key) => {
  const event = node('A', { about: node('Its subject') });
  expect(eventsIn(linked({ '@type': type, name: 'Site', [key]: [event] }))).toMatchObject([{ title: 'A' }]);
});

it("heeds a node's audience and its state", () => {
  const graph = [
    node('A', { audience: { '@type': 'Audience', audienceType: 'Families' }, creativeWorkStatus: 'Published' }),
    node('B', { audience: { '@type': 'Audience', audienceType: 'Staff only' } }),
    node('C', { creativeWorkStatus: 'Draft' }),
  ];
  expect(eventsIn(linked({ '@graph': graph }))).toMatchObject([{ title: 'A' }]);
});

it('refuses RSS and Atom whose items have an <event>, and reads a <feed> of its own', () => {
  const event = '<event><title>A</title><date>2027-04-23</date></event>';
  expect(() => read(`<rss><channel><item>${event}</item></channel></rss>`)).toThrow('RSS');
  expect(() => read(`<feed xmlns="http://www.w3.org/2005/Atom"><entry>${event}</entry></feed>`)).toThrow('Atom');
  expect(read(`<feed>${event}</feed>`).events).toHaveLength(1);
});
