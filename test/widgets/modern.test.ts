import Fastify from 'fastify';
import { expect, test } from 'vitest';
import handbill from '../../src/lib/fastify/index.js';
import { rule, XSL } from '../lib/xslt/support.js';
import { tempFolder } from '../support/folder.js';
import { appWith, LANTERNS, textOf } from './widget-support.js';

const modern = (body, top = '') => `<xsl:stylesheet version="3.0" ${XSL}>\n${top}${rule('/', body)}</xsl:stylesheet>`;

async function serving(text, settings = {}) {
  const templates = tempFolder({ 'mine.xslt': text });
  return { templates, ...(await appWith([LANTERNS], { templates, ...settings })) };
}

test('an xhtml widget is served as a part of a page', async () => {
  const top = '<xsl:output method="xhtml" byte-order-mark="yes"/>';
  const { get } = await serving(modern('<p><br/><span/></p>', top));
  const { body, headers } = await get('/widgets/mine');
  expect([body, headers['content-type']]).toEqual(['<p><br /><span></span></p>', 'text/html; charset=utf-8']);
});

test('with a type of its own, it is a whole document', async () => {
  const { get } = await serving(modern('<br/>', '<xsl:output method="xhtml" media-type="application/xhtml+xml"/>'));
  expect((await get('/widgets/mine')).body).toBe('<?xml version="1.0" encoding="UTF-8"?>\n<br />');
});

test('a widget writes no further document', async () => {
  const { get, html } = await serving(modern('<xsl:result-document href="a.html"/>'));
  expect((await get('/widgets/mine')).statusCode).toBe(500);
  expect(await html('/')).toContain('a widget writes none');
});

test('the gallery tells why a widget runs on the other engine, without its folder', async () => {
  const { html, templates } = await serving(
    modern(`<xsl:if test="false()"><xsl:sequence select="map{'a':1}"/></xsl:if>`),
  );
  const page = await html('/');
  expect(textOf(/<ul class="notice warnings".*?<\/ul>/s.exec(page)?.[0])).toMatch(
    /^ ?mine\.xslt:2:\d+: .*map.*xslt-processor/,
  );
  expect(page).not.toContain(templates);
});

test('the setting lenient reaches the widgets', async () => {
  const { html } = await serving(modern('fine', rule('none', '<xsl:call-template name="nope"/>')), { lenient: true });
  expect(await html('/widgets/mine')).toBe('fine');
});

test('so does the option of the Fastify plugin', async () => {
  const templates = tempFolder({ 'mine.xslt': modern('fine', rule('none', '<xsl:call-template name="nope"/>')) });
  const app = await Fastify().register(handbill, { templates, lenient: true, watch: false });
  app.get('/', (_, reply) => reply.xslt('mine', '<a/>'));
  expect((await app.inject('/')).body).toBe('fine');
  await app.close();
});
