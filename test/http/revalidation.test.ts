import Fastify from 'fastify';
import { expect, onTestFinished, test } from 'vitest';
import handbill from '../../src/lib/fastify/index.js';
import { drawRoutes } from '../../src/lib/routing/index.js';
import { AUTH } from '../support/app.js';
import { appWith, LANTERNS } from '../widgets/widget-support.js';

const SERIES = { ...LANTERNS, recurrence: 'FREQ=WEEKLY' };

test('an ETag that a compressing proxy has marked serves as the one we gave, until it is stale', async () => {
  const { get, send } = await appWith([LANTERNS]);
  const marks = [(tag) => `W/${tag}`, (tag) => tag.replace(/"$/, '-gzip"'), (tag) => tag.replace(/"$/, '-br"')];
  for (const [n, mark] of marks.entries()) {
    const tags = `"other", ${mark((await get('/events/1')).headers.etag)}`;
    const read = () => get('/events/1', { 'if-none-match': tags });
    const write = (condition: string) => send('PATCH', '/events/1', { title: `Take ${n}` }, { [condition]: tags });
    const answers = [await read(), await write('if-none-match'), await write('if-match')];
    answers.push(await read(), await write('if-match'));
    expect(answers.map(({ statusCode }) => statusCode)).toEqual([304, 412, 200, 200, 412]);
  }
});

test('HEAD has the status and length of GET on every kind of route, and its 304 has no length', async () => {
  const { app } = await appWith([SERIES]);
  const tagged = `/events /events.ics /events/upcoming.xml /events/1.html /events/1/occurrences/2027-04-30
    /events/1/page /widgets/index /widgets/show/1 /assets/handbill.css`.split(/\s+/);
  const others = '/stylesheets/show.xslt /users /routes /health /events/2 /widgets/none /events/2/page'.split(' ');
  for (const url of [...tagged, ...others]) {
    const { statusCode, rawPayload, headers } = await app.inject({ url, headers: AUTH });
    const head = await app.inject({ method: 'HEAD', url, headers: AUTH });
    const expected = [statusCode, `${rawPayload.length}`, ''];
    expect([head.statusCode, head.headers['content-length'], head.body], url).toEqual(expected);
    if (!tagged.includes(url)) continue;
    for (const method of ['GET', 'HEAD'] as const) {
      const held = await app.inject({ method, url, headers: { 'if-none-match': headers.etag } });
      expect([held.statusCode, held.headers['content-length']], url).toEqual([304, undefined]);
    }
  }
});

test("with the plugin, a HEAD's 304 or 204 has no length, and an empty 200 has 0", async () => {
  const app = Fastify();
  onTestFinished(() => app.close());
  const routes = drawRoutes((map) => [map.get('status/:code', 'status#show')]);
  const show = (request, reply) => reply.code(Number(request.params.code)).send();
  await app.register(handbill, { routes, controllers: { status: { show } } });
  const answers = await Promise.all([304, 204, 200].map((code) => app.inject().head(`/status/${code}`)));
  expect(answers.map(({ headers }) => headers['content-length'])).toEqual([undefined, undefined, '0']);
});

test('a 404 may replace the cached copy of a widget, a page or a feed, and no other error is stored', async () => {
  const { get, send } = await appWith([]);
  for (const url of ['/widgets/show/1', '/widgets/none', '/events/1.html', '/events/1/page', '/events/1.ics']) {
    expect((await get(url)).headers['cache-control'], url).toBe('max-age=0, s-maxage=1');
  }
  const others = [
    get('/events/1'),
    get('/events/1.xml'),
    get('/widgets/index?limit=x'),
    send('DELETE', '/events/1.ics'),
  ];
  for (const { headers } of await Promise.all(others)) expect(headers['cache-control']).toBe('no-store');
});
