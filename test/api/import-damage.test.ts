import fc from 'fast-check';
import { expect, it } from 'vitest';
import { testApp } from '../support/app.js';
import { AWKWARD_EVENTS, exported, lines } from '../support/imports.js';
import { runs } from '../support/runs.js';

const SHEET = lines(
  'Programme',
  'Title;Start Date;Time;End;Zone;Time Zone;All day;Tags;Repeat;Overrides',
  'Fête;23.04.2027;7-9pm;;;EST;no;"a;b";weekly;"[{""original_date"":""2027-04-30""}]"',
  '"Two\nlines";31 Dec 9999;23:00-12:00;;;UTC+14;;;;',
  'Old;0001-01-01T00:30:00+14:00;;24:00;;;;;;',
);
const JUNK = [
  '"',
  "'",
  ',',
  ';',
  '\n',
  '\r',
  '\0',
  '\xff',
  '\xc3',
  '{',
  '[',
  ']',
  '<',
  '&',
  '\\',
  '-',
  '9999',
  'null',
  '__proto__',
];

const edit = fc.record({ at: fc.noBias(fc.nat(99_999)), cut: fc.nat(6), put: fc.constantFrom('', ...JUNK) });

function damaged(text, edits) {
  const apply = (bytes, { at, cut, put }) => {
    const index = at % bytes.length;
    return bytes.slice(0, index) + put + bytes.slice(index + cut);
  };
  return Buffer.from(edits.reduce(apply, Buffer.from(text).toString('latin1')), 'latin1');
}

it.each(['sheet', 'csv', 'json', 'xml'])('answers a damaged %s file with a report or a refusal', async (format) => {
  const { send, get, create } = await testApp();
  const events = [];
  for (const event of AWKWARD_EVENTS) events.push(await create(event));
  const file = format === 'sheet' ? SHEET : await exported(events, format);
  const statuses = new Set();
  await fc.assert(
    fc.asyncProperty(fc.array(edit, { minLength: 1, maxLength: 3 }), async (edits) => {
      const { statusCode } = await send('POST', '/events/import', damaged(file, edits));
      statuses.add(statusCode);
      expect([200, 422]).toContain(statusCode);
    }),
    runs(200),
  );
  expect(statuses).toContain(200);
  for (const list of ['/events.xml', '/events.ics', '/events/upcoming']) expect((await get(list)).statusCode).toBe(200);
});

it('answers any JSON under the keys that it knows with a report', async () => {
  const { send } = await testApp();
  const key = fc.constantFrom(
    ...'date start end time_zone tags overrides added_dates recurrence uid private url constructor'.split(' '),
  );
  const value = fc.oneof(fc.jsonValue({ maxDepth: 2 }), fc.constantFrom('2027-04-23', '19:00', 'weekly', '\ud800'));
  await fc.assert(
    fc.asyncProperty(fc.dictionary(key, value, { maxKeys: 4 }), async (fields) => {
      const response = await send('POST', '/events/import?date_order=dmy', [{ title: 'A', ...fields }]);
      const { created, updated, unchanged, skipped } = response.json();
      expect(created + updated + unchanged + skipped.length).toBe(1);
    }),
    runs(300),
  );
});
