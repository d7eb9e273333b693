import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { runCli } from '../support/cli.js';
import { freshSchema } from '../support/database.js';
import { tempFolder } from '../support/folder.js';
import { postHead, rawClient, runningService } from '../support/service.js';
import { csvOf, expectSound, keepWriting, LONG_LIST, storedTitles, storeLongList } from './durability-support.js';
import { privateCluster } from './postgres-support.js';

const cluster = privateCluster();
const PATIENCE = { timeout: 60_000, interval: 5 };

describe.each([
  ['SQLite', () => join(tempFolder(), 'events.db')],
  ['PostgreSQL', () => freshSchema(cluster.url)],
])('on %s', (_engine, newDatabase) => {
  test('SIGKILL amid writes, again and again, loses none that was acknowledged', async () => {
    const database = await newDatabase();
    const acknowledged = new Map();
    for (let round = 1; round <= 8; round++) {
      const service = await runningService(database);
      const enough = acknowledged.size + 7 * round;
      const writing = keepWriting(service, acknowledged, `round ${round}`);
      await expect.poll(() => acknowledged.size, PATIENCE).toBeGreaterThan(enough);
      await service.stop('SIGKILL');
      await writing;
    }
    const stored = await storedTitles(await runningService(database));
    expect([...acknowledged].filter(([id, title]) => stored.get(id) !== title)).toEqual([]);
    await expectSound(database);
  });

  test('SIGKILL amid an import, again and again, leaves all of it or none', async () => {
    const database = await newDatabase();
    const ROWS = 3000;
    const importInto = (service, take) => service.send('POST', '/events/import', csvOf(ROWS, take));
    let service = await runningService(database);
    await importInto(service, 'take0');
    const started = performance.now();
    await importInto(service, 'take1');
    const duration = performance.now() - started;

    let [current, undone] = ['take1', 0];
    for (const [round, share] of [0.1, 0.3, 0.5, 0.7, 0.9, 1, 1.2, 2].entries()) {
      const take = `take${round + 2}`;
      const answer = importInto(service, take).catch(() => undefined);
      await sleep(share * duration);
      await service.stop('SIGKILL');
      const wasAcknowledged = (await answer)?.status === 200;
      service = await runningService(database);
      const titles = [...(await storedTitles(service)).values()];
      if (wasAcknowledged || titles[0] === take) current = take;
      else undone++;
      expect([titles.length, new Set(titles)]).toEqual([ROWS, new Set([current])]);
      expect((await storedTitles(service, `q=${current}`)).size).toBe(ROWS);
    }
    expect(undone).toBeGreaterThan(0);
    await expectSound(database);
  });

  test('PATCHes of different fields, from several processes at once, all hold', async () => {
    const database = await newDatabase();
    const fields = ['title', 'location', 'description'];
    const services = await Promise.all(fields.map(() => runningService(database, ['--cache-mb', '0'])));
    await services[0].send('POST', '/events', { title: 'Shared' });
    for (let round = 0; round < 40; round++) {
      const value = `round ${round}`;
      await Promise.all(fields.map((field, n) => services[n].send('PATCH', '/events/1', { [field]: value })));
      const event = (await services[round % 3].get('/events/1')).json();
      expect(fields.map((field) => event[field])).toEqual([value, value, value]);
    }
  });

  test('SIGTERM finishes the requests under way, takes no more, and does not wait for idle clients', async () => {
    const database = await newDatabase();
    // Were an idle connection waited for, the test would run out of time.
    const service = await runningService(database, ['--request-timeout', '3600']);
    const [kept, silent, sending] = await Promise.all([1, 2, 3].map(() => rawClient(service.url)));
    kept.socket.write('GET /health HTTP/1.1\r\nHost: localhost\r\n\r\n');
    sending.socket.write(`${postHead('/events', 'Content-Length: 16')}{"title":`);
    const file = csvOf(3000, 'Imported');
    const importing = await rawClient(service.url);
    await new Promise((sent) =>
      importing.socket.write(postHead('/events/import', `Content-Length: ${file.length}`) + file, sent),
    );
    await service.get('/health');

    const ended = service.stop('SIGTERM');
    await Promise.all([kept.closed, silent.closed]);
    await expect.poll(() => service.get('/health').catch(({ cause }) => cause.code), PATIENCE).toBe('ECONNREFUSED');
    sending.socket.write('"Late"}');
    expect(await sending.closed).toMatch(/^HTTP\/1.1 201 /);
    expect(await importing.closed).toMatch(/^HTTP\/1.1 200 .*"created":3000/s);
    expect(await ended).toMatchObject({ code: 0, stderr: '' });
    expect(JSON.parse((await runCli(['export', '--database', database])).stdout)).toHaveLength(3001);
  });
});

test('SIGTERM lets a slow reader take the rest of a long answer', async () => {
  const service = await runningService(join(tempFolder(), 'events.db'));
  await storeLongList(service);
  const answer = await fetch(service.url + LONG_LIST);
  const ended = service.stop('SIGTERM');
  await sleep(500);
  expect(await answer.json()).toHaveLength(200);
  expect((await ended).code).toBe(0);
});
