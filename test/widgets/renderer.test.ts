import { describe, expect, test } from 'vitest';
import { StylesheetFolder } from '../../src/lib/stylesheets/folder.js';
import { InvalidFields } from '../../src/lib/validation/faults.js';
import { drawAppRoutes } from '../../src/routes.js';
import { fillQuery } from '../../src/widgets/declared-query.js';
import { NoSuchWidget, StylesheetFailed } from '../../src/widgets/errors.js';
import { openWidgetFolder, widgetNamed } from '../../src/widgets/folder.js';
import { WIDGET_FUNCTIONS } from '../../src/widgets/functions/index.js';
import { pageAround } from '../../src/widgets/page.js';
import { Renderer } from '../../src/widgets/renderer.js';
import { Today } from '../../src/widgets/today.js';
import { folderWith, sheet } from './stylesheet-support.js';

const instant = (timestamp) => Date.parse(timestamp) / 1000;
const NOW = instant('2027-04-07T20:00:00Z');
const MIDNIGHT = instant('2027-04-09T00:00:00+10:00');
const SETTINGS = { name: 'Harbour', baseUrl: 'https://example.org', timeZone: 'Australia/Sydney', asciiOnly: false };
const LANTERNS = { id: 7, title: 'Lantern Night' };

const rendererOf = (folder) => new Renderer(folder, drawAppRoutes(SETTINGS.baseUrl), SETTINGS);
const value = (select) => `<xsl:value-of xmlns:hb="urn:handbill" select="${select}"/>`;
const params = (...names) => names.map((name) => `<xsl:param name="${name}">default</xsl:param>`).join('');

/** A folder that holds only `mine.xslt`, and the way to render that. */
async function mine(body, declarations = '') {
  const root = folderWith({ 'mine.xslt': sheet(body, declarations) });
  const folder = await StylesheetFolder.open([root], { functions: WIDGET_FUNCTIONS, watch: false });
  const render = async (input, onMessage) =>
    rendererOf(folder).renderWidget(
      widgetNamed(folder, 'mine'),
      structuredClone({ events: [LANTERNS], query: {}, now: NOW, ...input }),
      onMessage,
    );
  return { root, folder, render };
}

describe('the renderer', () => {
  test('applies a stylesheet to one event or a list, and gives HTML unless told otherwise', async () => {
    const { render } = await mine(`<p>${value("concat(name(*), ': ', //title)")}</p>`);
    expect(await render()).toEqual({
      type: 'text/html; charset=utf-8',
      body: expect.stringMatching(/^<p>events: Lantern Night<\/p>/),
      goodUntil: Infinity,
    });
    expect((await render({ events: LANTERNS })).body).toContain('event: Lantern Night');
  });

  test('passes on the last value of a parameter, but no empty filter and no setting', async () => {
    const select = "concat($heading, '|', $tag, '|', $base-url, '|', $calendar-name)";
    const { render } = await mine(value(select), params('heading', 'tag', 'base-url', 'calendar-name'));
    const query = { heading: ['a', 'b'], tag: '', 'base-url': 'https://example.com', 'calendar-name': 'Other' };
    expect((await render({ query })).body).toBe('b|default|https://example.org|Harbour');
  });

  test('links to itself with the query as given, less what makes no difference', async () => {
    const { render } = await mine(
      value("hb:self('heading', 'Next')"),
      `<xsl:output method="text"/>${params('heading')}`,
    );
    const query = { tag: 'music', fbclid: 'x' };
    const list = await render({ query, filledQuery: { ...query, limit: '3' } });
    expect(list.body).toBe('https://example.org/widgets/mine?tag=music&heading=Next');
    expect((await render({ query, events: LANTERNS })).body).toBe('https://example.org/widgets/mine/7?heading=Next');
  });

  test("is good until midnight in the service's zone once it has read the date", async () => {
    const { render } = await mine(value('hb:today()'));
    expect(await render()).toMatchObject({ body: '2027-04-08', goodUntil: MIDNIGHT });
  });

  test('reports messages, and keeps the path of a failed stylesheet out of its own', async () => {
    const { root, render } = await mine(
      '<xsl:message>first</xsl:message><xsl:message terminate="yes">no</xsl:message>',
    );
    const messages = [];
    const error = await render({}, (message) => messages.push(message)).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(StylesheetFailed);
    expect([error.message, messages[0]]).toEqual(['The stylesheet "mine" failed', 'first']);
    expect(error.cause.message).toContain(root);
  });

  test('blames the query for a value that a function refuses', async () => {
    const { render } = await mine(value('hb:language($lang)'), params('lang'));
    await expect(render({ query: { lang: '!!' } })).rejects.toBeInstanceOf(InvalidFields);
  });

  test('tells a missing widget from a broken one', async () => {
    const { folder } = await mine('<unclosed>');
    expect(() => widgetNamed(folder, 'mime')).toThrow(NoSuchWidget);
    expect(() => widgetNamed(folder, 'mine')).toThrow(StylesheetFailed);
  });

  test("fills in a bundled widget's month, and puts only fragments into a page", async () => {
    const folder = await openWidgetFolder({}, { watch: false });
    const today = new Today(NOW, SETTINGS.timeZone);
    const filled = fillQuery(widgetNamed(folder, 'month').stylesheet, {}, today);
    expect([filled.from, filled.to, today.goodUntil]).toEqual(['2027-04-01', '2027-04-30', MIDNIGHT]);

    const around = (type) =>
      pageAround(rendererOf(folder), { type, body: '<p>Soon</p>' }, { lang: 'de' }, { kind: 'frame', title: 'On' });
    expect(await around('text/html')).toMatch(/<html lang="de".*<title>On<\/title>.*<p>Soon<\/p>/s);
    expect(await around('application/rss+xml')).toBe('<p>Soon</p>');
  });
});
