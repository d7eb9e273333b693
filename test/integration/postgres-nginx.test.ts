import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { freshSchema } from '../support/database.js';
import { runningService } from '../support/service.js';
import { privateCluster } from './postgres-support.js';
import { PROXIES, startProxy } from './proxies.js';

const cluster = privateCluster();
const nginx = PROXIES.find(({ name }) => name === 'nginx');
const [UPSTREAM] = /^upstream [^}]*\}/m.exec(readFileSync(new URL('../../docs/operating.md', import.meta.url), 'utf8'));

test("behind nginx's cache, as the manual has it, a page outlasts one instance and then both", async () => {
  const database = await freshSchema(cluster.url);
  const flags = ['--max-age', '1', '--base-url', 'https://example.org'];
  const instances = await Promise.all([runningService(database, flags), runningService(database, flags)]);
  const upstream = UPSTREAM.replace(/127\.0\.0\.1:300(\d)/g, (_, n) => new URL(instances[n - 1].url).host);
  const edit = (config) =>
    config.replace('http {', `http {\n${upstream}`).replace(/proxy_pass [^;]*/, 'proxy_pass http://handbill');
  const site = await startProxy(nginx, instances[0].url, { 'index.html': nginx.directive('/widgets/index') }, edit);
  const page = async () => (await fetch(`${site}/index.html`)).text();

  for (const [n, instance] of instances.entries()) {
    await instance.send('POST', '/events', { title: `Written on ${n}`, date: '2099-01-01' });
    await expect.poll(page, { timeout: 30_000 }).toContain(`Written on ${n}`);
    const etags = () =>
      Promise.all(instances.slice(n).map(async ({ get }) => (await get('/widgets/index')).headers.etag));
    await expect.poll(async () => new Set(await etags()).size, { timeout: 30_000 }).toBe(1);
    await instance.stop('SIGKILL');
  }
  expect(await page()).toContain('Written on 1');
});
