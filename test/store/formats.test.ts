import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { FORMAT } from '../../src/store/migrate.js';
import { testApp } from '../support/app.js';
import { freshDatabase, POSTGRES_URL } from '../support/database.js';
import { directly, layoutOf } from './support.js';

const ENGINE = POSTGRES_URL ? 'postgres' : 'sqlite';
const fixture = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url), 'utf8');
const { now, adminToken, events } = JSON.parse(fixture('contents.json'));

// dump-format.mjs made the fixtures. To make them again would hide a change that breaks the databases of users.
describe.each(Array.from({ length: FORMAT }, (_, n) => n + 1))('a database in storage format %i', (format) => {
  const { editorTokens, answers } = JSON.parse(fixture(`format-${format}.json`));

  async function restored() {
    const database = await freshDatabase();
    await directly(database, fixture(`format-${format}.${ENGINE}.sql`));
    return testApp({ database, now, adminToken: undefined });
  }

  test('gives the answers that it gave when it was written', async () => {
    const { get } = await restored();
    for (const [url, answer] of Object.entries(answers)) expect((await get(url)).json()).toMatchObject(answer);
  });

  test('keeps its users and tokens, and takes writes without using an id again', async () => {
    const { get, send, titles } = await restored();
    const [admin, editor] = [adminToken, editorTokens[ENGINE]].map((token) => ({ authorization: `Bearer ${token}` }));
    expect((await get('/users', admin)).json()).toMatchObject([{ role: 'admin' }, { name: 'Front Desk' }]);
    expect((await get('/users', editor)).statusCode).toBe(403);
    expect((await send('POST', '/events', { title: 'New' }, editor)).json().id).toBe(events.length + 1);
    await send('PATCH', '/events/1', { title: 'Renamed' }, editor);
    expect([await titles('/events?q=lantern'), await titles('/events?q=renamed')]).toEqual([[], ['Renamed']]);
  });

  test('is brought to the layout of a new database', async () => {
    expect(await layoutOf((await restored()).database)).toEqual(await layoutOf((await testApp()).database));
  });
});
