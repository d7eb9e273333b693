import { execFileSync, spawnSync } from 'node:child_process';
import { chmodSync, chownSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { sql } from 'kysely';
import { beforeAll, describe, expect, test, vi } from 'vitest';
import { connectPostgres } from '../../src/store/postgres/connect.js';
import { directly } from '../store/support.js';
import { runCli } from '../support/cli.js';
import { tempFolder } from '../support/folder.js';
import { bouncerTo, privateCluster } from './postgres-support.js';

const cluster = privateCluster();
const MODES = ['', 'disable', 'allow', 'prefer', 'require', 'verify-ca', 'verify-full'];
const IS_ENCRYPTED = 'select ssl::text from pg_stat_ssl where pid = pg_backend_pid()';
let data: string;

/** The same cluster by another user or host. Its certificate names 127.0.0.1, and not localhost. */
const urlOf = (query, changes) => String(Object.assign(new URL(cluster.url), { search: query, ...changes }));

function makeCertificate(name, subject) {
  const key = `-newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -keyout ${name}.key`;
  const command = `req -x509 ${key} -out ${name}.crt -subj /CN=${subject} -addext subjectAltName=IP:127.0.0.1`;
  execFileSync('openssl', command.split(' '), { cwd: data, stdio: 'pipe' });
  chownSync(join(data, `${name}.key`), statSync(data).uid, statSync(data).gid);
}

async function turnTlsOn() {
  await directly(cluster.url, 'alter system set ssl = on');
  await directly(cluster.url, 'select pg_reload_conf()');
  await vi.waitUntil(async () => (await directly(cluster.url, 'show ssl'))[0].ssl === 'on', 30_000);
}

beforeAll(async () => {
  [{ data_directory: data }] = await directly(cluster.url, 'show data_directory');
  for (const name of ['server', 'other', 'certified']) makeCertificate(name, name);
  for (const role of ['encrypted', 'plain', 'certified']) {
    await directly(cluster.url, `create role ${role} login password '${new URL(cluster.url).password}'`);
  }
  await directly(cluster.url, `alter system set ssl_ca_file = 'certified.crt'`);
  const rules = ['host all handbill', 'hostssl all encrypted', 'hostnossl all plain'].map(
    (rule) => `${rule} all password\n`,
  );
  writeFileSync(join(data, 'pg_hba.conf'), `${rules.join('')}hostssl all certified all cert\n`);
});

/** 'true' with TLS, 'false' without, or 'refused'. */
async function byHandbill(url, env) {
  for (const [name, value] of Object.entries(env)) vi.stubEnv(name, value);
  const connections = connectPostgres(url);
  try {
    return (await sql.raw(IS_ENCRYPTED).execute(connections.reader)).rows[0].ssl;
  } catch {
    return 'refused';
  } finally {
    vi.unstubAllEnvs();
    await connections.close();
  }
}

function byPsql(url, env) {
  const options = { env: { PATH: process.env.PATH, ...env }, encoding: 'utf8' };
  return spawnSync('psql', ['-XAtc', IS_ENCRYPTED, url], options).stdout.trim() || 'refused';
}

/** Every mode, in the URL and in the environment, with no root certificate, the right one and a wrong one. */
async function expectAsPsql(changes) {
  const HOME = tempFolder();
  const [ours, theirs] = [{}, {}];
  for (const sslmode of MODES) {
    for (const root of sslmode === '' ? [''] : ['', 'server.crt', 'other.crt']) {
      const given = Object.entries({ sslmode, sslrootcert: root && join(data, root) }).filter(([, value]) => value);
      const url = urlOf(String(new URLSearchParams(given)), changes);
      const env = Object.fromEntries(given.map(([name, value]) => [`PG${name.toUpperCase()}`, value]));
      ours[`${sslmode} ${root}`] = [
        await byHandbill(url, { HOME }),
        await byHandbill(urlOf('', changes), { HOME, ...env }),
      ];
      theirs[`${sslmode} ${root}`] = Array(2).fill(byPsql(url, { HOME }));
    }
  }
  expect(ours).toEqual(theirs);
  expect(new Set(Object.values(ours).flat()).size).toBeGreaterThan(1);
}

async function expectRefusal(url, line) {
  const { code, stderr } = await runCli(['users', '--database', url]);
  expect([code, stderr]).toEqual([1, expect.stringMatching(/^handbill: cannot use the database postgres:.*\n$/)]);
  expect(stderr).toMatch(line);
  expect(stderr).not.toContain(new URL(url).password);
}

describe('a server without TLS', () => {
  test('is reached in each mode as psql reaches it', () => expectAsPsql({}));

  test('is refused with a remedy where TLS is required', () =>
    expectRefusal(urlOf('sslmode=require'), /does not support SSL.*use sslmode=prefer/));

  test('is reached on a Unix socket whatever the mode', async () => {
    const folder = tempFolder();
    chmodSync(folder, 0o777);
    const url = await bouncerTo(cluster.url, { unix_socket_dir: folder });
    expect(await byHandbill(`${url}?host=${folder}&sslmode=verify-full`, {})).toBe('false');
  });
});

describe('a server with a self-signed certificate', () => {
  beforeAll(turnTlsOn);

  test.each([
    ['by the name on it', {}],
    ['by another name', { hostname: 'localhost' }],
    ['by a user who must encrypt', { username: 'encrypted' }],
    ['by a user who may not encrypt', { username: 'plain' }],
  ])('is reached %s in each mode as psql reaches it', (_how, changes) => expectAsPsql(changes));

  test('takes sslmode=require without a warning', async () => {
    expect(await runCli(['users', '--database', urlOf('sslmode=require')])).toMatchObject({ code: 0, stderr: '' });
  });

  test("takes a client's certificate", async () => {
    const files = `sslcert=${data}/certified.crt&sslkey=${data}/certified.key`;
    const outcomes = [];
    for (const query of ['sslmode=require', `sslmode=require&${files}`]) {
      outcomes.push(await byHandbill(urlOf(query, { username: 'certified' }), {}));
    }
    expect(outcomes).toEqual(['refused', 'true']);
  });

  test.each(['ssl=true', 'sslmode=require', 'sslmode=verify-ca', 'sslmode=verify-full'])(
    "that Node's own authorities vouch for takes %s, whatever other root certificate lies about",
    async (query) => {
      const env = { NODE_EXTRA_CA_CERTS: join(data, 'server.crt'), PGSSLROOTCERT: join(data, 'other.crt') };
      expect(await runCli(['users', '--database', urlOf(query)], { env })).toMatchObject({ code: 0, stderr: '' });
    },
  );

  test.each([
    ['sslmode=verify-full', {}, /self.signed certificate; name the authority .* sslrootcert=FILE/],
    [
      'sslmode=verify-full&sslrootcert=DATA/server.crt',
      { hostname: 'localhost' },
      /connect by a name that its certificate has/,
    ],
    ['sslmode=verify-full&sslrootcert=DATA/none.crt', {}, /cannot read the sslrootcert file: ENOENT/],
    ['sslmode=required', {}, /sslmode is none of disable, /],
  ])('refuses %s with %j in one line', (query, changes, line) =>
    expectRefusal(urlOf(query.replace('DATA', data), changes), line),
  );
});
