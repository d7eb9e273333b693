import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { buildApp } from '../../src/index.js';
import { AUTH, testApp } from '../support/app.js';
import { tempFolder } from '../support/folder.js';

const sheet = (top, select) => `<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  ${top}<xsl:template match="/"><xsl:value-of select="${select}"/></xsl:template></xsl:stylesheet>`;

async function started(options) {
  const templates = tempFolder({ 'mine.xslt': sheet('', '//title') });
  let hooked = 0;
  const build = (settings) => buildApp(settings).addHook('onRequest', async () => void hooked++);
  const service = await testApp({ build, templates, now: '2027-06-10T12:00:00Z', ...options });
  await service.create({ title: 'Lunch', date: '2027-06-10', start_time: '12:00', end_time: '13:00' });
  const origin = await service.listen();

  async function read(path, headers) {
    const before = hooked;
    const response = await fetch(origin + path, { headers });
    const { date, 'x-request-id': id, ...rest } = Object.fromEntries(response.headers);
    return {
      id,
      hooks: hooked - before,
      answer: { status: response.status, headers: rest, body: await response.text() },
    };
  }
  const hits = async () => /^handbill_cache_hits_total (\d+)/m.exec((await service.send('GET', '/metrics')).body)[1];
  /** Asks until the answer comes from the cache, which the poll for the last write may empty once more. */
  async function warm(path, headers) {
    const before = await hits();
    await expect.poll(() => read(path, headers).then(hits), { interval: 1, timeout: 20_000 }).not.toBe(before);
  }
  return { ...service, templates, read, warm, body: async (path) => (await read(path)).answer.body };
}

describe('a repeated read', () => {
  test.each([
    ['/widgets/mine', undefined],
    ['/events/1', { accept: 'application/xml' }],
    ['/events.ics', undefined],
    ['/', undefined],
  ])('of %s passes the hooks, with the same answer, log line and count', async (path, headers) => {
    const { read, warm, logs, send } = await started();
    const first = await read(path, headers);
    await warm(path, headers);
    const again = await read(path, headers);
    expect([first.hooks, again.hooks, again.answer]).toEqual([1, 1, first.answer]);
    const lineOf = ({ id }) => ({ ...logs.find(({ reqId }) => reqId === id), time: 0, ms: 0, reqId: '' });
    expect(lineOf(again)).toEqual(lineOf(first));
    const { route } = lineOf(first);
    const count = logs.filter((line) => line.route === route && line.status === 200).length;
    expect((await send('GET', '/metrics')).body).toContain(`{route="${route}",status="200"} ${count}\n`);
  });

  test('heeds another Accept, a token and an ETag', async () => {
    const { read, warm } = await started();
    await warm('/events/1');
    const { etag } = (await read('/events/1')).answer.headers;
    expect((await read('/events/1', { accept: 'text/xml' })).answer.body).toContain('<event>');
    expect((await read('/events/1', AUTH)).answer.headers.etag).toBe(etag);
    expect((await read('/events/1', { 'if-none-match': etag })).answer.status).toBe(304);
  });

  test('shows a write and the clock at once', async () => {
    const { warm, body, send, setNow } = await started();
    await warm('/widgets/mine');
    await send('PATCH', '/events/1', { title: 'Brunch' });
    expect(await body('/widgets/mine')).toBe('Brunch');
    await warm('/widgets/mine');
    setNow('2027-06-10T13:00:00Z');
    expect(await body('/widgets/mine')).toBe('');
  });

  test('heeds a parameter that was junk until the stylesheet was edited', async () => {
    const { app, warm, body, templates } = await started();
    await warm('/widgets/mine?word=given');
    writeFileSync(join(templates, 'mine.xslt'), sheet('<xsl:param name="word">default</xsl:param>', '$word'));
    await app.stylesheets.refresh();
    expect([await body('/widgets/mine'), await body('/widgets/mine?word=given')]).toEqual(['default', 'given']);
  });

  test('keeps an error status, and the path of the base URL', async () => {
    const { read, warm, body } = await started({ baseUrl: 'https://example.org/whats-on' });
    for (let count = 0; count < 4; count++) expect((await read('/?limit=0')).answer.status).toBe(422);
    await warm('/whats-on/widgets/mine');
    expect(await body('/whats-on/widgets/mine')).toBe('Lunch');
  });
});
