import { execFileSync, spawnSync } from 'node:child_process';
import { closeSync, constants, openSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { describe, expect, onTestFinished, test } from 'vitest';
import { directly } from '../store/support.js';
import { runCli, startCli, startServer } from '../support/cli.js';
import { tempFolder } from '../support/folder.js';
import { postHead, rawClient } from '../support/service.js';
import { csvOf } from './durability-support.js';

const PATIENCE = { timeout: 60_000, interval: 2 };
const UNSHARE = ['unshare', ...(process.getuid() === 0 ? [] : ['--map-root-user']), '--pid', '--kill-child'];
const CAN_UNSHARE = spawnSync(UNSHARE[0], [...UNSHARE.slice(1), 'true']).status === 0;

/** A module for `node --import` with which a process signals itself as it runs a statement on SQLite. */
function signalAt(statement) {
  const code = `import Sqlite from '${createRequire(import.meta.url).resolve('better-sqlite3')}';
    const { prepare } = Sqlite.prototype;
    Sqlite.prototype.prepare = function (text) {
      if (${statement}.test(text)) process.kill(process.pid, 'SIGTERM');
      return prepare.call(this, text);
    };`;
  return ['--import', join(tempFolder({ 'signal.mjs': code }), 'signal.mjs')];
}

async function withEvents(count) {
  const database = join(tempFolder(), 'events.db');
  await runCli(['import', '-', '--database', database], { input: csvOf(count, 'Before') });
  return database;
}

/** Resolves once a process has opened the pipe to read, and then keeps it open and silent. */
async function untilRead(pipe) {
  let writer: number;
  const open = () => (writer = openSync(pipe, constants.O_WRONLY | constants.O_NONBLOCK));
  await expect.poll(open, PATIENCE).toBeGreaterThan(0);
  onTestFinished(() => closeSync(writer));
}

describe.for([
  ['an ordinary process', [], (signal) => ({ code: null, signal })],
  ['process 1', UNSHARE, (signal) => ({ code: signal === 'SIGINT' ? 130 : 143, signal: null })],
])('as %s', ([_what, under, endedBy]) => {
  const it = test.skipIf(under === UNSHARE && !CAN_UNSHARE);

  function send({ child: { pid } }, signal) {
    process.kill(under === UNSHARE ? Number(readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8')) : pid, signal);
  }

  it.each([
    ['import', 'SIGTERM', []],
    ['import', 'SIGINT', []],
    ['transform', 'SIGTERM', [new URL('../../xslt_templates/show.xslt', import.meta.url).pathname]],
  ])('%s ends at %s while it waits for its input', async (command, signal, args) => {
    const cwd = tempFolder();
    execFileSync('mkfifo', ['pipe'], { cwd });
    const running = startCli([command, ...args, 'pipe'], { cwd, under });
    await untilRead(join(cwd, 'pipe'));
    send(running, signal);
    expect(await running.ended).toMatchObject(endedBy(signal));
    expect(readdirSync(cwd)).toEqual(['pipe']);
  });

  it('import reads a named pipe to its end', async () => {
    const cwd = tempFolder();
    execFileSync('mkfifo', ['pipe'], { cwd });
    const { ended } = startCli(['import', 'pipe'], { cwd, under });
    writeFileSync(join(cwd, 'pipe'), csvOf(500, 'Piped'));
    expect(await ended).toMatchObject({ code: 0, stdout: expect.stringContaining('500 created') });
  });

  it('import writes nothing if the signal comes before its commit, and finishes if it comes later', async () => {
    const database = await withEvents(3);
    const titles = () => directly(database, `select distinct document ->> 'title' as title from events`);
    const importUntil = (statement) =>
      runCli(['import', '-', '--database', database], { under, node: signalAt(statement), input: csvOf(3, 'After') });
    expect(await importUntil(/^update "handbill_state"/)).toMatchObject({ ...endedBy('SIGTERM'), stdout: '' });
    expect(await titles()).toEqual([{ title: 'Before' }]);
    expect(await importUntil(/^commit/)).toMatchObject({ code: 0, stdout: expect.stringContaining('3 updated') });
    expect(await titles()).toEqual([{ title: 'After' }]);
  });

  it('an interrupted backup leaves no file', async () => {
    const [database, folder] = [await withEvents(3), tempFolder()];
    const args = ['backup', join(folder, 'copy.db'), '--database', database];
    expect(await runCli(args, { under, node: signalAt(/^vacuum/) })).toMatchObject(endedBy('SIGTERM'));
    expect(readdirSync(folder)).toEqual([]);
  });

  it('an interrupted export ends in a line that says so, which an import of it reports', async () => {
    const args = ['export', '--format', 'csv', '--database', await withEvents(3)];
    const { stdout: input, ...ended } = await runCli(args, { under, node: signalAt(/from "events"/) });
    expect(ended).toMatchObject(endedBy('SIGTERM'));
    expect(input).toMatch(/\n"handbill: this export is incomplete\n$/);
    expect((await runCli(['import', '-'], { cwd: tempFolder(), input })).stderr).toContain('is never closed');
  });

  it('serve ends while its start waits for the database', async () => {
    const database = join(tempFolder(), 'events.db');
    const holder = new Sqlite(database).exec('pragma journal_mode = wal; begin immediate');
    onTestFinished(() => holder.close());
    const args = ['serve', '--port', '0', '--database', database];
    expect(await runCli(args, { under, node: signalAt(/^begin/) })).toMatchObject({
      ...endedBy('SIGTERM'),
      stdout: '',
    });
  });

  it('serve winds down at the first signal, and ends at the second', async () => {
    const server = await startServer(['--request-timeout', '3600'], { cwd: tempFolder(), under });
    (await rawClient(server.url)).socket.write(postHead('/events', 'Content-Length: 16'));
    await fetch(`${server.url}/health`);
    send(server, 'SIGTERM');
    await expect.poll(() => server.output.stderr, PATIENCE).toContain('Finishing the requests');
    send(server, 'SIGINT');
    expect(await server.ended).toMatchObject(endedBy('SIGINT'));
  });
});
