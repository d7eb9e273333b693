import { expect, it } from 'vitest';
import { read } from '../../support/imports.js';

it('reads events that have only some fields, and reports what else it meets', () => {
  const { events, warnings } = read(`<events type="array">
    <event><title>007</title><date type="date">2027-04-23</date><seats>5</seats></event>
    <note/>
  </events>`);
  expect(events).toMatchObject([{ title: '007', date: '2027-04-23' }]);
  expect(warnings).toEqual([expect.stringContaining('line 3: the element "note"'), expect.stringContaining('"seats"')]);
});

it.each([
  ['<events>\n<event><title>A</event></events>', /malformed at line 2/],
  ['<events><event><title>A</title></event>', /malformed/],
  ['<!DOCTYPE events [<!ENTITY a "b">]><events/>', /DOCTYPE is not allowed/],
  [`<events>${'<a>'.repeat(200)}`, /limit of 100/],
  ['<shop><item/></shop>', /no <event> elements/],
])('refuses XML that is not ours, or not whole', (file, message) => {
  expect(() => read(file)).toThrow(message);
});
