import { describe, expect, test } from 'vitest';
import { CSV_COLUMNS } from '../../src/formats/csv/columns.js';
import { ColumnMap } from '../../src/import/rows/column-map.js';
import { layOut } from '../../src/import/rows/layout.js';
import { Wrong } from '../../src/lib/validation/wrong.js';
import { FIELDS, namesIn } from '../../src/model/fields.js';
import { eventFields } from '../../src/model/input.js';
import { directly } from '../store/support.js';
import { testApp } from '../support/app.js';

test('every field that a client sets has a default, but for the title', () => {
  const { event } = eventFields({ limits: { title: 10, description: 10, tags: 10 }, timeZone: 'UTC' });
  const names = namesIn('wording', 'timing', 'series', 'exception');
  expect(names.filter((name) => event[name].read(null) instanceof Wrong)).toEqual(['title']);
});

describe('the columns of an export', () => {
  test('are numbered from 1 without a gap, and begin as those of release 1', () => {
    expect(CSV_COLUMNS.map((name) => FIELDS[name].csvColumn)).toEqual(CSV_COLUMNS.map((_name, index) => index + 1));
    expect(CSV_COLUMNS.slice(0, 16).join()).toBe(
      'title,date,start_time,end_date,end_time,time_zone,location,description,url,status,tags,recurrence,added_dates,removed_dates,overrides,uid',
    );
  });

  test('hold every field that a client sets', () => {
    expect(CSV_COLUMNS.toSorted()).toEqual(namesIn('wording', 'timing', 'series', 'exception').sort());
  });

  test('are each imported as their own field', () => {
    const { sources } = layOut(CSV_COLUMNS, new ColumnMap({}), 'export');
    expect(Object.fromEntries(sources)).toEqual(Object.fromEntries(CSV_COLUMNS.map((name) => [name, name])));
  });
});

test('an event that was stored before some fields existed has their defaults, in every format', async () => {
  const { create, get, send, database } = await testApp({ cacheMb: 0 });
  const event = await create({ title: 'Old', date: '2027-04-23', recurrence: 'FREQ=DAILY;COUNT=2' });
  const urls = ['/events/1', '/events/1.xml', '/events.ics', '/events/upcoming', '/widgets/agenda'];
  const answers = () => Promise.all(urls.map(async (url) => (await get(url)).body));
  const before = await answers();
  const [{ document }] = await directly(database, 'select document from events');
  const { status, tags, ...older } = JSON.parse(document);
  await directly(database, `update events set document = '${JSON.stringify(older)}'`);

  const reopened = await testApp({ database, cacheMb: 0 });
  for (const [index, url] of urls.entries()) expect((await reopened.get(url)).body).toBe(before[index]);
  expect((await send('PUT', '/events/1', event)).json()).toEqual(event);
  expect(await directly(database, 'select sequence from events')).toEqual([{ sequence: 0 }]);
});
