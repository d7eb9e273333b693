import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { acts, SECRET } from '../api/sync-support.js';
import { directly } from '../store/support.js';
import { handbill } from '../support/command.js';
import { tempFolder } from '../support/folder.js';
import { sends, startSource } from '../support/source-server.js';

async function inFolder(files = {}) {
  const [cwd, source] = [tempFolder(files), await startSource(sends(acts(6)))];
  const run = (command) => handbill(command.split(' '), { cwd, env: { HANDBILL_ALLOW_SOURCE: '127.0.0.1' } });
  return { cwd, run, source, url: `${source.origin}/${SECRET}.ics` };
}

test('subscribe makes the calendar and fetches it, and calendars shows its state without its URL', async () => {
  const { run, url } = await inFolder();
  expect(await run(`subscribe ${url} --calendar club --refresh-minutes 15`)).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/^6 created, 0 updated.*\n.*club every 15 minutes/),
  });
  const { stdout } = await run('calendars');
  expect(stdout).toMatch(/^club .* every 15 min +ok +\d{4}-/m);
  expect(stdout).not.toContain(SECRET);
});

test('without a URL it fetches again, with the options that it was given before', async () => {
  const { run, url, source } = await inFolder();
  source.handler = sends('Act,Date\nGig,03/04/2099\n');
  await run(`subscribe ${url} --map Act=title --date-order dmy --user-agent Ours`);
  expect((await run('subscribe')).stdout).toMatch(/^0 created, 0 updated, 1 unchanged/);
  expect(source.requests[1].headers['user-agent']).toBe('Ours');
});

test('a source that fails is kept, and its cause is shown', async () => {
  const { run, url, source } = await inFolder();
  source.handler = sends('', {}, 404);
  const { code, stderr } = await run(`subscribe ${url}`);
  expect([code, stderr, stderr.includes(SECRET)]).toEqual([1, expect.stringContaining('404'), false]);
  expect((await run('calendars')).stdout).toMatch(/^main .* failed .*\n\nmain: .*404/m);
});

test("a second source does not replace main's by mistake, and a wrong URL is a wrong argument", async () => {
  const { run, url } = await inFolder();
  await run(`subscribe ${url}`);
  expect(await run(`subscribe ${url}?other`)).toMatchObject({ code: 2, stderr: expect.stringContaining('--calendar') });
  expect(await run('subscribe club.ics --calendar club')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('URL'),
  });
});

test('import --sync names what it withdraws, and fails while it is held', async () => {
  const feed = (count) => acts(count).replaceAll(':2027', ':2099');
  const { run, cwd } = await inFolder({ 'six.ics': feed(6), 'five.ics': feed(5), 'none.ics': feed(0) });
  await run('import six.ics --sync --dry-run');
  expect(readdirSync(cwd)).not.toContain('handbill.db');
  await run('import six.ics --sync');
  expect(await run('import five.ics --sync')).toMatchObject({
    code: 0,
    stdout: '0 created, 0 updated, 5 unchanged, 0 skipped, 1 withdrawn\n',
    stderr: 'withdrawn: event 6, "Act 6"\n',
  });
  expect(await run('import none.ics --sync')).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/^held: .*--force/),
  });
  expect(await run('import none.ics --sync --force')).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('5 withdrawn'),
  });
  expect((await run('import none.ics --force')).code).toBe(2);
});

test('subscribe reads in the zone of the last fetch', async () => {
  const { run, url, source, cwd } = await inFolder();
  source.handler = sends('Title,Start\nGig,2099-04-23 19:00\n');
  await run(`subscribe ${url}`);
  await directly(join(cwd, 'handbill.db'), "update handbill_sources set time_zone = 'Europe/Berlin'");
  await run('subscribe');
  expect(JSON.parse((await run('export')).stdout)).toMatchObject([{ time_zone: 'Europe/Berlin' }]);
});

test('import points to subscribe for a URL, and does not print it', async () => {
  const { run, url } = await inFolder();
  const { code, stderr } = await run(`import ${url}`);
  expect([code > 0, stderr, stderr.includes(SECRET)]).toEqual([true, expect.stringContaining('subscribe'), false]);
});

test('import prints a warning that many rows share for the first five', async () => {
  const rows = Array.from({ length: 20 }, (_, number) => `Act ${number},2099-04-23,odd\n`);
  const { run } = await inFolder({ 'acts.csv': `Title,Date,Status\n${rows.join('')}` });
  const printed = (await run('import acts.csv')).stderr.trim().split('\n');
  expect([printed.length, printed.at(-1)]).toEqual([5, expect.stringContaining('row 6 and 15 more')]);
});
