import { describe, expect, test } from 'vitest';
import { appWith, LANTERNS, textOf, unescaped } from '../widgets/widget-support.js';
import { FALLBACK, includeOf, inPage, PROXIES, read, startProxy } from './proxies.js';

const PLAY = { ...LANTERNS, title: 'Faust', tags: ['Bühne'] };

describe.each(PROXIES)('$name', (proxy) => {
  test('shows the fallback for an include that is not percent-encoded, and Handbill logs why', async () => {
    const { listen, logs } = await appWith([PLAY], { logLevel: 'warn' });
    // Apache and Varnish refuse an include with a space themselves, so Handbill never hears of it.
    const queries = ['tag=Bühne', 'tag=B%FChne', ...(proxy.name === 'nginx' ? ['heading=This week'] : [])];
    const pages = queries.map((query, at) => [`${at}.html`, inPage(includeOf(proxy, `/widgets/agenda?${query}`))]);
    const url = await startProxy(proxy, await listen(), Object.fromEntries(pages));
    for (const [at, query] of queries.entries()) {
      logs.length = 0;
      expect(await read(`${url}/${at}.html`)).toBe(inPage(FALLBACK));
      const msg = expect.stringMatching(new RegExp(`"${query.split('=')[0]}".*percent-encode`));
      expect(logs, query).toMatchObject([{ level: 40, status: 400, path: '/widgets/agenda', msg }]);
    }
  });

  test("takes the gallery's snippet as it is, whatever was typed into the gallery", async () => {
    const { listen, html } = await appWith([PLAY, LANTERNS]);
    const heading = `This week's "R&B" + 100% $uri #1 --> \\ ü`;
    const gallery = await html(`/?${new URLSearchParams({ tag: 'Bühne', 'agenda.heading': heading })}`);
    const kind = proxy.name === 'Varnish' ? 'esi' : 'ssi';
    const snippet = unescaped(new RegExp(`id="snippet-${kind}-agenda"[^>]*>([^<]*)`).exec(gallery)?.[1] ?? '');
    const page = await read(await startProxy(proxy, await listen(), { 'index.html': inPage(snippet) }));
    expect(page).toBe(inPage(await html(`/widgets/agenda?${new URLSearchParams({ tag: 'Bühne', heading })}`)));
    expect(textOf(page)).toContain(heading);
    expect(page).toContain('Faust');
  });
});
