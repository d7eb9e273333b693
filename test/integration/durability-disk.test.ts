import { execFileSync, spawnSync } from 'node:child_process';
import { copyFileSync, existsSync, readdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { runCli } from '../support/cli.js';
import { tempFolder } from '../support/folder.js';
import { runningService } from '../support/service.js';
import { csvOf, expectSound, keepWriting, storedTitles } from './durability-support.js';

const PATIENCE = { timeout: 60_000, interval: 5 };

/** Runs a command with a small disk at `folder`, which only that command sees. */
const withSmallDisk = (folder) => [
  'unshare',
  '-rm',
  'sh',
  '-c',
  'mount -t tmpfs -o size=8m none "$0" && exec "$@"',
  folder,
];
const mayMount = spawnSync('unshare', [...withSmallDisk(tmpdir()).slice(1), 'true']).status === 0;

async function expectToOutlast(service, { fill, free }) {
  const post = (title) =>
    service.send('POST', '/events', { title, date: '2099-01-01', description: title.repeat(5000) });
  const titles = ['First'];
  await post('First');
  fill();
  let answer = await post('More');
  for (; answer.status === 201; answer = await post('More')) titles.push('More');
  const refused = [answer, await service.send('POST', '/events/import', csvOf(3000, 'Imported'))];
  for (const { status, headers } of refused) expect([status, headers['retry-after']]).toEqual([503, '5']);
  expect((await service.get('/widgets/index')).body).toContain('First');

  free();
  expect((await post('Last')).status).toBe(201);
  expect([...(await storedTitles(service)).values()]).toEqual([...titles, 'Last']);
  expect((await storedTitles(service, 'q=more')).size).toBe(titles.length - 1);
  expect((await service.stop('SIGTERM')).code).toBe(0);
}

describe('writes get a 503 and reads go on, until there is room again,', () => {
  test.skipIf(!mayMount)('on a full disk', async () => {
    const folder = tempFolder();
    const service = await runningService(join(folder, 'events.db'), [], { under: withSmallDisk(folder) });
    const filler = `/proc/${service.child.pid}/root${folder}/filler`;
    await expectToOutlast(service, {
      fill: () => expect(() => writeFileSync(filler, Buffer.alloc(9_000_000))).toThrow('ENOSPC'),
      free: () => rmSync(filler),
    });
  });

  test('at a limit on the size of files', async () => {
    const database = join(tempFolder(), 'events.db');
    const service = await runningService(database);
    const limitTo = (bytes) => execFileSync('prlimit', [`--pid=${service.child.pid}`, `--fsize=${bytes}:`]);
    await expectToOutlast(service, { fill: () => limitTo(1_000_000), free: () => limitTo('unlimited') });
    await expectSound(database);
  });
});

test.skipIf(!mayMount)('a backup to a full disk fails', async () => {
  const [database, small] = [join(tempFolder(), 'events.db'), tempFolder()];
  await runCli(['import', '-', '--database', database], { input: csvOf(9000, 'Imported') });
  const backup = await runCli(['backup', join(small, 'copy.db'), '--database', database], {
    under: withSmallDisk(small),
  });
  expect(backup).toMatchObject({ code: 1, stdout: '', stderr: expect.stringMatching(/cannot copy .*disk is full\n$/) });
});

test('a backup made under writes has all that came before it, and is restored after a crash', async () => {
  const [folder, safe] = [tempFolder(), tempFolder()];
  const [database, copy] = [join(folder, 'events.db'), join(safe, 'copy.db')];
  const service = await runningService(database);
  const acknowledged = new Map();
  const writing = keepWriting(service, acknowledged, 'live');
  await expect.poll(() => acknowledged.size, PATIENCE).toBeGreaterThan(50);
  const before = new Map(acknowledged);
  const { code, stdout } = await runCli(['backup', copy, '--database', database]);
  expect([code, readdirSync(safe)]).toEqual([0, ['copy.db']]);
  const events = Number(/events: (\d+)/.exec(stdout)[1]);
  await expect.poll(() => acknowledged.size, PATIENCE).toBeGreaterThan(events + 50);
  await service.stop('SIGKILL');
  await writing;

  renameSync(database, join(safe, 'events.db'));
  copyFileSync(copy, database);
  await expect(runningService(database)).rejects.toThrow('events.db-wal is left from another database');
  for (const name of ['events.db-wal', 'events.db-shm']) {
    if (existsSync(join(folder, name))) renameSync(join(folder, name), join(safe, name));
  }

  const restored = await runningService(database, [], { env: {} });
  const stored = await storedTitles(restored);
  expect([stored.size, [...before].filter(([id, title]) => stored.get(id) !== title)]).toEqual([events, []]);
  expect((await restored.send('POST', '/events', { title: 'With the old token' })).json().id).toBe(events + 1);
  await expectSound(database);
});
