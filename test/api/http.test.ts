import { describe, expect, test } from 'vitest';
import { TOKEN, testApp } from '../support/app.js';

async function withEvent(options) {
  const service = await testApp(options);
  await service.create({ title: 'Cardboard Tube Fighting', location: 'Camperdown Park', date: '2099-01-01' });
  return service;
}

describe('the format', () => {
  test.each([
    ['/events/1', undefined, 'application/json', 'Accept'],
    ['/events/1', 'text/xml', 'application/xml', 'Accept'],
    ['/events/1', 'text/html,application/xml;q=0.9,*/*;q=0.8', 'text/html', 'Accept'],
    ['/events', 'text/calendar', 'text/calendar', 'Accept'],
    ['/events/1.xml?format=json', 'text/html', 'application/xml', undefined],
    ['/events/upcoming?format=ics', 'text/html', 'text/calendar', undefined],
  ])('of %s with Accept %s is %s, also from the cache', async (url, accept, type, vary) => {
    const { get } = await withEvent();
    await get(url, { accept: 'application/json' });
    for (const { headers } of [await get(url, accept && { accept }), await get(url, accept && { accept })]) {
      expect([headers['content-type'], headers.vary]).toEqual([`${type}; charset=utf-8`, vary]);
    }
  });

  test('html of one event is show.xslt applied to its XML', async () => {
    const { get } = await withEvent();
    expect((await get('/events/1.html')).body).toBe('<h1>Camperdown Park</h1><h4>Cardboard Tube Fighting</h4>');
  });

  test('that nobody has is a 406, before anything is written', async () => {
    const { get, send, titles } = await withEvent();
    expect((await get('/events/1.pdf')).json()).toMatchObject({
      status: 406,
      detail: expect.stringContaining('json, xml, html, ics'),
    });
    expect((await send('POST', '/events', { title: 'New' }, { accept: 'image/png' })).statusCode).toBe(406);
    expect(await titles('/events')).toHaveLength(1);
  });
});

describe('ETags', () => {
  test('are strong, and differ between representations', async () => {
    const { get } = await withEvent();
    const etags = [];
    for (const format of ['json', 'xml', 'html', 'ics']) etags.push((await get(`/events/1.${format}`)).headers.etag);
    expect(new Set(etags).size).toBe(4);
    for (const etag of etags) expect(etag).toMatch(/^"[\w-]+"$/);
  });

  test('give a 304 to their holder, and to nobody else', async () => {
    const { get } = await withEvent();
    const { etag } = (await get('/widgets/index')).headers;
    const held = await get('/widgets/index', { 'if-none-match': `"other", W/${etag}` });
    expect([held.statusCode, held.body, held.headers.etag]).toEqual([304, '', etag]);
    const others = [
      { 'if-none-match': '*' },
      { 'if-modified-since': 'Fri, 01 Jan 2100 00:00:00 GMT' },
      { range: 'bytes=0-1' },
    ];
    for (const headers of others) expect((await get('/widgets/index', headers)).statusCode).toBe(200);
  });

  test.each(['PUT', 'PATCH', 'DELETE'])(
    'make a %s with a stale If-Match a 412, within the same second',
    async (method) => {
      const { get, send } = await withEvent({ now: '2027-01-01T00:00:00Z' });
      const stale = (await get('/events/1')).headers.etag;
      await send('PATCH', '/events/1', { title: 'Theirs' }, { 'if-match': stale });
      expect((await send(method, '/events/1', { title: 'Mine' }, { 'if-match': stale })).statusCode).toBe(412);
      const { headers, body } = await get('/events/1.xml');
      expect(body).toContain('Theirs');
      expect((await send(method, '/events/1', { title: 'Mine' }, { 'if-match': `W/${stale}` })).statusCode).toBe(412);
      expect(
        (await send(method, '/events/1', { title: 'Mine' }, { 'if-match': headers.etag })).statusCode,
      ).toBeLessThan(300);
    },
  );

  test('let one of several writers with the same If-Match win', async () => {
    const { get, send } = await withEvent();
    const headers = { 'if-match': (await get('/events/1')).headers.etag };
    const answers = await Promise.all(['a', 'b', 'c'].map((title) => send('PATCH', '/events/1', { title }, headers)));
    expect(answers.map(({ statusCode }) => statusCode).sort()).toEqual([200, 412, 412]);
  });
});

describe('methods', () => {
  test('HEAD has the headers of GET, and no body', async () => {
    const { app, get } = await withEvent();
    const { etag, 'content-length': length } = (await get('/events/1.xml')).headers;
    const head = await app.inject({ method: 'HEAD', url: '/events/1.xml' });
    expect([head.body, head.headers.etag, head.headers['content-length']]).toEqual(['', etag, length]);
  });

  test.each([
    ['POST', '/events/1', 'GET, HEAD, PUT, PATCH, DELETE, OPTIONS'],
    ['DELETE', '/events', 'GET, HEAD, POST, OPTIONS'],
    ['PUT', '/events/upcoming', 'GET, HEAD, OPTIONS'],
  ])('%s %s is a 405 with Allow', async (method, url, allow) => {
    const response = await (await withEvent()).send(method, url, {});
    expect([response.json().status, response.headers.allow]).toEqual([405, allow]);
  });

  test('other sites may read, and get no leave to write', async () => {
    const { app, get, send } = await withEvent();
    const origin = 'https://elsewhere.test';
    expect((await get('/events', { origin })).headers).toMatchObject({
      'access-control-allow-origin': '*',
      'access-control-expose-headers': expect.stringContaining('Link'),
      'x-content-type-options': 'nosniff',
    });
    const preflight = await app.inject({ method: 'OPTIONS', url: '/events', headers: { origin } });
    expect([preflight.statusCode, preflight.headers['access-control-allow-methods']]).toEqual([204, 'GET, HEAD']);
    expect((await send('POST', '/events', { title: 'a' })).headers).not.toHaveProperty('access-control-allow-origin');
  });
});

describe('an error', () => {
  test.each([
    ['/events/2.html', undefined, 404],
    ['/events/2', 'text/html', 404],
    ['/events/nonsense.html', undefined, 404],
    ['/events.html?limit=%E2%82%AC%0D%0AX:1', undefined, 422],
    ['/widgets/nothing', 'application/json', 404],
    ['/widgets/a/b/c', undefined, 404],
    ['/widgets/%zz', undefined, 400],
  ])('on the fragment %s has no body, and its cause in a header and the log', async (url, accept, status) => {
    const { get, logs } = await withEvent();
    const { statusCode, body, headers } = await get(url, accept && { accept });
    expect([statusCode, body]).toEqual([status, '']);
    expect(headers['handbill-error']).toMatch(/^[ -~]{10,}$/);
    expect(logs.filter(({ level }) => level === 40)).toMatchObject([{ status }]);
  });

  test.each(['/nowhere', '/events/0', '/events/99999999999', `/events/${'9'.repeat(400)}`, '/events/1x'])(
    'for %s is a 404 problem document',
    async (url) => {
      expect((await (await withEvent()).get(url)).json()).toMatchObject({ status: 404, title: 'Not Found' });
    },
  );
});

describe('operating', () => {
  test('each request is one log line with an id, and no secret', async () => {
    const { send, get, logs } = await testApp();
    const { headers } = await send('POST', `/events?access_token=${TOKEN}`, { title: 'a' });
    await get('/health', { 'x-request-id': 'from-proxy' });
    expect(logs.filter(({ msg }) => msg === 'request')).toMatchObject([
      { reqId: headers['x-request-id'], method: 'POST', path: '/events', route: 'events', status: 201 },
      { reqId: 'from-proxy', route: 'health', status: 200 },
    ]);
    expect(JSON.stringify(logs)).not.toContain(TOKEN);
  });

  test('metrics count requests by route, renders by widget and cache hits, for admins', async () => {
    const { database, app } = await withEvent();
    await app.close();
    const fresh = await testApp({ database });
    for (const url of ['/widgets/index', '/widgets/index', '/widgets/junk', '/junk']) await fresh.get(url);
    expect((await fresh.get('/metrics')).statusCode).toBe(401);
    const { body } = await fresh.send('GET', '/metrics');
    expect(body).toContain('handbill_requests_total{route="widget",status="200"} 2');
    expect(body).toContain('handbill_render_seconds_count{widget="index"} 1');
    expect(body).toContain('handbill_cache_hits_total 1');
    expect(body).not.toContain('junk');
  });

  test('the route table is served as data and as text, with a name for each widget', async () => {
    const { get } = await testApp();
    const row = {
      name: 'event',
      methods: ['GET'],
      path: '/events/:id(.:format)',
      controller: 'events',
      action: 'show',
    };
    expect((await get('/routes')).json()).toContainEqual(row);
    expect((await get('/routes.txt')).body).toMatch(/^index_widget +GET +\/widgets\/index/m);
  });
});
