import { describe, expect, test } from 'vitest';
import { compile } from '../../../../src/lib/xslt/index.js';
import { tempFolder } from '../../../support/folder.js';
import { failure, rule, sheet } from '../support.js';
import { sheetOf, transform } from './support.js';

const caught = (body) => `<xsl:try>${body}<xsl:catch>caught</xsl:catch></xsl:try>`;
const endless = (body) => `<xsl:function name="p:f"><xsl:param name="v"/>${body}</xsl:function>`;

describe.each([
  ['', (body) => body],
  [', even inside xsl:try', caught],
])('the limits hold%s', (_, wrap) => {
  test.each([
    ['«count(1 to 10000000000)»', '', 'output-limit'],
    ['«some $a in 1 to 99999, $b in 1 to 99999 satisfies $a lt 0»', '', 'time-limit'],
    ['«(1 to 99999) = (100000 to 199999)»', '', 'time-limit'],
    ["«count(parse-xml-fragment(str:padding(8000000, '&lt;a/>')))»", '', 'time-limit'],
    ['«p:f(1)»', endless('<xsl:sequence select="p:f($v)"/>'), 'depth-limit'],
    ['«p:f(1)»', endless('<xsl:sequence select="p:f(($v, $v))"/>'), 'output-limit'],
    ["«p:f('a')»", endless('<xsl:sequence select="p:f($v || $v)"/>'), 'output-limit'],
    ["«doc('/outside.xml')»", '', 'file-refused'],
  ])('%s %s', async (body, top, code) => {
    const limits = code === 'time-limit' ? { timeMs: 100 } : { timeMs: 50_000, outputBytes: 1 << 20 };
    expect((await failure(transform(wrap(body), { top, compiling: { limits } }))).code).toBe(code);
  });
});

test.each([
  '<xsl:comment select="a"/>',
  '<xsl:variable name="v" as="comment()"><xsl:comment>«a»</xsl:comment></xsl:variable><xsl:sequence select="$v"/>',
  '<xsl:comment expand-text="yes">{a}</xsl:comment>',
  `<xsl:value-of select="'&lt;!--', a" separator="" disable-output-escaping="yes"/>`,
  `<xsl:value-of disable-output-escaping="yes">&lt;!--<xsl:sequence select="string(a)"/></xsl:value-of>`,
  `<script><xsl:sequence select="'&lt;!--' || a"/></script>`,
])('data does not become a directive in %s', async (body) => {
  const html = await transform(body, { top: '<xsl:output method="html"/>', source: '<a>#include virtual="/x"</a>' });
  expect(html).toContain('#include');
  expect(html).not.toContain('<!--#');
});

test('an error has its W3C code beside the file, the line and the caret', async () => {
  const stylesheet = await compile(sheetOf('\n<i a="{1 + xs:date(a)}"/>'), { baseUri: '/site/list.xslt' });
  const error = await failure(stylesheet.transform('<a>soon</a>'));
  expect(error).toMatchObject({ code: 'invalid-result', w3cCode: 'FORG0001', line: 3, column: 12 });
  expect(error.message.split('\n')[0]).toBe('/site/list.xslt:3:12: "soon" is not a valid xs:date [FORG0001]');
});

test("the host's functions get the values of XPath 1.0, and their text takes the type of its use", async () => {
  const kinds = (_, ...args) => args.map((arg) => (Array.isArray(arg) ? arg.length : `${typeof arg} ${arg}`)).join();
  const functions = { 'urn:p': { kinds, day: () => '23' } };
  const body = "«p:kinds(1.5, xs:date('2027-04-23'), reverse(//b), (), 1 eq 1)»;«(1, 2) ! (p:day() + .)»";
  expect(await transform(body, { compiling: { functions } })).toBe(
    'number 1.5,string 2027-04-23,4,0,boolean true;24 25',
  );
});

describe.each(['1.0', '2.0'])('the option lenient, in version %s', (version) => {
  test.each(['«$label»', '<xsl:call-template name="label"/>'])('puts off the error of %s', async (unknown) => {
    const text = sheet(rule('/', `a<xsl:if test="b">${unknown}</xsl:if>`), version);
    expect((await failure(compile(text))).reason).toContain('--lenient');
    const stylesheet = await compile(text, { lenient: true });
    expect(stylesheet.warnings).toMatchObject([{ line: 2, message: expect.stringContaining('label') }]);
    expect(await stylesheet.transform('<a/>')).toBe('a');
    expect(await failure(stylesheet.transform('<b/>'))).toMatchObject({ code: 'unknown-name', line: 2 });
  });
});

test.each(["«upper-case('a')»", '«if (a) then 1 else 2»', '<xsl:sequence select="a"/>'])(
  'XSLT 1.0 says which version %s needs',
  async (body) => {
    expect((await failure(compile(sheet(rule('/', body))))).reason).toContain('version="2.0"');
  },
);

describe('a stylesheet of many templates', () => {
  const many = Array.from({ length: 600 }, (_, at) => rule(`e${at}`, `${at}<xsl:apply-templates/>`)).join('');

  test('chooses among them as a small one does, at any depth', async () => {
    const top = many + rule('e7[@a]', 'a') + rule('*[@b]', 'b', 'priority="1"');
    const stylesheet = await compile(sheet(top));
    expect(await stylesheet.transform('<e1><e7/><e7 a=""/><e9 b=""/><x>t</x></e1>')).toBe('17abt');
    expect(await stylesheet.transform(`${'<e2>'.repeat(2000)}<e3/>${'</e2>'.repeat(2000)}`)).toBe(
      `${'2'.repeat(2000)}3`,
    );
  });

  test.each(['«$none»', '«1 +»', '<i xsl:use-attribute-sets="none"/>'])(
    'has %s found as it runs, or with checkAll',
    async (body) => {
      const text = sheet(many + rule('broken', body));
      const stylesheet = await compile(text);
      expect(await stylesheet.transform('<e1/>')).toBe('1');
      const { code } = await failure(compile(text, { checkAll: true }));
      expect(await failure(stylesheet.transform('<broken/>'))).toMatchObject({ code, line: 2 });
    },
  );
});

describe('where no further document can be written', () => {
  const root = 'extension-element-prefixes="exsl"';
  test.each([
    `<xsl:choose><xsl:when test="element-available('exsl:document')"><exsl:document href="a"/></xsl:when><xsl:otherwise>inline</xsl:otherwise></xsl:choose>`,
    '<exsl:document href="a"><xsl:fallback>inline</xsl:fallback></exsl:document>',
  ])('a stylesheet can do without: %s', async (body) => {
    const stylesheet = await compile(sheet(rule('/', body)).replace('version=', `${root} version=`));
    const hrefs = [];
    expect(await stylesheet.transform('<a/>')).toBe('inline');
    expect([await stylesheet.transform('<a/>', { onDocument: ({ href }) => hrefs.push(href) }), hrefs]).toEqual([
      '',
      ['a'],
    ]);
  });
});

test('a catch shows no folder, and a hidden file is not read as text', async () => {
  const root = tempFolder({ 'bad.xml': '<a>', '.env': 'secret', '.git/config': 'secret' });
  const compiling = { baseUri: `${root}/main.xslt` };
  const shown = `<xsl:try select="doc('bad.xml')"><xsl:catch>«$err:module, $err:description»</xsl:catch></xsl:try>`;
  expect(await transform(shown, { compiling })).toMatch(/^main\.xslt bad\.xml:1:/);
  for (const name of ['.env', '%2Eenv', '.git/config'])
    expect((await failure(transform(`«unparsed-text('${name}')»`, { compiling }))).code).toBe('file-refused');
});

test('a static parameter keeps the value that use-when saw', async () => {
  const top = `<xsl:param name="s" static="yes" select="'off'"/>`;
  expect(await transform('«$s»', { top, params: { s: 'on' } })).toBe('off');
});

test('a long text has its spaces normalized as a short one has', async () => {
  expect(await transform("«normalize-space(str:padding(60000, ' é&#9;&#10;'))»")).toBe('é '.repeat(15000).trim());
});
