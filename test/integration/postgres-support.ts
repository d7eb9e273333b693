import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { tempFolder } from '../support/folder.js';

/** A cluster of its own for the tests of a file. `url` is set once they run. */
export function privateCluster() {
  const cluster = { url: '' };
  let stop = async () => undefined;
  beforeAll(async () => {
    const script = fileURLToPath(new URL('with-postgres.sh', import.meta.url));
    // The cluster lasts until our end of the pipe closes, so it cannot outlive this process.
    const child = spawn(script, ['sh', '-c', 'echo "$TEST_POSTGRES_URL"; cat'], { stdio: ['pipe', 'pipe', 'inherit'] });
    const ended = once(child, 'exit');
    const failed = ended.then(() => Promise.reject(new Error('PostgreSQL did not start')));
    cluster.url = String(await Promise.race([once(child.stdout, 'data'), failed])).trim();
    stop = async () => {
      child.stdin.end();
      await ended;
    };
  });
  afterAll(() => stop());
  return cluster;
}

/** A way to a database, on loopback, that the test can break. `url` is the database's URL through it. */
export async function relayTo(databaseUrl) {
  const url = new URL(databaseUrl);
  const target = Number(url.port);
  const sockets = new Set();
  let mode = 'up';
  let trap: { text: string; sprung(): void } | undefined;

  function tracked(socket) {
    sockets.add(socket);
    return socket.on('error', () => undefined).on('close', () => sockets.delete(socket));
  }
  function down() {
    mode = 'down';
    for (const socket of sockets) socket.destroy();
  }
  const server = createServer({ allowHalfOpen: true }, (client) => {
    tracked(client);
    if (mode === 'down') client.resetAndDestroy();
    if (mode !== 'up') return;
    const upstream = tracked(connect(target, '127.0.0.1'));
    client.on('data', (bytes) => {
      if (trap === undefined || !bytes.includes(trap.text)) return;
      trap.sprung();
      trap = undefined;
    });
    client.pipe(upstream).pipe(client);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    down();
    server.close();
  });
  url.port = String(server.address().port);

  return {
    url: String(url),
    /** Ends every connection, and turns new ones away. */
    down,
    /** Goes down when a statement with this text is sent. */
    downAt(text) {
      trap = { text, sprung: down };
    },
    /** Takes connections and answers nothing. Those that are open stay silent for good, as after a failover. */
    hang() {
      mode = 'hanging';
      for (const socket of sockets) socket.unpipe().pause();
    },
    up() {
      mode = 'up';
    },
  };
}

async function freePort() {
  const server = createServer();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** PgBouncer in front of a database until the test ends, with its defaults but for `settings`. Gives the URL through it. */
export async function bouncerTo(databaseUrl, settings) {
  const url = new URL(databaseUrl);
  const port = await freePort();
  const own = { listen_addr: '127.0.0.1', listen_port: port, unix_socket_dir: '', auth_file: 'users', ...settings };
  const lines = Object.entries(own).map(([name, value]) => `${name} = ${value}\n`);
  const cwd = tempFolder({
    users: `"${url.username}" "${url.password}"\n`,
    ini: `[databases]\n* = host=127.0.0.1 port=${url.port}\n[pgbouncer]\n${lines.join('')}`,
  });
  chmodSync(cwd, 0o755);
  // It refuses to run as root, and Debian keeps it off a user's PATH.
  const user = process.getuid() === 0 ? ['--user', 'nobody'] : [];
  const env = { PATH: `${process.env.PATH}:/usr/sbin` };
  const child = spawn('timeout', ['600', 'pgbouncer', ...user, join(cwd, 'ini')], { cwd, env });
  const ended = once(child, 'exit');
  onTestFinished(async () => {
    child.kill('SIGTERM');
    await ended;
  });
  let log = '';
  child.stderr.on('data', (text) => {
    log += text;
  });
  await expect.poll(() => log, { timeout: 30_000 }).toContain('process up');
  return String(Object.assign(url, { port }));
}
