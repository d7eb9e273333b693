import { Validator } from '@seriousme/openapi-schema-validator';
import { Ajv2020 } from 'ajv/dist/2020.js';
import addFormats from 'ajv-formats';
import { expect, test } from 'vitest';
import { makePicture } from '../../src/images/picture.js';
import { imageFile } from '../../src/model/image-name.js';
import { testApp } from '../support/app.js';
import { POSTER } from '../support/poster.js';
import { sends, startSource } from '../support/source-server.js';

const SERIES = {
  title: 'Choir',
  date: '2099-04-23',
  start_time: '19:00',
  recurrence: 'FREQ=DAILY;COUNT=3',
  tags: ['a'],
};
const NO_TOKEN = { authorization: '' };

/** In order, as each leaves what the next needs. */
const REQUESTS = [
  [201, 'POST', '/events', SERIES],
  [201, 'POST', '/events.xml', { title: 'Undated' }],
  [200, 'PUT', '/events/2', { title: 'Still undated', url: 'https://example.org/' }],
  [200, 'PATCH', '/events/2', { status: 'tentative' }],
  [200, 'PATCH', '/events/1/occurrences/2099-04-24', { start_time: '20:00' }],
  [204, 'DELETE', '/events/1/occurrences/2099-04-25'],
  [200, 'POST', '/events/import', 'title,date,colour\nA,2099-01-01,red\nB,never,blue\n'],
  [201, 'POST', '/calendars', { slug: 'music' }],
  [200, 'PUT', '/calendars/music', { name: 'Music' }],
  [200, 'PATCH', '/calendars/music', { color: 'teal', takes_submissions: true }],
  [200, 'GET', '/calendars/music/submit'],
  [
    303,
    'POST',
    '/calendars/music/submit',
    'event[title]=Busking',
    { 'content-type': 'application/x-www-form-urlencoded' },
  ],
  [200, 'PATCH', '/events/2', { calendar: 'music', description_html: '<p>Hi</p>', extras: { speaker: 'Mira' } }],
  [200, 'PUT', '/events/1/image', POSTER],
  [200, 'POST', '/calendars/main/sync'],
  [201, 'POST', '/users', { name: 'Door', calendars: ['music'] }],
  [200, 'PUT', '/users/2', { name: 'Desk' }],
  [200, 'PATCH', '/users/2', { role: 'editor' }],
  [201, 'POST', '/users/2/tokens'],
  ...[
    ...['/events', '/events.xml', '/events/upcoming', '/events/upcoming.ics', '/events/1', '/events/1.html'],
    ...['/events/1/occurrences/2099-04-24', '/events/1/page', '/widgets/agenda', '/widgets/rss', '/widgets/detail/1'],
    ...['/', '/stylesheets/show', '/assets/handbill.css', '/users', '/users/2', '/users/find_recent/24'],
    ...['/events/page', '/sitemap.xml', '/calendars', '/calendars/music.xml'],
    ...['/events?visibility=draft', `/images/${imageFile(await makePicture(POSTER, { megapixels: 1 }))}`],
    ...['/routes', '/routes.txt', '/health', '/metrics', '/openapi.json', '/docs'],
  ].map((url) => [200, 'GET', url]),
  [400, 'POST', '/events', '{'],
  [401, 'POST', '/events', {}, NO_TOKEN],
  [404, 'GET', '/events/9'],
  [404, 'GET', '/widgets/none'],
  [406, 'GET', '/events.pdf'],
  [412, 'DELETE', '/events/1', undefined, { 'if-match': '"old"' }],
  [422, 'GET', '/events?limit=0'],
  [422, 'PATCH', '/events/1', { colour: 'red' }],
  [204, 'DELETE', '/events/1/image'],
  [204, 'DELETE', '/calendars/music?force=true'],
  [204, 'DELETE', '/users/2/tokens/3'],
  [204, 'DELETE', '/users/2'],
  [204, 'DELETE', '/events/1'],
];

test('the document is valid OpenAPI 3.1, and names the base URL and the limits in force', async () => {
  const { get } = await testApp({ baseUrl: 'https://example.org/whats-on', maxTitle: 80 });
  const document = (await get('/openapi.json')).json();
  const validator = new Validator();
  expect([await validator.validate(document), validator.version]).toEqual([{ valid: true }, '3.1']);
  expect(document.servers).toEqual([{ url: 'https://example.org/whats-on' }]);
  expect(document.components.schemas.EventInput.properties.title.maxLength).toBe(80);
});

test('real answers fit the document, and every operation in it is real', async () => {
  const { app, get, send } = await testApp({ allowSource: '127.0.0.1' });
  const source = await startSource(sends('title,date\nFollowed,2099-02-01\n'));
  await send('PATCH', '/calendars/main', { source_url: source.url, source_options: { map: 'title=title' } });
  const { paths, components } = (await get('/openapi.json')).json();
  const ajv = addFormats(new Ajv2020({ keywords: ['components'], allowUnionTypes: true }));
  const faultsOf = (schema, value) => (ajv.validate({ ...schema, components }, value) ? [] : ajv.errors);
  const untried = new Set(Object.values(paths).flatMap(Object.values));

  for (const [status, method, url, payload, headers] of REQUESTS) {
    const { statusCode, body, headers: sent } = await send(method, url, payload, headers);
    const { route } = app.routes.recognize(method, url);
    const operation = paths[route.path.replace('(.:format)', '').replace(/:(\w+)/g, '{$1}')][method.toLowerCase()];
    const { content = {}, headers: promised = {} } = operation.responses[status];
    const type = sent['content-type']?.split(';')[0];
    expect(statusCode, `${method} ${url}`).toBe(status);
    if (type === undefined) expect(content).toEqual({});
    else
      expect(
        faultsOf((content[type] ?? content['*/*']).schema, type.endsWith('json') ? JSON.parse(body) : body),
        url,
      ).toEqual([]);
    for (const name of ['ETag', 'Location']) if (name in promised) expect(sent, url).toHaveProperty(name.toLowerCase());
    if (status >= 400) continue;
    if (typeof payload === 'object' && payload !== POSTER)
      expect(faultsOf(operation.requestBody.content['application/json'].schema, payload)).toEqual([]);
    untried.delete(operation);
  }
  expect([...untried].map(({ operationId }) => operationId)).toEqual([]);
});

test('/docs shows every operation, and loads nothing', async () => {
  const { get } = await testApp();
  const { paths } = (await get('/openapi.json')).json();
  const { body, headers } = await get('/docs');
  for (const { operationId } of Object.values(paths).flatMap(Object.values))
    expect(body).toContain(`id="${operationId}"`);
  expect(body).not.toMatch(/<script|https?:\/\//);
  expect(headers['content-security-policy']).toContain("default-src 'none'");
});

test('a body that changes only some fields has no defaults, which a generated client would send', async () => {
  const { paths, components } = (await (await testApp()).get('/openapi.json')).json();
  function defaultsIn(schema) {
    if (schema.$ref) return defaultsIn(components.schemas[schema.$ref.split('/').at(-1)]);
    const inner = Object.entries(schema.properties ?? {});
    return inner.flatMap(([name, each]) => ('default' in each ? [name] : defaultsIn(each.items ?? each)));
  }
  const found = Object.values(paths)
    .flatMap(Object.values)
    .flatMap(({ operationId, requestBody }) => {
      const schema = requestBody?.content['application/json']?.schema;
      return schema ? [[operationId, defaultsIn(schema)]] : [];
    });
  expect(Object.fromEntries(found)).toEqual({
    post_events: ['time_zone', 'status', 'sold_out'],
    put_event: ['time_zone', 'status', 'sold_out'],
    post_calendars: [],
    put_calendar: [],
    patch_calendar: [],
    patch_event: [],
    patch_event_occurrence: [],
    post_users: ['role', 'calendars'],
    put_user: [],
    patch_user: [],
  });
});
