import { execFileSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import Fastify, { type FastifyReply } from 'fastify';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import handbill, { type HandbillOptions } from '../../../src/lib/fastify/index.js';
import { drawRoutes } from '../../../src/lib/routing/index.js';
import { parseXml } from '../../../src/lib/xslt/index.js';
import { folderWith, sheet, writeFiles } from '../../widgets/stylesheet-support.js';

/** An app with one ordinary Fastify route, and no route table. */
function appThat(answer: (reply: FastifyReply) => unknown, options: HandbillOptions = {}) {
  const app = Fastify().register(handbill, options);
  onTestFinished(() => app.close());
  return app.get('/', async (_request, reply) => answer(reply));
}

describe('reply.respondTo', () => {
  it('prefers the declared order, and calls only the function that it picks', async () => {
    const json = vi.fn();
    const app = appThat((reply) => reply.code(201).respondTo({ xml: async () => [], json }, { root: 'books' }));
    const { statusCode, headers, body } = await app.inject('/');
    expect([statusCode, headers['content-type']]).toEqual([201, 'application/xml; charset=utf-8']);
    expect(body).toContain('<books type="array"/>');
    expect(json).not.toHaveBeenCalled();
  });

  it('adds Accept to Vary only where it decided', async () => {
    const mediaTypes = { csv: ['text/csv'] } as const;
    const app = appThat((reply) => reply.header('vary', 'Origin').respondTo({ json: null, csv: 'a,b' }, {}), {
      mediaTypes,
    });
    const answer = async (url: string, accept: string) => {
      const { statusCode, headers, body } = await app.inject({ url, headers: { accept } });
      return [statusCode === 200 ? body : statusCode, headers.vary];
    };
    expect(await answer('/', 'text/*')).toEqual(['a,b', 'Origin, Accept']);
    expect(await answer('/', 'text/*')).toEqual(['a,b', 'Origin, Accept']);
    expect(await answer('/', 'image/*')).toEqual([406, 'Origin, Accept']);
    expect(await answer('/?format=json', 'text/*')).toEqual(['null', 'Origin']);
    expect(await answer('/?format=json&format=csv', '*/*')).toEqual([406, 'Origin']);
  });

  it.each<[(reply: FastifyReply) => unknown, string]>([
    [(reply) => reply.respondTo({ json: () => Promise.reject(new Error('no luck')) }), 'no luck'],
    [(reply) => reply.respondTo({ json: undefined }), 'Nothing was given to send as json'],
    [(reply) => reply.respondTo({ html: {} }), 'must be text or bytes'],
    [(reply) => reply.respondTo({ csv: '' }), 'The format "csv" has no media type'],
  ])('hands the failure of %s to the error handler', async (answer, message) => {
    expect((await appThat(answer).inject('/')).json()).toMatchObject({
      statusCode: 500,
      message: expect.stringContaining(message),
    });
  });
});

describe('reply.xslt', () => {
  const body = '<p><xsl:value-of select="concat($say, /book/title)"/></p>';
  const views = () =>
    folderWith({
      'show.xslt': sheet(body, '<xsl:param name="say"/>'),
      'feed.xslt': sheet('<feed>é</feed>', '<xsl:output media-type="application/atom+xml" encoding="ISO-8859-1"/>'),
      'stop.xslt': sheet('<xsl:message terminate="yes">secret</xsl:message>'),
      'broken.xslt': '<secret',
      'clock.xslt': sheet('<xsl:value-of xmlns:d="http://exslt.org/dates-and-times" select="d:date-time()"/>'),
    });
  const xml = '<book><title>A &amp; B</title></book>';

  it.each([
    ['an object', () => ({ title: 'A & B' })],
    ['a value with toXml()', () => ({ toXml: () => xml })],
    ['XML text', () => xml],
    ['a parsed document', () => parseXml(xml)],
  ])('renders %s', async (_kind, record) => {
    const html = (reply: FastifyReply) => reply.xslt('show', record(), { root: 'book', params: { say: 'Read ' } });
    const app = appThat((reply) => reply.respondTo({ html: () => html(reply) }), { templates: views() });
    const answer = await app.inject('/');
    expect([answer.headers['content-type'], answer.body.trim()]).toEqual([
      'text/html; charset=utf-8',
      '<p>Read A &amp; B</p>',
    ]);
  });

  it('logs the cause when an async handler does not return it', async () => {
    const lines: string[] = [];
    const app = Fastify({ logger: { level: 'error', stream: { write: (line: string) => lines.push(line) } } });
    onTestFinished(() => app.close());
    app.register(handbill, { templates: views() }).get('/', async (_request, reply) => void reply.xslt('show', xml));
    await app.inject('/');
    await vi.waitFor(() => expect(lines.join()).toContain('an async handler must return'));
  });

  it('gives the stylesheet the clock that it is told to', async () => {
    const clock = { now: new Date('2027-04-23T17:00:00Z'), timeZone: 'Europe/Berlin' };
    const answer = await appThat((reply) => reply.xslt('clock', xml, clock), { templates: views() }).inject('/');
    expect(answer.body.trim()).toBe('2027-04-23T19:00:00+02:00');
  });

  it('sends the media type of xsl:output, in UTF-8', async () => {
    const answer = await appThat((reply) => reply.xslt('feed', xml), { templates: views() }).inject('/');
    expect(answer.headers['content-type']).toBe('application/atom+xml; charset=utf-8');
    expect(answer.body).toMatch(/encoding="UTF-8".*<feed>é/s);
  });

  it.each([
    ['shwo', 404, 'There is no stylesheet named "shwo"; did you mean "show"?'],
    ['stop', 500, 'The stylesheet "stop" failed'],
    ['broken', 500, 'The stylesheet "broken" failed'],
  ])('answers for %s with %i, and shows nothing of the file', async (name, statusCode, message) => {
    const app = appThat((reply) => reply.respondTo({ html: () => reply.xslt(name, xml) }), { templates: views() });
    expect((await app.inject('/')).json()).toMatchObject({ statusCode, message });
  });

  it('refuses a view that was started before the format was picked', async () => {
    const app = appThat((reply) => reply.respondTo({ json: {}, html: reply.xslt('show', xml) }), {
      templates: views(),
    });
    expect((await app.inject('/')).json().message).toContain('must be a function');
  });
});

it('gives a dropped-in stylesheet its helpers, and takes them away again', async () => {
  const templates = folderWith({ 'book.xslt': sheet('') });
  const routes = drawRoutes((map) => {
    map.get('widgets/:name', { to: 'widgets#show', as: 'widget' });
    map.get('widgets/:name/:id', { to: 'widgets#show', as: 'book_widget' });
  });
  const app = appThat(() => '', { routes, templates, controllers: { widgets: { show: () => '' } } });
  await app.ready();
  writeFiles(templates, { 'agenda.xslt': sheet('') });
  await app.stylesheets.refresh();
  expect([routes.agendaWidgetPath?.(), routes.agenda_widget_path?.({ id: 1 })]).toEqual([
    '/widgets/agenda',
    '/widgets/agenda/1',
  ]);
  expect(routes.bookWidgetPath?.('agenda', 2)).toBe('/widgets/agenda/2');
  rmSync(join(templates, 'agenda.xslt'));
  await app.stylesheets.refresh();
  expect([...routes.named.keys()]).toEqual(['widget', 'book_widget']);
});

it.each([
  ['fastify', /node_modules\/(better-sqlite3|pg|kysely)\//],
  ['routing', /node_modules\/(better-sqlite3|pg|kysely|fastify)\//],
])('importing handbill/%s loads nothing like %s', (entry, unwanted) => {
  const script = `await import('handbill/${entry}');
    console.log(Object.keys((await import('node:module')).createRequire(process.cwd() + '/').cache).join())`;
  const loaded = execFileSync(process.execPath, ['--input-type=module', '-e', script], { encoding: 'utf8' });
  expect(loaded).toContain('node_modules');
  expect(loaded).not.toMatch(unwanted);
});
