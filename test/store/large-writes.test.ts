import { sql } from 'kysely';
import { expect, onTestFinished, test } from 'vitest';
import { Database } from '../../src/store/database.js';
import { connectSqlite } from '../../src/store/sqlite/connect.js';
import { tempFolder } from '../support/folder.js';

async function open(file = `${tempFolder()}/large.db`, waitMs = undefined) {
  const connections = connectSqlite(file);
  await connections.claim();
  const database = new Database(connections, waitMs);
  onTestFinished(() => database.close());
  await database.write((queries) => sql`create table if not exists numbers (n integer primary key)`.execute(queries));
  const insert = (numbers, then = async () => {}) =>
    database.write(async (queries) => {
      for (const n of numbers) await sql`insert into numbers values (${n})`.execute(queries);
      return then(queries);
    }, 'large');
  const numbersIn = async (queries) => (await sql`select n from numbers`.execute(queries)).rows.map(({ n }) => n);
  return { file, database, insert, numbersIn, stored: () => numbersIn(database.read) };
}

test('a large write sees its own inserts, and readers see them only after its commit', async () => {
  const { insert, numbersIn, stored } = await open();
  expect(await insert([1, 2], async (queries) => [await numbersIn(queries), await stored()])).toEqual([[1, 2], []]);
  expect(await stored()).toEqual([1, 2]);
});

test.each([0, 100])('an insert that fails undoes it all, with %i more behind it', async (more) => {
  const { insert, stored } = await open();
  await expect(insert([1, 1, ...Array.from({ length: more }, (_, n) => n + 2)])).rejects.toThrow('UNIQUE');
  await insert([7]);
  expect(await stored()).toEqual([7]);
});

test('it waits for another process only as long as any write', async () => {
  const holder = await open();
  const { insert, stored } = await open(holder.file, 300);
  await holder.database.write(() => expect(insert([1])).rejects.toMatchObject({ name: 'DatabaseUnavailable' }));
  await insert([2]);
  expect(await stored()).toEqual([2]);
});
