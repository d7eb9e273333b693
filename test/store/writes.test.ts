import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { createEvent, deleteEvent, patchEvent } from '../../src/events/editor.js';
import { watchEvents } from '../../src/store/watch.js';
import { freshDatabase } from '../support/database.js';
import { calendarOn } from './support.js';

const titles = async (catalogue, query = {}) => (await catalogue.lists.stored(query)).events.map(({ title }) => title);

describe('a transaction', () => {
  test('shows nothing until it ends, and leaves nothing if it fails', async () => {
    const catalogue = await calendarOn();
    const kept = await createEvent(catalogue, { title: 'Kept' });
    const failing = catalogue.write(async (writer) => {
      await writer.delete([await catalogue.rowOf(kept.id, writer.queries)]);
      await writer.insert([catalogue.documents.row({ ...kept, id: writer.takeId(), title: 'Lost' }, 0)]);
      expect(await titles(catalogue)).toEqual(['Kept']);
      throw new Error('called off');
    });
    await expect(failing).rejects.toThrow('called off');
    await createEvent(catalogue, { title: 'Later' });
    expect(await titles(catalogue)).toEqual(['Kept', 'Later']);
    expect([await titles(catalogue, { q: 'kept' }), await titles(catalogue, { q: 'lost' })]).toEqual([['Kept'], []]);
  });

  test('takes its turn with those of other connections', async () => {
    const location = await freshDatabase();
    const calendars = [await calendarOn(location), await calendarOn(location), await calendarOn(location)];
    const made = await Promise.all(Array.from({ length: 30 }, (_, n) => createEvent(calendars[n % 3], { title: 'a' })));
    expect(new Set(made.map(({ id }) => id)).size).toBe(30);
    const changes = [{ title: 'b' }, { location: 'c' }, { tags: ['d'] }];
    await Promise.all(changes.map((change, n) => patchEvent(calendars[n], { id: 1 }, change)));
    expect((await calendars[0].lists.stored({ q: 'b c d' })).events).toMatchObject([Object.assign({}, ...changes)]);
  });
});

test('the id of a deleted event is never given again', async () => {
  const location = await freshDatabase();
  const catalogue = await calendarOn(location);
  const { id } = await createEvent(catalogue, { title: 'Gone' });
  await deleteEvent(catalogue, { id });
  expect((await createEvent(await calendarOn(location), { title: 'New' })).id).toBe(id + 1);
});

test('the longest text, with every word in it different, is stored and found', async () => {
  const catalogue = await calendarOn();
  const letters = (count, from) => Array.from({ length: count }, (_, n) => String.fromCodePoint(from + n)).join('');
  const words = Array.from({ length: 12_000 }, (_, n) => `w${n.toString(36)}`).join(' ');
  const event = { title: 'Long', uid: letters(600, 0x20000), description: `${letters(40_000, 0x20000)} ${words}` };
  expect(await createEvent(catalogue, { ...event, tags: ['last'] })).toMatchObject(event);
  for (const query of [{ q: '\u{29c3f}' }, { q: `w${(11_999).toString(36)}` }, { tag: ['last'] }]) {
    expect(await titles(catalogue, query)).toEqual(['Long']);
  }
});

test('under raised limits, a text too long for the index is found by its beginning and its tags', async () => {
  const catalogue = await calendarOn(undefined, { description: 10_000_000 });
  const description = Array.from({ length: 200_000 }, (_, n) => `word${n}`).join(' ');
  await createEvent(catalogue, { title: 'Long', description, tags: ['last'] });
  for (const query of [{ q: 'long word9999' }, { tag: ['last'] }])
    expect(await titles(catalogue, query)).toEqual(['Long']);
});

test('a watcher hears of what another connection writes', async () => {
  const location = await freshDatabase();
  const [here, there] = [await calendarOn(location), await calendarOn(location)];
  const onChange = vi.fn();
  onTestFinished(await watchEvents(here.database, { onChange, onReach: () => undefined }));
  await createEvent(there, { title: 'New' });
  await expect.poll(() => onChange.mock.calls.length, { timeout: 20_000 }).toBe(1);
});
