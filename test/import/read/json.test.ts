import { expect, it } from 'vitest';
import { read } from '../../support/imports.js';

const A = '{"title": "A \\"]}", "date": "2027-04-23"}';

it.each([
  `[${A}]`,
  A,
  `${A}\n`,
  `{"events": [${A}], "next": null}`,
  `{"data": {"items": [${A}]}}`,
  `[{"event": ${A}}]`,
  `{"site": {"name": "S", "date": "2020-01-01"}, "user": {"name": "U", "date": "2020-01-01"}, "events": [${A}]}`,
])('finds the event in %s', (file) =>
  expect(read(file).events).toMatchObject([{ title: 'A "]}', date: '2027-04-23' }]),
);

it('finds every event of an object that keeps them under their ids', () => {
  const keyed = `{"a1": ${A}, "a2": {"name": "B", "startDate": "2027-04-24"}}`;
  for (const file of [keyed, `{"events": ${keyed}}`])
    expect(read(file)).toMatchObject({ events: [{ date: '2027-04-23' }, { title: 'B' }], warnings: [] });
});

it('reads JSON Lines', () => {
  expect(read(`${A}\n{"name": 7}\n`).events).toMatchObject([{ title: 'A "]}' }, { title: '7' }]);
});

it('takes the names of tags that are objects', () => {
  expect(read('{"title": "A", "tags": [{"id": 7, "name": "music"}, "free"]}').events[0].tags).toEqual([
    'music',
    'free',
  ]);
});

it('skips an item that is no event, by its number', () => {
  const { events, skipped } = read(`[null, ${A}, {"date": "2027-04-23"}, {"title": ["a", "b"]}]`);
  expect(events).toHaveLength(1);
  expect(skipped.map((notice) => notice.split(':')[0])).toEqual(['item 1', 'item 3', 'item 4']);
});

it.each([
  [`[\n${A}\n${A}]`, 'line 3'],
  [`[\n${A},\n{"title": "B`, 'line 1: what starts here is never closed'],
  [`[{"title": "A", "tags": ${'['.repeat(200)}${']'.repeat(200)}}]`, 'limit of 100'],
  ['[\n{\n"title": "A",\n"date" 1}]', 'line 4'],
])('refuses malformed JSON with its line', (file, message) => {
  expect(() => read(file)).toThrow(message);
});

it('keeps an event whose place or description is no text', () => {
  const event = { title: 'A', date: '2027-04-23', location: [52.5, 13.4], description: [{ type: 'block' }] };
  expect(read(JSON.stringify([event]))).toMatchObject({
    events: [{ title: 'A', location: null, description: null }],
    warnings: [expect.stringContaining('"location" and "description" were not used')],
  });
});
