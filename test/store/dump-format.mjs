// Writes the fixtures of the newest storage format. Run it once, when a format is added, and never change them again:
//   npm run build && test/integration/with-postgres.sh node test/store/dump-format.mjs
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import sharp from 'sharp';
import { buildApp } from '../../dist/index.js';
import { FORMAT } from '../../dist/store/migrate.js';
import { openDatabase } from '../../dist/store/open.js';
import { SignIns } from '../../dist/users/sign-ins.js';

const PASSWORD = 'the password of the front desk';
const fixture = (name) => new URL(`fixtures/${name}`, import.meta.url);
const contents = JSON.parse(readFileSync(fixture('contents.json'), 'utf8'));
const { now, adminToken, baseUrl, calendars, events, lists, adminLists, followed, sheet } = contents;
const poster = await sharp({ create: { width: 16, height: 9, channels: 3, background: 'red' } })
  .png()
  .toBuffer();

async function fill(database) {
  const app = await buildApp({
    database,
    adminToken,
    baseUrl,
    env: {},
    logLevel: 'error',
    clock: () => Date.parse(now),
  });
  async function send(method, url, payload, type) {
    const headers = { authorization: `Bearer ${adminToken}`, ...(type && { 'content-type': type }) };
    const response = await app.inject({ method, url, payload, headers });
    if (response.statusCode >= 300) throw new Error(response.body);
    return response.body && response.json();
  }
  for (const calendar of calendars) await send('POST', '/calendars', calendar);
  for (const event of events) await send('POST', '/events', event);
  await send('PATCH', '/events/1', { location: 'Harbour Hall' });
  await send('DELETE', `/events/${events.length}`);
  await send('POST', '/calendars', followed);
  const sync = (file) => send('POST', '/events/import?sync&calendar=club', file, 'text/csv');
  const [edited, removed] = (await sync(sheet)).changes;
  await send('PATCH', `/events/${edited.id}`, { location: 'Yard' });
  await send('DELETE', `/events/${removed.id}`);
  await sync(sheet.replace(/^Missing.*/m, ''));
  const { token } = await send('POST', '/users', { name: 'Front Desk', role: 'editor' });
  const limited = await send('POST', '/users', { name: 'Band Leader', calendars: ['music'] });
  const picture = new URL((await send('PUT', '/events/5/image', poster, 'image/png')).image_url).pathname;
  const digests = {
    [picture]: createHash('sha256')
      .update((await app.inject(picture)).rawPayload)
      .digest('hex'),
  };
  await send('PATCH', '/calendars/main', { takes_submissions: true });
  await send('PATCH', '/users/2', { email: 'desk@example.org' });
  const payload = 'event[title]=Busking&submission[contact]=busker@example.org';
  const headers = { 'content-type': 'application/x-www-form-urlencoded' };
  await app.inject({ method: 'POST', url: '/calendars/main/submit', payload, headers });
  const opened = await openDatabase(database);
  const signIns = new SignIns(opened, () => Date.parse(now) / 1000, { sessionDays: 14, invitationDays: 7 });
  const { secret: session } = await signIns.accept(await signIns.invite(2), PASSWORD);
  const passes = { password: PASSWORD, session, invitation: await signIns.invite(3) };
  await opened.close();
  const [answers, adminAnswers] = [{}, {}];
  for (const url of lists) answers[url] = (await app.inject(url)).json();
  for (const url of adminLists) adminAnswers[url] = await send('GET', url);
  await app.close();
  return { editorToken: token, limitedToken: limited.token, passes, answers, adminAnswers, digests };
}

function dumpSqlite(file) {
  const connection = new Sqlite(file);
  const column = (sql) => connection.prepare(sql).pluck().all();
  // A virtual table makes its shadow tables itself, and is no more than what they hold.
  const lines = column(`select sql from sqlite_schema where sql is not null
    and name not in (select name from pragma_table_list where type = 'shadow') order by rowid`);
  for (const table of column(`select name from sqlite_schema join pragma_table_list list using (name)
    where list.type in ('table', 'shadow') order by sqlite_schema.rowid`)) {
    const values = column(`select 'quote("' || name || '")' from pragma_table_info('${table}')`).join(` || ', ' || `);
    lines.push(`delete from ${table}`);
    lines.push(...column(`select 'insert into ${table} values (' || ${values} || ')' from ${table}`));
  }
  connection.close();
  return `${lines.join(';\n')};\n`;
}

/** Without comments, settings and the schema's name, so that it loads into any schema. */
function dumpPostgres(url) {
  const dump = String(execFileSync('pg_dump', ['--inserts', '--no-owner', '--no-privileges', url]));
  return dump.replace(/^(?:--.*|\\.*|SET .*|SELECT pg_catalog.*|)\n/gm, '').replaceAll('public.', '');
}

const folder = mkdtempSync(join(tmpdir(), 'handbill-dump-'));
const engines = {
  sqlite: [join(folder, 'events.db'), dumpSqlite],
  postgres: [process.env.TEST_POSTGRES_URL, dumpPostgres],
};
const known = { editorTokens: {}, limitedTokens: {}, passes: {}, nextId: events.length + 5 };
for (const [engine, [database, dump]] of Object.entries(engines)) {
  const { editorToken, limitedToken, passes, ...answers } = await fill(database);
  known.editorTokens[engine] = editorToken;
  known.limitedTokens[engine] = limitedToken;
  known.passes[engine] = passes;
  Object.assign(known, answers);
  writeFileSync(fixture(`format-${FORMAT}.${engine}.sql`), dump(database));
}
writeFileSync(fixture(`format-${FORMAT}.json`), `${JSON.stringify(known, null, 2)}\n`);
rmSync(folder, { recursive: true });
