import { once } from 'node:events';
import { createServer } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, onTestFinished, test } from 'vitest';
import { AUTH } from '../support/app.js';
import { appWith, LANTERNS } from '../widgets/widget-support.js';
import { FALLBACK, includeOf, inPage, PROXIES, read, startProxy } from './proxies.js';

const GIG = { ...LANTERNS, title: 'Café Gig' };
const SOON = { timeout: 15_000, interval: 100 };

/** Takes the place of a Handbill that has been closed, and answers as one whose database is down. */
async function answer503At(address: string): Promise<void> {
  const server = createServer((_request, response) => response.writeHead(503, { 'cache-control': 'no-store' }).end());
  await once(server.listen(Number(new URL(address).port), '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
}

describe.each(PROXIES)('$name', (proxy) => {
  test('drops a deleted event for good, and keeps the others while Handbill is down or failing', async () => {
    const { app, listen, send, html } = await appWith([GIG, LANTERNS], { maxAge: 1 });
    const address = await listen();
    const includes = ['/widgets/show/1', '/widgets/agenda'].map((path) => includeOf(proxy, path));
    const url = await startProxy(proxy, address, { 'index.html': inPage(includes.join('')) });
    expect(await read(url)).toBe(inPage((await html('/widgets/show/1')) + (await html('/widgets/agenda'))));

    await send('DELETE', '/events/1');
    const without = inPage(FALLBACK + (await html('/widgets/agenda')));
    await expect.poll(() => read(url), SOON).toBe(without);
    if (!proxy.keepsCopy) return;

    await app.close();
    // Past max-age and stale-while-revalidate, and again after each failed refresh.
    for (const pause of [0, 3100, 200]) expect(await sleep(pause).then(() => read(url))).toBe(without);
    await answer503At(address);
    for (const pause of [300, 200, 200]) expect(await sleep(pause).then(() => read(url))).toBe(without);
  });

  test('shows a changed widget to a visitor who holds the page', async () => {
    const { listen, send } = await appWith([GIG], { maxAge: 1 });
    const url = await startProxy(proxy, await listen(), { 'index.html': inPage(includeOf(proxy, '/widgets/agenda')) });
    const { headers } = await fetch(url);
    await send('PATCH', '/events/1', { title: 'Moved Gig' });
    await expect.poll(() => read(url), SOON).toContain('Moved Gig');

    expect([headers.get('etag'), headers.get('last-modified')]).toEqual([null, null]);
    if (proxy.name !== 'Varnish') return;
    // One who came before the VCL hid them has the site's own validators. With a cookie, the site is asked.
    const held = [{ 'if-none-match': '*' }, { 'if-modified-since': new Date(Date.now() + 60_000).toUTCString() }];
    for (const condition of held.flatMap((each) => [each, { ...each, cookie: 'a=b' }])) {
      // Without a Cache-Control of ours, fetch adds no-cache to a conditional request.
      expect(await read(url, { headers: { ...condition, 'cache-control': 'max-age=0' } })).toContain('Moved Gig');
    }
  });

  test('still answers 304 for a file that includes nothing', async () => {
    const url = await startProxy(proxy, await (await appWith([])).listen(), { 'site.css': 'p { margin: 0 }' });
    const etag = (await fetch(`${url}/site.css`)).headers.get('etag') ?? '';
    for (const more of [{}, { cookie: 'a=b' }]) {
      expect((await fetch(`${url}/site.css`, { headers: { 'if-none-match': etag, ...more } })).status).toBe(304);
    }
  });

  test('changes the ETag of what it compresses, which still serves in conditions', async () => {
    const { listen, get } = await appWith([{ ...GIG, description: 'Long enough to compress. '.repeat(20) }]);
    const address = await listen();
    const url = `${await startProxy(proxy, address, {}, (config) => proxy.compressingApi(config, address))}/events/1`;
    const etag = (await fetch(url)).headers.get('etag') ?? '';
    expect(etag).not.toBe((await get('/events/1')).headers.etag);

    const patch = () =>
      fetch(url, {
        method: 'PATCH',
        headers: { ...AUTH, 'if-match': etag },
        body: new URLSearchParams({ title: 'New' }),
      });
    const reread = () => fetch(url, { headers: { 'if-none-match': etag } });
    const statuses = [];
    for (const request of [reread, patch, reread, patch]) statuses.push((await request()).status);
    expect(statuses).toEqual([304, 200, 200, 412]);
  });
});
