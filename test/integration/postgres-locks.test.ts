import { setTimeout as sleep } from 'node:timers/promises';
import { sql } from 'kysely';
import pg from 'pg';
import { describe, expect, onTestFinished, test } from 'vitest';
import { DatabaseUnavailable } from '../../src/store/errors.js';
import { directly, opened } from '../store/support.js';
import { runCli } from '../support/cli.js';
import { freshSchema } from '../support/database.js';
import { runningService } from '../support/service.js';
import { bouncerTo, privateCluster, relayTo } from './postgres-support.js';

const cluster = privateCluster();
const PATIENCE = { timeout: 30_000, interval: 50 };

const backends = async (condition = 'true') =>
  (
    await directly(cluster.url, `select pid from pg_stat_activity where application_name = 'handbill' and ${condition}`)
  ).map(({ pid }) => pid);
const ask = async (queries, text) => (await sql.raw(text).execute(queries)).rows[0];
const ownBackend = async (queries) => (await ask(queries, 'select pg_backend_pid() as pid')).pid;

/** Locks the events as another program would, and gives the way to unlock them. */
async function lockEvents(database) {
  const client = new pg.Client(database);
  await client.connect();
  onTestFinished(() => client.end());
  await client.query('begin; lock table events');
  return () => client.query('commit');
}

describe.each([
  ['directly', (database) => database],
  ['through PgBouncer in session mode', (database) => bouncerTo(database, { pool_mode: 'session' })],
  ['through PgBouncer in transaction mode', (database) => bouncerTo(database, { pool_mode: 'transaction' })],
])('%s', (_way, wayTo) => {
  test('reads behind a table lock are cancelled on the server, and take no more backends than the pool has', async () => {
    const database = await freshSchema(cluster.url);
    const service = await runningService(await wayTo(database));
    await service.send('POST', '/events', { title: 'Kept' });
    expect(await directly(database, 'select id from events')).toEqual([{ id: '1' }]);
    const unlock = await lockEvents(database);
    const answers = await Promise.all(Array.from({ length: 20 }, (_, n) => service.get(`/events?q=${n}`)));
    expect(answers.map(({ status }) => status)).toEqual(Array(20).fill(503));
    await expect.poll(() => backends(`wait_event_type = 'Lock'`), PATIENCE).toEqual([]);
    expect((await backends()).length).toBeLessThanOrEqual(10);
    await unlock();
    expect((await service.get('/events?q=kept')).json()).toMatchObject([{ title: 'Kept' }]);
  });

  test('writes behind a table lock are refused, and do not run when it is lifted', async () => {
    const database = await freshSchema(cluster.url);
    await opened(database);
    const hasty = await opened(await wayTo(database), { writeWaitMs: 500 });
    const unlock = await lockEvents(database);
    const write = () =>
      hasty.write((transaction) => ask(transaction, 'update handbill_state set revision = 99; delete from events'));
    const outcomes = await Promise.allSettled([write(), write(), write()]);
    expect(outcomes.map(({ reason }) => reason)).toEqual(Array(3).fill(expect.any(DatabaseUnavailable)));
    await expect.poll(() => backends(`wait_event_type = 'Lock'`), PATIENCE).toEqual([]);
    await unlock();
    expect(await ask(hasty.read, 'select revision from handbill_state')).not.toEqual({ revision: 99 });
  });
});

test('a write that has waited for another process has that much less time for a locked table', async () => {
  const database = await freshSchema(cluster.url);
  const [first, second] = [await opened(database), await opened(database)];
  const setting = `select setting::int as ms from pg_settings where name = 'lock_timeout'`;
  let waiting: Promise<{ ms: number }>;
  await first.write(async () => {
    waiting = second.write((transaction) => ask(transaction, setting));
    await expect.poll(() => backends(`wait_event = 'advisory'`), PATIENCE).toHaveLength(1);
    await sleep(500);
  });
  expect((await waiting).ms).toBeLessThanOrEqual(29_500);
});

describe('PgBouncer', () => {
  test("shares one backend between two schemas and a stranger, and none sees another's settings", async () => {
    const schemas = [await freshSchema(cluster.url), await freshSchema(cluster.url)];
    const bouncer = new URL(await bouncerTo(cluster.url, { pool_mode: 'transaction', default_pool_size: 1 }));
    const settings = `select name, setting from pg_settings where name ~ '_timeout$|search_path'`;
    const before = await directly(String(bouncer), settings);
    const through = (schema) => String(Object.assign(new URL(schema), { port: bouncer.port }));
    const databases = [await opened(through(schemas[0])), await opened(through(schemas[1]))];
    await Promise.all(
      databases.map((each, n) => each.write((it) => ask(it, `update handbill_state set revision = ${n}`))),
    );
    const reads = [0, 1, 0, 1, 1, 0];
    const seen = await Promise.all(reads.map((n) => ask(databases[n].read, 'select revision from handbill_state')));
    expect(seen.map(({ revision }) => revision)).toEqual(reads);
    expect(await directly(String(bouncer), settings)).toEqual(before);
  });

  test('refuses other options, which work directly, and the refusal says what to do', async () => {
    const database = `${await freshSchema(cluster.url)}+-cwork_mem%3D7MB`;
    expect(await ask((await opened(database)).read, 'show work_mem')).toEqual({ work_mem: '7MB' });
    const { code, stderr } = await runCli(['export', '--database', await bouncerTo(database, {})]);
    expect([code, stderr]).toEqual([1, expect.stringMatching(/^.*unsupported startup parameter.*ALTER ROLE\n$/)]);
  });
});

describe('a backend that', () => {
  test('was cut off from us is ended by the connection that takes its place', async () => {
    const relay = await relayTo(await freshSchema(cluster.url));
    const database = await opened(relay.url);
    const [reading, writing] = [await ownBackend(database.lookout), await database.write(ownBackend)];
    relay.hang();
    const cutOff = [ownBackend(database.lookout), database.write(ownBackend)];
    expect((await Promise.allSettled(cutOff)).map(({ status }) => status)).toEqual(['rejected', 'rejected']);
    expect(await backends(`pid in (${reading}, ${writing})`)).toHaveLength(2);
    relay.up();
    await Promise.all([ownBackend(database.lookout), database.write(ownBackend)]);
    expect(await backends(`pid in (${reading}, ${writing})`)).toEqual([]);
  });

  test('is frozen keeps its place in the pool until it ends', async () => {
    const { lookout } = await opened(await freshSchema(cluster.url));
    const frozen = await ownBackend(lookout);
    const before = await backends();
    process.kill(frozen, 'SIGSTOP');
    try {
      await expect(ownBackend(lookout)).rejects.toThrow('no answer');
      await expect(ownBackend(lookout)).rejects.toThrow(`process ${frozen} is stuck`);
      await expect.poll(() => backends(`pid not in (${before})`), PATIENCE).toEqual([]);
    } finally {
      process.kill(frozen, 'SIGCONT');
    }
    await expect.poll(() => ownBackend(lookout), PATIENCE).not.toBe(frozen);
  });
});
