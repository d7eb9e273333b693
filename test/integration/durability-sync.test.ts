import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { freshSchema } from '../support/database.js';
import { tempFolder } from '../support/folder.js';
import { runningService } from '../support/service.js';
import { sends, startSource } from '../support/source-server.js';
import { csvOf, expectSound, storedTitles } from './durability-support.js';
import { privateCluster } from './postgres-support.js';

const cluster = privateCluster();
const ROWS = 2000;

test.each([
  ['SQLite', () => join(tempFolder(), 'events.db')],
  ['PostgreSQL', () => freshSchema(cluster.url)],
])('on %s, SIGKILL amid a sync leaves all of it or none, and the next one finishes', async (_engine, newDatabase) => {
  const [database, source] = [await newDatabase(), await startSource()];
  const start = () => runningService(database, ['--allow-source', '127.0.0.1', '--no-scheduler']);
  let service = await start();
  /** Each take has a title of its own, and withdraws the last event of the take before. */
  function sync(take) {
    source.handler = sends(csvOf(ROWS - take, `take${take}`));
    return service.send('POST', '/calendars/main/sync');
  }
  async function storedTake() {
    const titles = [...(await storedTitles(service)).values()];
    const take = Number(titles[0].slice(4));
    expect([titles.length, new Set(titles).size]).toEqual([ROWS - take, 1]);
    return take;
  }
  await service.send('PATCH', '/calendars/main', { source_url: source.url });
  await sync(0);
  const started = performance.now();
  await sync(1);
  const duration = performance.now() - started;

  let undone = 0;
  for (const [round, share] of [0.2, 0.6, 0.9, 1.2, 1.6].entries()) {
    const answer = sync(round + 2).catch(() => undefined);
    await sleep(share * duration);
    await service.stop('SIGKILL');
    service = await start();
    if ((await storedTake()) === round + 2) continue;
    expect(await answer).toBeUndefined();
    undone++;
  }
  expect(undone).toBeGreaterThan(0);
  expect([(await sync(9)).json().created, await storedTake()]).toEqual([0, 9]);
  await expectSound(database);
});
