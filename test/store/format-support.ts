import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { tablesOf } from '../../src/store/copy-tables.js';
import { FORMAT } from '../../src/store/migrate.js';
import { isPostgres } from '../../src/store/open.js';
import { testApp } from '../support/app.js';
import { browserOn } from '../support/forms.js';
import { directly } from './support.js';

// dump-format.mjs made the fixtures. To make them again would hide a change that breaks the databases of users.
export const FORMATS = Array.from({ length: FORMAT }, (_, n) => n + 1);

const fixture = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url), 'utf8');
const engineOf = (location) => (isPostgres(location) ? 'postgres' : 'sqlite');
const bearer = (token) => ({ authorization: `Bearer ${token}` });

const contents = JSON.parse(fixture('contents.json'));
export const { now, adminToken, baseUrl } = contents;

/** Loads the fixture of a storage format into a new database, and gives its location. */
export async function restored(format, location) {
  await directly(location, fixture(`format-${format}.${engineOf(location)}.sql`));
  return location;
}

/** Every row of every table, in a form that is the same on both engines. */
export async function rowsOf(location) {
  const plain = ([name, value]) => `${name}=${Buffer.isBuffer(value) ? value.toString('hex') : value}`;
  const lines = [];
  for (const table of tablesOf(FORMAT)) {
    for (const { search, ...row } of await directly(location, `select * from ${table}`)) {
      lines.push(`${table} ${Object.entries(row).map(plain).sort()}`);
    }
  }
  return lines.sort();
}

/** Serves a database that holds a fixture, which was loaded at `origin`, and checks that all of it is there and works. */
export async function expectWhole(format, database, origin = database) {
  const known = JSON.parse(fixture(`format-${format}.json`));
  const { answers, adminAnswers = {}, digests = {}, nextId = 6 } = known;
  const { app, get, send, titles } = await testApp({ database, now, baseUrl, adminToken: undefined });
  const [admin, editor] = [adminToken, known.editorTokens[engineOf(origin)]].map(bearer);

  for (const [url, answer] of Object.entries(answers)) expect((await get(url)).json()).toMatchObject(answer);
  for (const [url, answer] of Object.entries(adminAnswers))
    expect((await get(url, admin)).json()).toMatchObject(answer);
  for (const [url, digest] of Object.entries(digests)) {
    expect(
      createHash('sha256')
        .update((await get(url)).rawPayload)
        .digest('hex'),
    ).toBe(digest);
  }

  expect((await get('/users', admin)).json().slice(0, 2)).toMatchObject([{ role: 'admin' }, { name: 'Front Desk' }]);
  expect((await get('/users', editor)).statusCode).toBe(403);
  if (known.limitedTokens !== undefined) {
    const limited = bearer(known.limitedTokens[engineOf(origin)]);
    expect((await send('PATCH', '/events/1', { title: 'Mine' }, limited)).statusCode).toBe(403);
    expect((await get('/events?visibility=draft', limited)).json()).toHaveLength(1);
  }

  if (format >= 3) {
    await send('POST', '/events/import?sync&calendar=club', contents.sheet, { ...editor, 'content-type': 'text/csv' });
    const followed = [{ title: 'Edited', location: 'Yard' }, { title: 'Missing' }];
    expect((await get('/events?calendar=club')).json()).toMatchObject(followed);
  }

  if (format >= 4) {
    const { password, session, invitation } = known.passes[engineOf(origin)];
    const submission = await get(`/admin/events/${nextId - 1}/edit`, { cookie: `handbill_session=${session}` });
    expect(submission.body).toContain('busker@example.org');
    expect((await get(`/admin/invitation?token=${invitation}`)).body).toContain('Band Leader');
    const form = await browserOn(app).open('/admin');
    expect((await form.press('Sign in', { 'session[name]': 'Front Desk', 'session[password]': password })).status).toBe(
      200,
    );
    expect([(await get('/users/2', admin)).json().email, (await get('/calendars/main/submit')).statusCode]).toEqual([
      'desk@example.org',
      200,
    ]);
  }

  expect((await send('POST', '/events', { title: 'New' }, editor)).json()).toMatchObject({
    id: nextId,
    calendar: 'main',
  });
  await send('PATCH', '/events/1', { title: 'Renamed' }, editor);
  expect([await titles('/events?q=lantern'), await titles('/events?q=renamed')]).toEqual([[], ['Renamed']]);
  expect(await titles('/events?location=harbour&calendar=main')).toEqual(['Renamed']);
  await send('PATCH', '/events/1', { visibility: 'draft' }, editor);
  expect([await titles('/events?q=renamed'), (await get('/events/1')).statusCode]).toEqual([[], 404]);
  expect((await get('/events?q=renamed&visibility=draft', editor)).json()).toMatchObject([{ id: 1 }]);
}
