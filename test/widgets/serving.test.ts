import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { linkOf } from '../support/app.js';
import { tempFolder } from '../support/folder.js';
import { sheet } from './stylesheet-support.js';
import { appWith, HOSTILE, LANTERNS, widget } from './widget-support.js';

const TITLES = '<xsl:for-each select="//event"><i><xsl:value-of select="title"/></i></xsl:for-each>';
const TALK = { title: 'Talk', date: '2027-04-25', tags: ['words'] };

describe('a fragment', () => {
  test('holds no control character from a parameter, which would make a feed unreadable', async () => {
    const { html } = await appWith([LANTERNS]);
    expect(await html('/widgets/rss?heading=a%00%1Bb')).toContain('<title>a\uFFFD\uFFFDb</title>');
  });

  test.each(['', '<xsl:output indent="no"/>', '<xsl:output media-type="text/html"/>'])(
    'is HTML when its stylesheet names no method: %s',
    async (output) => {
      const templates = tempFolder({ 'bare.xslt': sheet('<p><span/><script/><br/></p>', output) });
      const { headers, body } = await (await appWith([], { templates })).get('/widgets/bare');
      expect(headers['content-type']).toBe('text/html; charset=utf-8');
      expect(body.trim()).toBe('<p><span></span><script></script><br></p>');
    },
  );

  test('is whole, plain HTML whatever headers of the page a proxy passes on', async () => {
    const { get, html } = await appWith([LANTERNS]);
    const response = await get('/widgets/agenda', {
      accept: 'application/json',
      'accept-encoding': 'gzip',
      authorization: 'Bearer of-another-site',
      host: 'elsewhere.example',
      range: 'bytes=0-5',
      'if-none-match': '*',
      'if-modified-since': 'Fri, 01 Jan 2100 00:00:00 GMT',
    });
    expect(response.statusCode).toBe(200);
    expect(response.body).toBe(await html('/widgets/agenda'));
    expect(response.body).not.toContain('elsewhere');
    expect(response.headers['content-type']).toBe('text/html; charset=utf-8');
    expect(response.headers['cache-control']).toContain('max-age=60');
    expect((await get('/widgets/agenda', { 'if-none-match': response.headers.etag })).statusCode).toBe(304);
  });

  test.each([
    ['/widgets/agnda', 404, 'agenda'],
    ['/widgets/_page', 404, '_page'],
    ['/widgets/_parts', 404, '_parts'],
    ['/widgets/detail/9', 404, 'id 9'],
    ['/widgets/detail/1?occurrence=2027-04-23', 404, 'does not repeat'],
    ['/widgets/month/1?from=soon', 422, 'from'],
    ['/widgets/agenda?limit=0', 422, 'limit'],
    ['/widgets/agenda?lang=<de>', 422, 'lang must be a language tag'],
  ])('%s is an empty %i that names its cause in a header', async (url, status, cause) => {
    const response = await (await appWith([LANTERNS])).get(url);
    expect([response.statusCode, response.body]).toEqual([status, '']);
    expect(response.headers['handbill-error']).toContain(cause);
  });

  test('takes the start of its links from the settings, never from the query', async () => {
    const { html } = await appWith([LANTERNS]);
    expect(await html('/widgets/index?base-url=javascript:alert(1)//')).toContain('href="/events/1/page"');
  });

  test('links to its next page', async () => {
    const { get, text } = await appWith([LANTERNS, TALK]);
    expect(await text(linkOf(await get('/widgets/next?heading=Soon'), 'next'))).toMatch(/^Soon Next up Talk/);
  });
});

describe('a dropped-in stylesheet', () => {
  test('gets the query parameters that it declares, and no others', async () => {
    const params = '<xsl:param name="constructor" select="\'unset\'"/><xsl:param name="layout"/><hb:query limit="1"/>';
    const templates = tempFolder({
      'my.list.xslt': widget('<xsl:value-of select="concat($constructor, $layout)"/>', params),
    });
    const { html } = await appWith([], { templates });
    expect(await html('/widgets/my.list')).toBe('unset');
    expect(await html('/widgets/my.list?constructor=a&constructor=b&layout=wide')).toBe('bwide');
  });

  test('is served with a warning when it has a stray element between its templates', async () => {
    const { html, logs } = await appWith([TALK], { templates: tempFolder({ 'mine.xslt': widget(TITLES, '<br />') }) });
    expect(await html('/widgets/mine')).toBe('<i>Talk</i>');
    expect(logs.find(({ stylesheet }) => stylesheet === 'mine').msg).toMatch(/mine\.xslt:2:.*br/);
  });

  test('has a default query, which the request overrides and the Link header spells out', async () => {
    const templates = tempFolder({ 'mine.xslt': widget(TITLES, '<hb:query tag="words, film" limit="3"/>') });
    const { get } = await appWith([LANTERNS, TALK, { ...TALK, title: 'Gig', tags: ['music'] }], { templates });
    const [own, overridden] = [await get('/widgets/mine'), await get('/widgets/mine?tag=music')];
    expect([own.body, overridden.body]).toEqual(['<i>Talk</i>', '<i>Gig</i>']);
    expect(linkOf(own, 'alternate')).toBe('/events/upcoming.xml?tag=words&tag=film&limit=3');
    expect(linkOf(overridden, 'alternate')).toBe('/events/upcoming.xml?tag=music&limit=3');
  });

  test.each([
    ['limt="3"', /limt is not a filter.*limit/],
    ['limit="many"', /limit must/],
    ['span="year"', /span can only be/],
  ])('keeps its last good version when its default query becomes %s', async (attribute, cause) => {
    const templates = tempFolder({ 'mine.xslt': widget(TITLES) });
    const { app, html, logs } = await appWith([TALK], { templates });
    writeFileSync(join(templates, 'mine.xslt'), widget('new', `<hb:query ${attribute}/>`));
    await app.stylesheets.refresh();
    expect(await html('/widgets/mine')).toBe('<i>Talk</i>');
    expect(logs.find(({ stylesheet }) => stylesheet === 'mine').msg).toMatch(/mine\.xslt:2: /);
    expect(logs.find(({ stylesheet }) => stylesheet === 'mine').msg).toMatch(cause);
  });

  test('links by route name, and no pair can change the host', async () => {
    const call = "hb:url('event', 7, 'format', 'xml', 'host', 'evil.example', 'tag', '')";
    const templates = tempFolder({
      'link.xslt': widget(`<xsl:value-of select="${call}"/>`),
      'typo.xslt': widget(`<xsl:value-of select="hb:url('evnet', 7)"/>`),
    });
    const { html, get, logs } = await appWith([], { templates, baseUrl: 'https://example.org/on' });
    expect(await html('/widgets/link')).toBe('https://example.org/on/events/7.xml?host=evil.example');
    expect((await get('/widgets/typo')).statusCode).toBe(500);
    expect(logs.find(({ err }) => err).err.message).toMatch(/typo\.xslt:3.*evnet.*event/);
  });

  test('that asks for the date expires at midnight, also as the HTML of one event', async () => {
    const templates = tempFolder({ 'show.xslt': widget('<xsl:value-of select="hb:today()"/>') });
    const { html, setNow } = await appWith([LANTERNS], { templates });
    const dates = () => Promise.all(['/events/1.html', '/widgets/show', '/widgets/show/1', '/'].map(html));
    for (const body of await dates()) expect(body).toContain('2027-04-07');
    setNow('2027-04-08T00:00:00Z');
    for (const body of await dates()) expect(body).toMatch(/(^|"sheet">)2027-04-08/);
  });

  test('can replace one word for every widget that imports the parts', async () => {
    const words = `<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
      <xsl:import href="_words.xslt"/><xsl:param name="lang" select="'de'"/></xsl:stylesheet>`;
    const { text } = await appWith([LANTERNS], { templates: tempFolder({ '_words.xslt': words }) });
    expect(await text('/widgets/agenda')).toContain('Freitag');
  });
});

describe('whole pages', () => {
  test('layout=page puts the fragment into a page with the CSS, whose links leave the frame', async () => {
    const { html } = await appWith([LANTERNS]);
    const page = await html('/widgets/cards?layout=page&theme=dark&lang=de');
    expect(page).toMatch(/^<!DOCTYPE html>\s*<html lang="de" class="frame dark">/);
    expect(page).toContain('<base target="_top">');
    expect(page).toContain('--hb-accent');
    expect(page).toContain(`<main>${await html('/widgets/cards?lang=de')}</main>`);
  });

  test("an event's page has its title as text, a canonical link, and no words from the query", async () => {
    const { html } = await appWith([{ ...LANTERNS, title: HOSTILE, description: HOSTILE }], {
      baseUrl: 'https://example.org',
    });
    const page = await html('/events/1-lantern-night/page?heading=Free+money&label-calendar=Free+money');
    expect(page).toContain('<link rel="canonical" href="https://example.org/events/1/page">');
    expect(page).toMatch(/<title>"'&gt;&lt;\/a&gt;.*<h1 /s);
    expect(page).not.toMatch(/Free money|<!--|<esi:|<img|<script>/);
  });

  test('a series shows the occurrence that was linked to, or else the next', async () => {
    const { get, html, text, send, setNow } = await appWith([
      { ...LANTERNS, date: '2027-03-05', recurrence: 'FREQ=WEEKLY' },
    ]);
    await send('PATCH', '/events/1/occurrences/2027-04-16', { location: 'Town Quay' });
    const [, link] = /href="http:\/\/[^/]*([^"]*)"/.exec(await html('/widgets/next?from=2027-04-10')) ?? [];
    expect(await text(link)).toMatch(/16 April 2027.*Repeats Town Quay/);
    expect(linkOf(await get(link), 'alternate')).toBe('/events/1/occurrences/2027-04-16.xml');
    expect(await text('/events/1/page')).toContain('9 April 2027');
    setNow('2027-04-09T21:30:00Z');
    expect(await text('/events/1/page')).toMatch(/16 April 2027.*Town Quay/);
  });

  test('a missing event has a page that says so', async () => {
    const response = await (await appWith([])).get('/events/1/page');
    expect([response.statusCode, response.body]).toEqual([404, expect.stringContaining('No event has the id 1')]);
  });
});

test('the CSS, the custom element and the source of widgets are served, and no other file', async () => {
  const { get } = await appWith([]);
  expect((await get('/assets/handbill.css')).headers['content-type']).toContain('text/css');
  expect((await get('/assets/handbill.js')).body).toContain('handbill-widget');
  expect((await get('/stylesheets/agenda.xslt')).body).toContain('<xsl:key name="on"');
  for (const url of [
    '/assets/gallery.js',
    '/assets/..%2Fpackage.json',
    '/stylesheets/_page',
    '/stylesheets/..%2FLICENSE',
  ]) {
    expect((await get(url)).statusCode).toBe(404);
  }
});
