import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { createEvent, deleteEvent, patchEvent } from '../../src/events/editor.js';
import { OPERATOR } from '../../src/model/asker.js';
import { watchEvents } from '../../src/store/watch.js';
import { testApp } from '../support/app.js';
import { freshDatabase } from '../support/database.js';
import { catalogueOn, directly } from './support.js';

const titles = async (catalogue, query = {}) =>
  (await catalogue.lists.stored(query, OPERATOR)).events.map(({ title }) => title);

describe('a transaction', () => {
  test('shows nothing until it ends, and leaves nothing if it fails', async () => {
    const catalogue = await catalogueOn();
    const kept = await createEvent(catalogue, { title: 'Kept' }, OPERATOR);
    const failing = catalogue.write(OPERATOR, async (writer) => {
      await writer.delete([await catalogue.rowOf(kept.id, OPERATOR, writer.queries)]);
      await writer.insert([catalogue.documents.row({ ...kept, id: writer.ids.take(), title: 'Lost' }, 0)]);
      expect(await titles(catalogue)).toEqual(['Kept']);
      throw new Error('called off');
    });
    await expect(failing).rejects.toThrow('called off');
    await createEvent(catalogue, { title: 'Later' }, OPERATOR);
    expect(await titles(catalogue)).toEqual(['Kept', 'Later']);
    expect([await titles(catalogue, { q: 'kept' }), await titles(catalogue, { q: 'lost' })]).toEqual([['Kept'], []]);
  });

  test('takes its turn with those of other connections', async () => {
    const location = await freshDatabase();
    const catalogues = [await catalogueOn(location), await catalogueOn(location), await catalogueOn(location)];
    const made = await Promise.all(
      Array.from({ length: 30 }, (_, n) => createEvent(catalogues[n % 3], { title: 'a' }, OPERATOR)),
    );
    expect(new Set(made.map(({ id }) => id)).size).toBe(30);
    const changes = [{ title: 'b' }, { location: 'c' }, { tags: ['d'] }];
    await Promise.all(changes.map((change, n) => patchEvent(catalogues[n], { id: 1, asker: OPERATOR }, change)));
    expect((await catalogues[0].lists.stored({ q: 'b c d' }, OPERATOR)).events).toMatchObject([
      Object.assign({}, ...changes),
    ]);
  });
});

test('the id of a deleted event is never given again', async () => {
  const location = await freshDatabase();
  const catalogue = await catalogueOn(location);
  const { id } = await createEvent(catalogue, { title: 'Gone' }, OPERATOR);
  await deleteEvent(catalogue, { id, asker: OPERATOR });
  expect((await createEvent(await catalogueOn(location), { title: 'New' }, OPERATOR)).id).toBe(id + 1);
});

test('the longest text, with every word in it different, is stored and found', async () => {
  const catalogue = await catalogueOn();
  const letters = (count, from) => Array.from({ length: count }, (_, n) => String.fromCodePoint(from + n)).join('');
  const words = Array.from({ length: 12_000 }, (_, n) => `w${n.toString(36)}`).join(' ');
  const event = { title: 'Long', uid: letters(600, 0x20000), description: `${letters(40_000, 0x20000)} ${words}` };
  expect(await createEvent(catalogue, { ...event, tags: ['last'] }, OPERATOR)).toMatchObject(event);
  for (const query of [{ q: '\u{29c3f}' }, { q: `w${(11_999).toString(36)}` }, { tag: ['last'] }]) {
    expect(await titles(catalogue, query)).toEqual(['Long']);
  }
});

test('under raised limits, a text too long for the index is found by its beginning and its tags', async () => {
  const catalogue = await catalogueOn(undefined, { description: 10_000_000 });
  const description = Array.from({ length: 200_000 }, (_, n) => `word${n}`).join(' ');
  await createEvent(catalogue, { title: 'Long', description, tags: ['last'] }, OPERATOR);
  for (const query of [{ q: 'long word9999' }, { tag: ['last'] }])
    expect(await titles(catalogue, query)).toEqual(['Long']);
});

test('a watcher hears of what another connection writes', async () => {
  const location = await freshDatabase();
  const [here, there] = [await catalogueOn(location), await catalogueOn(location)];
  const onChange = vi.fn();
  onTestFinished(await watchEvents(here.database, { onChange, onReach: () => undefined }));
  await createEvent(there, { title: 'New' }, OPERATOR);
  await expect.poll(() => onChange.mock.calls.length, { timeout: 20_000 }).toBe(1);
});

test('rows that refer to an event outlive every kind of change to it, and go with it', async () => {
  const { database, create, send, titles } = await testApp();
  await create({ title: 'First', date: '2027-04-23', recurrence: 'FREQ=DAILY', uid: 'a' });
  await directly(database, 'create table notes (event_id bigint references events (id) on delete cascade)');
  await directly(database, 'insert into notes values (1)');
  const changes = [
    ['PATCH', '/events/1', { title: 'Second', uid: 'b' }],
    ['PUT', '/events/1', { title: 'Third', date: '2027-05-01', recurrence: 'FREQ=DAILY' }],
    ['PATCH', '/events/1/occurrences/2027-05-02', { location: 'Annexe' }],
    ['DELETE', '/events/1/occurrences/2027-05-03'],
    ['POST', '/events/import', 'Title,UID\nFourth,b\n'],
  ];
  for (const change of changes) {
    expect((await send(...change)).statusCode).toBeLessThan(300);
    expect(await directly(database, 'select * from notes')).toHaveLength(1);
  }
  expect([await titles('/events?q=fourth'), await titles('/events?q=first')]).toEqual([['Fourth'], []]);
  await send('DELETE', '/events/1');
  expect(await directly(database, 'select * from notes')).toEqual([]);
});
