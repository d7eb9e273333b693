import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { tempFolder } from '../support/folder.js';
import { appWith, HOSTILE, HOSTILE_EVENT, LANTERNS, textOf, WIDGETS, widget } from '../widgets/widget-support.js';
import { FALLBACK, includeOf, inPage, PROXIES, read, startProxy, WIDGET } from './proxies.js';

const GIG = { ...LANTERNS, title: 'Café Gig', tags: ['music'] };

describe.each(PROXIES)('$name', (proxy) => {
  const lines = includeOf(proxy);

  test("puts the widget in the page, whatever the visitor's headers are", async () => {
    const { listen, html } = await appWith([LANTERNS, GIG]);
    const url = await startProxy(proxy, await listen(), { 'index.html': inPage(lines) });
    const headers = { accept: 'application/json', cookie: 'a=b', authorization: 'Basic YTpi', 'if-none-match': '"x"' };
    expect(await html(WIDGET)).toContain('Café Gig');
    expect(await read(url, { headers })).toBe(inPage(await html(WIDGET)));
    expect(await read(url)).toBe(inPage(await html(WIDGET)));
  });

  test('shows the fallback while Handbill is down, and the widget as soon as it is back', async () => {
    const first = await appWith([GIG]);
    const address = await first.listen();
    await first.app.close();
    const url = await startProxy(proxy, address, { 'index.html': inPage(lines) });
    expect(await read(url)).toBe(inPage(FALLBACK));

    const { app } = await appWith([GIG]);
    await app.listen({ host: '127.0.0.1', port: Number(new URL(address).port) });
    await expect.poll(() => read(url), { timeout: 10_000 }).toContain('Café Gig');
  });

  test('shows the fallback for a missing widget, a wrong query and a broken stylesheet', async () => {
    const templates = tempFolder({ 'broken.xslt': '<xsl:stylesheet' });
    const paths = ['/widgets/missing', '/widgets/agenda?limit=many', '/widgets/broken'];
    const pages = paths.map((path, at) => [`${at}.html`, inPage(includeOf(proxy, path))]);
    const url = await startProxy(proxy, await (await appWith([], { templates })).listen(), Object.fromEntries(pages));
    for (const [name] of pages) expect(await read(`${url}/${name}`)).toBe(inPage(FALLBACK));
  });

  if (proxy.keepsCopy)
    test('keeps the last good copy when Handbill goes down', async () => {
      const { app, listen } = await appWith([GIG], { maxAge: 1 });
      const url = await startProxy(proxy, await listen(), { 'index.html': inPage(lines) });
      expect(await read(url)).toContain('Café Gig');
      await app.close();
      // Past max-age and stale-while-revalidate, and again after each failed refresh.
      for (const pause of [3100, 300, 300]) expect(await sleep(pause).then(() => read(url))).toContain('Café Gig');
    });

  test('runs no directive from an event or a query, with includes switched on everywhere', async () => {
    // A directive that the stylesheet's author wrote does run, which shows that the proxy looks for them.
    const authored = `<p/><xsl:text disable-output-escaping="yes"><![CDATA[${proxy.directive('/secret.html')}]]></xsl:text>`;
    const { listen, html } = await appWith([HOSTILE_EVENT], {
      templates: tempFolder({ 'own.xslt': widget(authored) }),
    });
    const query = new URLSearchParams({ heading: HOSTILE, lang: 'de' });
    const paths = [...WIDGETS, 'show'].map((name) => `/widgets/${name}?${query}`);
    paths.push(`/widgets/detail/1?layout=page&${query}`);
    const pages = Object.fromEntries(paths.map((path, at) => [`${at}.html`, inPage(proxy.directive(path))]));
    pages['own.html'] = inPage(proxy.directive('/widgets/own'));
    const url = await startProxy(proxy, await listen(), pages, proxy.everywhere);

    expect(await read(`${url}/own.html`)).toContain('The secret');
    for (const [at, path] of paths.entries()) {
      const page = await read(`${url}/${at}.html`);
      expect(page).toBe(inPage(await html(path)));
      expect(textOf(page)).toContain(HOSTILE);
    }
  });
});
