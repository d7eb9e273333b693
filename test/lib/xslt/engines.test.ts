import { fileURLToPath } from 'node:url';
import { describe, expect, test } from 'vitest';
import { compile, compileFile } from '../../../src/lib/xslt/index.js';
import { each, failure, render, rule, sheet } from './support.js';

const GROUPS =
  '<xsl:for-each-group select="//b" group-by=". mod 2"><i>«count(current-group())»</i></xsl:for-each-group>';
const onProcessor = (limits) => ({ compiling: { engine: 'xslt-processor', limits: { timeMs: 50_000, ...limits } } });

describe('the choice of engine', () => {
  const ITERATE = '<xsl:iterate select="//b">«.»</xsl:iterate>';

  test.each([
    ['«map { 1: 2 }(1)»', '', 'a map'],
    ['«[1, 2]»', '', 'an array'],
    ['«for-each(a, string#1)»', '', 'a function as a value'],
    ["«parse-json('1')»", '', 'parse-json()'],
    [ITERATE, '', '<xsl:iterate>'],
    ['', '<xsl:mode streamable="yes"/>', 'streaming'],
    ['', '<xsl:use-package name="urn:p"/>', '<xsl:use-package>'],
  ])('%s%s goes to xslt-processor, with a warning that names it', async (body, top, construct) => {
    const text = sheet(top + rule('/', body), '3.0');
    const warnings = [{ line: 2, message: expect.stringContaining(construct) }];
    expect(await compile(text)).toMatchObject({ engine: 'xslt-processor', warnings });
    expect((await failure(compile(text, { engine: 'compiled' }))).reason).toContain(construct);
  });

  test.each([
    GROUPS,
    `<xsl:if test="element-available('xsl:iterate')">${ITERATE}«map {}»</xsl:if>`,
    `<xsl:iterate select="a"><xsl:fallback/></xsl:iterate>`,
    `<i xsl:use-when="false()">${ITERATE}</i>`,
  ])('%s stays with the compiler', async (body) => {
    expect(await compile(sheet(rule('/', body), '3.0'))).toMatchObject({ engine: 'compiled', warnings: [] });
  });

  test.each(['compiled', 'xslt-processor'])('%s can be forced for XSLT 2.0', async (engine) => {
    const compiling = { engine, limits: { timeMs: 50_000 } };
    expect(await render(GROUPS, { version: '2.0', compiling })).toBe('<i>2</i><i>2</i>');
  });
});

describe('xslt-processor', () => {
  test('has its result written by our serializer', async () => {
    const options = {
      ...onProcessor(),
      top: '<xsl:output method="html" indent="no"/>',
      source: "<?pi it's?><a>&amp;#60; &amp;lt;</a>",
    };
    expect(await render('<p><span/><br/>«a»</p>', options)).toBe('<p><span></span><br>&amp;#60; &amp;lt;</p>');
  });

  test('takes declared parameters and gives messages', async () => {
    const messages = [];
    const options = {
      ...onProcessor(),
      top: '<xsl:param name="a" select="1"/>',
      params: { a: 'x' },
      onMessage: (text) => messages.push(text),
    };
    expect([await render('<xsl:message>m</xsl:message>«$a»', options), messages]).toEqual(['x', ['m']]);
  });

  test.each([
    ['<xsl:apply-templates select="."/>', { depth: 50 }, 'depth-limit'],
    [each('//b', 'long text'), { outputBytes: 10 }, 'output-limit'],
    [Array.from({ length: 12 }).reduce((body) => each('//node()', body), ''), { timeMs: 200 }, 'time-limit'],
    ['<xsl:message terminate="yes">no</xsl:message>', {}, 'terminated'],
    ['«nothing()»', {}, 'engine-failed'],
    ['<xsl:element name="{//b} onclick=x"/>', {}, 'invalid-result'],
  ])('fails clearly and goes on (%#)', async (body, limits, code) => {
    const [error, next] = await Promise.all([
      failure(render(body, onProcessor(limits))),
      render('next', onProcessor()),
    ]);
    expect([error.code, next]).toEqual([code, 'next']);
  });
});

describe.each(['show', 'index'])('%s.xslt', (name) => {
  const event = (id, fields) => `<event>\n  <id type="integer">${id}</id>\n  ${fields}\n</event>`;
  const EVENTS = [
    event(
      1,
      '<date>2027-04-23</date><start-time>19:00</start-time><location>Harbour Hall</location><status>confirmed</status><title>Lantern Night</title>',
    ),
    event(
      2,
      '<date>2027-05-01</date><end-date>2027-05-03</end-date><location nil="true"/><status>cancelled</status><title>Bikes &amp; &lt;Café></title>',
    ),
    event(
      3,
      '<date nil="true"/><status>tentative</status><title>007</title><url>https://example.org/?a=1&amp;b=2</url>',
    ),
  ];
  /** xslt-processor puts literal attributes after computed ones. */
  const withSortedAttributes = (html) =>
    html.replace(/(?: [\w-]+="[^"]*")+/g, (list) =>
      list
        .match(/ [\w-]+="[^"]*"/g)
        .sort()
        .join(''),
    );

  test.each([EVENTS[0], `<events type="array">${EVENTS.join('\n')}</events>`, '<events type="array"/>'])(
    'is the same on both engines (%#)',
    async (source) => {
      const path = fileURLToPath(new URL(`../../../xslt_templates/${name}.xslt`, import.meta.url));
      const on = async (engine) => (await compileFile(path, { engine, limits: { timeMs: 50_000 } })).transform(source);
      const compiled = await on('compiled');
      expect(withSortedAttributes(await on('xslt-processor'))).toBe(withSortedAttributes(compiled));
      expect(compiled.includes('Lantern Night')).toBe(source.includes('Lantern Night'));
    },
  );
});
