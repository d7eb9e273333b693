// The scheduler of `handbill serve` follows 200 feeds of 500 events, while visitors keep asking for a widget.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import Sqlite from 'better-sqlite3';
import { alignColumns } from '../dist/lib/text/columns.js';
import { dayFromNow } from './support/events.mjs';
import { median } from './support/load.mjs';
import { scratch, startHandbill, TOKEN } from './support/processes.mjs';

const SOURCES = 200;
const EVENTS = 500;
const MS_BETWEEN_READS = 10;
const DAYS = Array.from({ length: EVENTS }, (_, n) => dayFromNow(2 + n).replaceAll('-', ''));

/** `edition` is the same for the same events. With `hasEtag`, the server says so. */
const feeds = { edition: 1, hasEtag: false };

/** As in Google's feeds, every DTSTAMP is the time of the fetch. Each edition changes 5 events, and replaces one. */
function feedOf(source) {
  const stamp = new Date().toISOString().replace(/[-:]|\.\d+/g, '');
  const events = DAYS.map((day, n) => [
    'BEGIN:VEVENT',
    `UID:${source}-${n}-${n === 1 ? feeds.edition : 0}@example.org`,
    `DTSTAMP:${stamp}`,
    `DTSTART;TZID=Europe/London:${day}T${10 + (source % 10)}0000`,
    `DTEND;TZID=Europe/London:${day}T220000`,
    `SUMMARY:Evening ${n} of club ${source}${n === 1 ? `, number ${feeds.edition}` : ''}`,
    `LOCATION:Room ${n % 100 === 0 ? feeds.edition : n % 7}`,
    'DESCRIPTION:Doors open half an hour before. Tickets at the door.',
    ...(n % 100 === 50 ? ['RRULE:FREQ=WEEKLY;COUNT=10'] : []),
    'END:VEVENT',
  ]);
  return ['BEGIN:VCALENDAR', 'VERSION:2.0', ...events.flat(), 'END:VCALENDAR', ''].join('\r\n');
}

const origin = createServer(({ url, headers }, response) => {
  const etag = `"${feeds.edition}"`;
  if (feeds.hasEtag && headers['if-none-match'] === etag) response.writeHead(304).end();
  else response.writeHead(200, { etag }).end(feedOf(Number(url.slice(1))));
});
await once(origin.listen(0, '127.0.0.1').unref(), 'listening');

const file = join(scratch, 'sources.db');
const server = await startHandbill('--database', file, '--allow-source', '127.0.0.1');
const database = new Sqlite(file);
const single = (sql) => database.prepare(sql).pluck().get();
const headers = { authorization: `Bearer ${TOKEN}`, 'content-type': 'application/json' };
const text = async (path) => (await fetch(server.url + path, { headers })).text();
const misses = async () => Number(/^handbill_cache_misses_total (\d+)/m.exec(await text('/metrics'))[1]);

async function timedRead() {
  const start = performance.now();
  const response = await fetch(`${server.url}/widgets/agenda?limit=20`);
  await response.arrayBuffer();
  assert.equal(response.status, 200);
  return performance.now() - start;
}

/** A read starts every few milliseconds, whether or not the last has been answered, so a stall counts in full. */
async function during(name, work) {
  await sleep(500);
  await timedRead();
  const [revision, missed, start] = [single('select revision from handbill_state'), await misses(), performance.now()];
  const reads = [];
  const visitors = setInterval(() => reads.push(timedRead()), MS_BETWEEN_READS);
  await work();
  clearInterval(visitors);
  const seconds = (performance.now() - start) / 1000;
  const waits = (await Promise.all(reads)).sort((a, b) => a - b);
  return [
    name,
    seconds.toFixed(1),
    String(single(`select count(*) from events where revision > ${revision}`)),
    String((await misses()) - missed),
    ...[median(waits), waits[Math.floor(waits.length * 0.99)], waits.at(-1)].map((ms) => ms.toFixed(0)),
  ];
}

let rounds = 0;
/** Makes every source due, as the passing of an hour would. */
async function round() {
  rounds++;
  database.exec(`update handbill_sources set due_at = 0 where turn < ${rounds}`);
  while (single(`select count(*) from handbill_sources where settled_turn >= ${rounds}`) < SOURCES) {
    assert.equal(single('select sum(failures) from handbill_sources'), 0);
    await sleep(200);
  }
}

for (let source = 0; source < SOURCES; source++) {
  const source_url = `http://127.0.0.1:${origin.address().port}/${source}`;
  const body = JSON.stringify({ slug: `club-${source}`, source_url });
  assert.equal((await fetch(`${server.url}/calendars`, { method: 'POST', headers, body })).status, 201);
}
const lines = [await during('every event is new', round)];
assert.equal(single('select count(*) from events'), SOURCES * EVENTS);
lines.push(await during('only DTSTAMP has changed', round));
feeds.hasEtag = true;
lines.push(await during('every source answers 304', round));
feeds.edition++;
lines.push(await during('each has a few changes', round));
lines.push(await during('no round, for comparison', () => sleep(5000)));

const columns = ['seconds', 'events written', 'cache misses', 'usual read, ms', 'p99 (target: under 50)', 'worst'];
console.log(alignColumns([[`${SOURCES} sources of ${EVENTS} events`, ...columns], ...lines]));
console.log(`Peak memory: ${server.peakMb().toFixed(0)} MB (target: under 400)`);
origin.closeAllConnections();
