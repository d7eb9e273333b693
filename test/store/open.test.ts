import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { describe, expect, test } from 'vitest';
import { FORMAT } from '../../src/store/migrate.js';
import { describeLocation, openDatabase } from '../../src/store/open.js';
import { testApp } from '../support/app.js';
import { freshDatabase } from '../support/database.js';
import { tempFolder } from '../support/folder.js';
import { directly, fingerprint, opened } from './support.js';

const NEWER = `update handbill_state set format = ${FORMAT + 1}`;

test('of several that open an empty database at once, one makes the tables', async () => {
  const location = await freshDatabase();
  const all = await Promise.all(Array.from({ length: 5 }, () => opened(location)));
  expect(all.filter(({ isNew }) => isNew)).toHaveLength(1);
  expect((await opened(location)).isNew).toBe(false);
});

describe('a database from a newer version', () => {
  test('is refused untouched', async () => {
    const location = await freshDatabase();
    await (await openDatabase(location)).close();
    await directly(location, NEWER);
    const before = await fingerprint(location, 'handbill_state');
    await expect(openDatabase(location)).rejects.toThrow(/a newer Handbill wrote it .*upgrade/);
    expect(await fingerprint(location, 'handbill_state')).toEqual(before);
  });

  test('keeps the log that a crash left beside its SQLite file', async () => {
    const [live, crashed] = [join(tempFolder(), 'events.db'), join(tempFolder(), 'events.db')];
    await (await openDatabase(live)).close();
    const newer = new Sqlite(live).exec(NEWER);
    for (const suffix of ['', '-wal', '-shm']) copyFileSync(live + suffix, crashed + suffix);
    newer.close();
    const before = await fingerprint(crashed);
    await expect(openDatabase(crashed)).rejects.toThrow('a newer Handbill');
    expect(await fingerprint(crashed)).toEqual(before);
  });

  test('takes no more events from an instance that was running before the upgrade', async () => {
    const { database, send, titles } = await testApp();
    await directly(database, NEWER);
    expect((await send('POST', '/events', { title: 'Late' })).statusCode).toBe(503);
    expect(await titles('/events')).toEqual([]);
  });
});

describe("someone else's database", () => {
  test.each(['events', 'Users', 'tokens'])('with a table %s is refused untouched', async (table) => {
    const location = await freshDatabase();
    await directly(location, `create table ${table} (note text); insert into ${table} values ('theirs')`);
    const before = await fingerprint(location, table);
    await expect(openDatabase(location)).rejects.toThrow(
      `another program has tables there (${table.toLowerCase()}); give Handbill a`,
    );
    expect(await fingerprint(location, table)).toEqual(before);
  });

  test('with other tables is shared', async () => {
    const location = await freshDatabase();
    await directly(location, `create table notes (note text); insert into notes values ('theirs')`);
    expect((await opened(location)).isNew).toBe(true);
    expect(await directly(location, 'select * from notes')).toEqual([{ note: 'theirs' }]);
  });

  test('that is no database at all is refused untouched', async () => {
    const file = join(tempFolder(), 'events.csv');
    const text = 'title,date\nLantern Night,2027-04-23\n'.repeat(20);
    writeFileSync(file, text);
    await expect(openDatabase(file)).rejects.toThrow(`cannot use the database ${file}: file is not a database`);
    expect(readFileSync(file, 'utf8')).toBe(text);
  });
});

test('a URL of another kind is refused, and not taken for the name of a file', async () => {
  await expect(openDatabase('mysql://me:secret@localhost/events')).rejects.toThrow(
    'cannot use the database mysql://me@localhost/events: give the path of an SQLite file, or a postgres:// URL',
  );
});

test.each([
  ['postgres://me:s3cr@t@db:5432/events', 'postgres://me@db:5432/events'],
  ['postgres://db/events?password=secret', 'postgres://db/events'],
  ['postgres://db:5432/events?password=s3cr@t', 'postgres://db:5432/events'],
  ['data/events.db', 'data/events.db'],
])('%s is printed without its secrets', (location, printed) => {
  expect(describeLocation(location)).toBe(printed);
});
