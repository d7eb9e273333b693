// What a page of the editor costs with 100,000 events and 2,000 endless series, as a ratio to its cost with a tenth of each.
import assert from 'node:assert';
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { alignColumns } from '../dist/lib/text/columns.js';
import { eventsOf, stockedDatabase } from './support/events.mjs';
import { median, race, ratio } from './support/load.mjs';
import { MAIN, scratch, startHandbill, TOKEN } from './support/processes.mjs';

const CALENDARS = ['main', ...Array.from({ length: 4 }, (_, index) => `calendar-${index}`)];
const PAGES = {
  upcoming: '/admin/events',
  'upcoming, one calendar': '/admin/events?calendar=main',
  'upcoming, a common word': '/admin/events?q=jazz',
  past: '/admin/events?tab=past',
  'past, one calendar': '/admin/events?tab=past&calendar=main',
  'past, a common word': '/admin/events?tab=past&q=jazz',
  drafts: '/admin/events?tab=drafts',
  'drafts, one calendar': '/admin/events?tab=drafts&calendar=main',
  'drafts, a common word': '/admin/events?tab=drafts&q=jazz',
  withdrawn: '/admin/events?tab=withdrawn',
  'the form of a new event': '/admin/events/new',
};

/** A tenth are drafts and a twentieth are withdrawn, evenly in every calendar. */
function spread(event, index) {
  const lot = (index * 0.618034) % 1;
  const visibility = lot < 0.1 ? 'draft' : lot < 0.15 ? 'withdrawn' : 'public';
  return { ...event, calendar: CALENDARS[index % CALENDARS.length], visibility };
}

/** The cookie of a session, by way of an invitation. */
async function signIn(url, database) {
  const args = [MAIN, 'users', 'invite', 'admin', '--database', database, '--base-url', url];
  const link = String(execFileSync(process.execPath, args, { stdio: ['ignore', 'pipe', 'ignore'] })).trim();
  const cookieOf = (response) => response.headers.get('set-cookie').split(';')[0];
  const page = await fetch(link);
  const [, token] = /name="authenticity_token" value="([^"]+)"/.exec(await page.text());
  const body = new URLSearchParams({ authenticity_token: token, 'session[password]': TOKEN });
  return cookieOf(await fetch(link, { method: 'POST', body, headers: { cookie: cookieOf(page) }, redirect: 'manual' }));
}

async function stocked(name, singles, series) {
  const database = join(scratch, `${name}.db`);
  const { url } = await startHandbill('--database', database);
  for (const slug of CALENDARS.slice(1)) {
    const request = {
      method: 'POST',
      headers: { authorization: `Bearer ${TOKEN}` },
      body: new URLSearchParams({ slug }),
    };
    assert.equal((await fetch(`${url}/calendars`, request)).status, 201);
  }
  stockedDatabase(name, eventsOf(singles, series).map(spread));
  return { url, cookie: await signIn(url, database) };
}

const [small, large] = [await stocked('small', 10_000, 200), await stocked('large', 100_000, 2000)];
const lines = [];
for (const [name, path] of Object.entries(PAGES)) {
  for (const { url, cookie } of [small, large]) {
    const page = await (await fetch(url + path, { headers: { cookie } })).text();
    if (path.endsWith('/new')) assert.match(page, /name="event\[title\]"/);
    else assert.equal(page.match(/name="chosen"/g).length, 50, path);
  }
  const urls = { small: small.url + path, large: large.url + path };
  const headers = { small: `Cookie: ${small.cookie}`, large: `Cookie: ${large.cookie}` };
  const results = await race(urls, { rounds: 3, seconds: 1, connections: 1, headers });
  const ms = (rounds) => (1000 / median(rounds.map(({ perSecond }) => perSecond))).toFixed(1);
  lines.push([name, ms(results.small), ms(results.large), ratio(results.small, results.large).toFixed(2)]);
}
console.log(alignColumns([['page', 'a tenth, ms', 'all, ms', 'ratio (target: 2 at most)'], ...lines]));
