import { expect, it } from 'vitest';
import { take } from '../producers/support.js';

const EVENT = { title: 'A', date: '2027-04-23' };
const XML = '<event><title>A</title><date>2027-04-23</date></event>';

it.each([
  [['vcalendar', [], []], 'jCal'],
  ['<icalendar xmlns="urn:ietf:params:xml:ns:icalendar-2.0"><vcalendar/></icalendar>', 'xCal'],
  ['<rss><channel><item><title>A</title></item></channel></rss>', 'RSS'],
  ['<feed><entry/></feed>', 'Atom'],
  ['<rdf:RDF><item/></rdf:RDF>', 'RDF'],
])('refuses %j by its name', (document, name) => {
  expect(() => take(document)).toThrow(new RegExp(`${name}.*iCalendar feed`));
});

it.each([
  [{ error: { code: 403, message: 'No access to /secret', errors: [{ reason: 'forbidden' }] } }],
  [{ error: 'invalid_token', events: [] }],
  [{ errors: [{ title: 'Not found' }] }],
  [{ errors: [{ message: 'Timed out' }], data: { events: [] } }],
  [{ code: 'rest_no_route', message: 'No route', data: { status: 404 } }],
  [{ type: 'about:blank', title: 'Not Found', status: 404 }],
  [{ title: 'Forbidden', status: 403, detail: 'No', items: [] }],
  [{ success: false, data: [] }],
  [{ Message: 'Who are you?' }],
  [{ message: 'The token has expired', data: [] }],
  [{ name: 'TokenError', message: 'Too old' }],
  [{ code: 5, message: 'Not found', details: [] }],
  [{ status: 'REQUEST_DENIED', results: [] }],
  [{ error_message: 'Who are you?', results: [] }],
  ['<Error><Code>AccessDenied</Code></Error>'],
  ['<events success="false"/>'],
  ['<events><error>No access to /secret</error></events>'],
  ['<events><error><code>7</code></error></events>'],
])('refuses the error %j, and does not quote it', (document) => {
  expect(() => take(document)).toThrow(/^the file is an error message(?!.*secret)/);
});

it.each([
  { nextPageToken: 'x' },
  { '@odata.nextLink': 'https://example.org/secret' },
  { next_rest_url: 'https://example.org/secret' },
  { next: '/2' },
  { next_page: 2 },
  { pagination: { has_more_items: true } },
  { links: { next: { href: '/2' } } },
  { links: [{ rel: 'next', href: '/2' }] },
  { meta: { current_page: 1, last_page: 2 } },
  { total: 2 },
  { errors: [{ message: 'One calendar timed out' }] },
])('says that a list beside %j is not whole', (more) => {
  const { events, warnings } = take({ events: [EVENT], ...more });
  expect(events).toHaveLength(1);
  expect(warnings).toMatchObject([{ weight: 'urgent', extent: 'part', cause: expect.not.stringContaining('secret') }]);
});

it('says so of XML too', () => {
  expect(take(`<events>${XML}<link rel="next" href="/2"/></events>`).warnings.at(-1)).toMatchObject({ extent: 'part' });
});

it.each([
  [{ events: [], error: null, errors: [], next: null, has_more: false, total: 0, status: 'ok' }],
  [{ kind: 'calendar#events', summary: 'Club', nextSyncToken: 'x', defaultReminders: [], items: [] }],
  [{ ...EVENT, error: 'of judgement', next: 'B' }, 1],
  [`${JSON.stringify({ events: [EVENT], next: '/2' })}\n${JSON.stringify({ events: [], next: null })}`, 1],
])('takes %j as whole', (document, count = 0) => {
  const { events, warnings } = take(document);
  expect(events).toHaveLength(count);
  expect(warnings.filter(({ extent }) => extent)).toEqual([]);
});

it('refuses a file that is cut off anywhere', () => {
  for (const file of [JSON.stringify({ events: [EVENT] }), `<events>${XML}</events>`])
    for (let end = 9; end < file.length; end++) expect(() => take(file.slice(0, end))).toThrow();
  expect(() => take(`${JSON.stringify(EVENT)}\n{"title": "B`)).toThrow('cut off');
});

it('leaves a trace of each item that it skips', () => {
  const { skipped } = take([EVENT, 'Fair', { uid: 'u', date: '2027-04-23' }, { uid: 'p', private: true }]);
  expect(skipped.map(({ trace }) => trace)).toMatchObject([
    { text: '"Fair"' },
    { uid: 'u' },
    { uid: 'p', isPrivate: true },
  ]);
});
