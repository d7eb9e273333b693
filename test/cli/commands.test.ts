import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { COMMANDS } from '../../src/cli/command-list.js';
import { AUTH, testApp } from '../support/app.js';
import { runCli, startServer } from '../support/cli.js';
import { handbill } from '../support/command.js';
import { tempFolder } from '../support/folder.js';

const XSL = 'xmlns:xsl="http://www.w3.org/1999/XSL/Transform"';

describe('help', () => {
  test('lists every command, and each has its own', async () => {
    const { stdout } = await runCli(['--help']);
    for (const name of COMMANDS.keys()) {
      expect(stdout).toContain(`  ${name} `);
      expect(await handbill([name, '--help'])).toMatchObject({
        code: 0,
        stdout: expect.stringContaining(`handbill ${name}`),
      });
    }
  });
});

describe('a mistake', () => {
  test.each([
    [['serv'], {}, 'did you mean "serve"'],
    [['serve', '--prot', '1'], {}, 'did you mean "--port"'],
    [['serve', '--port'], {}, '--port needs a value'],
    [['serve', '8080'], {}, 'takes no arguments'],
    [['serve'], { PORT: 'eighty' }, 'PORT must be a whole number'],
    [['serve', '--database', '.'], {}, 'cannot use the database .', runCli],
    [['users', 'list'], {}, 'there is no database at handbill.db'],
  ])('in %j %j gets one line', async (args, env, message, run = handbill) => {
    const cwd = tempFolder();
    const { code, stdout, stderr } = await run(args, { env, cwd });
    expect([code > 0, stdout, existsSync(join(cwd, 'handbill.db'))]).toEqual([true, '', false]);
    expect(stderr).toMatch(/^handbill: .*\n$/);
    expect(stderr).toContain(message);
  });

  test('of a busy port gets one line', async () => {
    const cwd = tempFolder();
    const { port } = new URL(await (await testApp()).listen());
    const { code, stderr } = await runCli(['serve', '--port', port], { cwd });
    expect([code, stderr]).toEqual([
      1,
      `handbill: port ${port} on 127.0.0.1 is already in use; choose another with --port\n`,
    ]);
  });
});

describe('serve', () => {
  test('prints the token and fills in the demo on the first start only', async () => {
    const cwd = tempFolder();
    const first = await startServer(['--demo'], { cwd, env: {} });
    const headers = { authorization: `Bearer ${/token.*: (\S+)/.exec(first.output.stdout)[1]}` };
    const events = await (await fetch(`${first.url}/events`)).json();
    expect(events.length).toBeGreaterThanOrEqual(12);
    for (const { id } of events) await fetch(`${first.url}/events/${id}`, { method: 'DELETE', headers });
    first.child.kill('SIGTERM');
    expect((await first.ended).code).toBe(0);

    const second = await startServer(['--demo'], { cwd, env: {} });
    expect(second.output.stdout).not.toMatch(/token/i);
    expect(await (await fetch(/curl (\S+)/.exec(second.output.stdout)[1])).json()).toEqual([]);
  });

  test("gives the same answers whatever the process's TZ", async () => {
    const answers = [];
    onTestFinished(() => vi.unstubAllEnvs());
    for (const TZ of ['Pacific/Kiritimati', 'America/Los_Angeles']) {
      vi.stubEnv('TZ', TZ);
      expect(new Intl.DateTimeFormat().resolvedOptions().timeZone).toBe(TZ);
      const url = await (await testApp({ timeZone: 'Europe/London' })).listen();
      const event = {
        title: 'a',
        uid: 'a',
        date: '2027-03-13',
        start_time: '02:30',
        recurrence: 'FREQ=DAILY;COUNT=20',
      };
      await fetch(`${url}/events`, { method: 'POST', headers: AUTH, body: new URLSearchParams(event) });
      answers.push(
        (await (await fetch(`${url}/events/upcoming?from=2027-03-14`)).json()).map((each) => each.starts_at),
      );
    }
    expect(answers[0]).toEqual(answers[1]);
    expect([answers[0][0], answers[0].at(-1)]).toEqual(['2027-03-14T02:30:00+00:00', '2027-04-01T02:30:00+01:00']);
  });
});

test('routes prints the table, with a name for a dropped-in stylesheet', async () => {
  const templates = tempFolder({ 'mine.xslt': `<p xsl:version="1.0" ${XSL}/>` });
  const { stdout } = await handbill(['routes', '--templates', templates]);
  expect(stdout).toMatch(/^upcoming_events +GET +\/events\/upcoming\(\.:format\) +events#upcoming$/m);
  expect(stdout).toMatch(/^mine_widget +GET +\/widgets\/mine/m);
});

describe('check', () => {
  test('passes the bundled stylesheets', async () => {
    expect(await handbill(['check'], { cwd: tempFolder() })).toMatchObject({ code: 0, stderr: '' });
  });

  test('shows the place of a fault, and the name that was meant', async () => {
    const bad = `<xsl:stylesheet version="1.0" ${XSL}><xsl:param name="heading"/>
<xsl:template match="/"><xsl:value-of select="$headng"/></xsl:template></xsl:stylesheet>`;
    const { code, stderr } = await handbill(['check', '--templates', tempFolder({ 'bad.xslt': bad })]);
    expect(code).toBe(1);
    expect(stderr).toMatch(/bad\.xslt:2:\d+: .*heading.*\n.*\$headng.*\n.*\^/);
  });
});

test('users adds, lists and removes, and its tokens work on a running server', async () => {
  const cwd = tempFolder();
  const url = await (await testApp({ database: join(cwd, 'handbill.db') })).listen();
  const users = async (...args) => (await handbill(['users', ...args], { cwd })).stdout.trim();
  const statusWith = async (token) =>
    (await fetch(`${url}/users`, { headers: { authorization: `Bearer ${token}` } })).status;
  const first = await users('add', 'Door', '--role', 'admin');
  expect(await statusWith(first)).toBe(200);
  const second = await users('token', 'door', '--revoke');
  expect([await statusWith(first), await statusWith(second)]).toEqual([401, 200]);
  expect(await users('list')).toMatch(/^2 +Door +admin +1 /m);
  await users('remove', 'Door');
  expect(await statusWith(second)).toBe(401);
});
