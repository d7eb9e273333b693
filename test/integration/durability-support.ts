import { expect } from 'vitest';
import { isPostgres } from '../../src/store/open.js';
import { directly } from '../store/support.js';
import { linkOf } from '../support/app.js';

/** A spreadsheet whose rows all have one title. Another with as many rows updates them all. */
export function csvOf(rows, title) {
  const lines = Array.from(
    { length: rows },
    (_, n) => `row-${n},${title},2099-01-01,${`words of row ${n} `.repeat(60)}`,
  );
  return `uid,title,date,description\n${lines.join('\n')}\n`;
}

/** Creates events from four clients until the service is gone, and notes in `acknowledged` each title by its id. */
export function keepWriting(service, acknowledged, label) {
  async function client(name) {
    for (let n = 0; ; n++) {
      const title = `${label} ${name} ${n}`;
      const answer = await service.send('POST', '/events', { title }).catch(() => undefined);
      if (answer === undefined) return;
      expect([answer.status, acknowledged.has(answer.json().id)]).toEqual([201, false]);
      acknowledged.set(answer.json().id, title);
    }
  }
  return Promise.all(['a', 'b', 'c', 'd'].map(client));
}

/** The title of every event that a query finds, by id. */
export async function storedTitles(service, query = '') {
  const titles = new Map();
  for (let path = `/events?limit=1000&${query}`; path !== undefined; ) {
    const page = await service.get(path);
    for (const { id, title } of page.json()) titles.set(id, title);
    path = linkOf(page, 'next')?.replace(service.url, '');
  }
  return titles;
}

/** SQLite's own check of a file, and that the search index, which we keep ourselves there, has a row for each event. */
export async function expectSound(database) {
  if (isPostgres(database)) return;
  expect(await directly(database, 'pragma integrity_check')).toEqual([{ integrity_check: 'ok' }]);
  const count = (table) => directly(database, `select count(*) from ${table}`);
  expect(await count('event_search')).toEqual(await count('events'));
}

export const LONG_LIST = '/events?limit=200';

/** Makes `LONG_LIST` 20 MB long, which is more than the buffers of a connection hold. */
export async function storeLongList(service) {
  const events = Array.from({ length: 200 }, (_, n) => ({ title: `Long ${n}`, description: 'x'.repeat(100_000) }));
  expect((await service.send('POST', '/events/import', events)).json().created).toBe(200);
}
