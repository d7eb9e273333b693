import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect, onTestFinished, test } from 'vitest';
import { startServer } from '../support/cli.js';
import { tempFolder } from '../support/folder.js';

/** Each leaves more than 8 KB in the log, so together they are more than it holds. */
const REQUESTS = 700;

async function floodLog(url) {
  for (let n = 0; n < REQUESTS; n++) {
    const answer = await fetch(`${url}/${'x'.repeat(8000)}`);
    await answer.arrayBuffer();
    expect(answer.status).toBe(404);
  }
}

/** Runs its arguments with a terminal as standard error, which nobody reads. */
const ON_STALLED_TERMINAL = `import os, sys
master, slave = os.openpty()
os.set_inheritable(master, True)
os.dup2(slave, 2)
os.execv(sys.argv[1], sys.argv[1:])`;

test.each([
  ['pipe', []],
  ['terminal', ['python3', '-c', ON_STALLED_TERMINAL]],
])('with its log on a stalled %s, the service answers, and ends at SIGTERM', async (_kind, under) => {
  const { url, child } = await startServer([], { cwd: tempFolder(), under });
  child.stderr.pause();
  await floodLog(url);
  child.kill('SIGTERM');
  expect(await once(child, 'exit')).toEqual([0, null]);
});

test('a reader that comes back learns how many lines it has missed', async () => {
  const { url, child, output, ended } = await startServer([], { cwd: tempFolder() });
  child.stderr.pause();
  await floodLog(url);
  child.stderr.resume();
  await expect.poll(() => output.stderr.includes('"dropped":'), { timeout: 30_000 }).toBe(true);
  child.kill('SIGTERM');
  const lines = (await ended).stderr
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));
  const { dropped } = lines.find((line) => line.dropped);
  expect(lines.filter(({ msg }) => msg === 'request').length + dropped).toBe(REQUESTS);
  expect(lines.at(-1).msg).toBe('Finishing the requests under way');
});

test("a stalled reader of buildApp's log does not keep its program from ending", async () => {
  const program = `import { buildApp } from '${new URL('../../dist/index.js', import.meta.url)}';
    const app = await buildApp({ adminToken: 'token' });
    for (let n = 0; n < ${REQUESTS}; n++) await app.inject('/' + 'x'.repeat(8000));
    await app.close();`;
  const child = spawn(process.execPath, ['--input-type=module', '-e', program], { cwd: tempFolder() });
  onTestFinished(() => child.kill('SIGKILL'));
  expect(await once(child, 'exit')).toEqual([0, null]);
});
