import { expect, it } from 'vitest';
import { take } from '../producers/support.js';

const EVENT = { title: 'A', start: '2027-04-23' };
const XML = '<event><title>A</title><date>2027-04-23</date></event>';
const HELD_BACK = { events: [], skipped: [{ trace: { isPrivate: true, title: 'A', date: '2027-04-23' } }] };

it.each([
  { acl: { isPublic: false } },
  { a: { b: { c: { d: { hidden: true } } } } },
  { visibility: { value: 'members' } },
  { workflow: { status: { name: 'Draft' } } },
  { custom: [{ name: 'Private', value: 'yes' }] },
  { channels: [{ id: 1, visibility: 'team' }] },
  { private: false, extendedProps: { private: true } },
  { extendedProps: { custom: { visibility: 'staff' } } },
])('holds back an event with %j', (more) => expect(take([{ ...EVENT, ...more }])).toMatchObject(HELD_BACK));

it.each([
  [{ visibility: 'private', events: [EVENT] }],
  [{ calendar: { name: 'Staff', public: false }, events: [EVENT] }],
  [{ private: true, events: [{ ...EVENT, allDay: true }] }],
  [{ upcoming: [], drafts: [EVENT] }],
  [{ private_events: [EVENT] }],
  [`<events><private>${XML}</private></events>`],
  [`<calendar visibility="internal">${XML}</calendar>`],
  [`<calendar><public>no</public><events>${XML}</events></calendar>`],
  [`<events>${XML.replace('<event>', '<event hidden="true">')}</events>`],
])('holds back the event in %j', (document) => expect(take(document)).toMatchObject(HELD_BACK));

it.each([
  [[{ ...EVENT, acl: { isPublic: true, hidden: false } }]],
  [[{ ...EVENT, tickets: [{ name: 'Crew', hidden: true }], attendees: [{ status: 'pending' }] }]],
  [{ status: 'pending', public: true, include_private: true, published: '2027-01-01', events: [EVENT] }],
  [`<all><calendar><private>yes</private>${XML}</calendar><calendar>${XML}</calendar></all>`],
])('publishes one event of %j', (document) => expect(take(document).events).toHaveLength(1));

it('ignores a nested value where the map says so', () => {
  expect(take([{ ...EVENT, acl: [{ hidden: true }] }], 'acl.hidden=ignore').events).toHaveLength(1);
  expect(take({ access: 'read', events: [EVENT] }, 'access=ignore').events).toHaveLength(1);
});
