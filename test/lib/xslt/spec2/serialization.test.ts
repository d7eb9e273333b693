import { describe, expect, test } from 'vitest';
import { compile, encodeResult } from '../../../../src/lib/xslt/index.js';
import { tempFolder } from '../../../support/folder.js';
import { outcome, rule, XSL } from '../support.js';

const XHTML = 'xmlns="http://www.w3.org/1999/xhtml"';
const BARE = 'omit-xml-declaration="yes"';
const DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>';
const text = (top, version = '3.0') => `<xsl:stylesheet version="${version}" ${XSL}>${top}</xsl:stylesheet>`;
const output = (attributes) => `<xsl:output ${attributes}/>`;
const character = (from, to) => `<xsl:output-character character="${from}" string="${to}"/>`;
const map = (name, content = '', uses = '') =>
  `<xsl:character-map name="${name}" use-character-maps="${uses}">${content}</xsl:character-map>`;

async function run(top, body, { version, compiling, ...options } = {}) {
  return (await compile(text(top + rule('/', body), version), compiling)).transform('<a>é</a>', options);
}

/** One test for each `[behaviour, declarations or attributes of xsl:output, body, outcome, options]`. */
function serializes(cases) {
  for (const [behaviour, top, body, expected, options] of cases) {
    test(behaviour, async () =>
      expect(await outcome(run(top.startsWith('<') ? top : output(top), body, options))).toBe(expected),
    );
  }
}

describe('xsl:output', () => {
  serializes([
    ['the declaration names the encoding', '', 'a', `${DECLARATION}a`],
    ['true and 0 are yes and no', 'omit-xml-declaration=" true " indent="0"', '<a><b/></a>', '<a><b/></a>'],
    ['other words are refused', 'indent="maybe"', '', '!XTSE0020'],
    ['an unknown method is refused', 'method="pdf"', '', '!XTSE1570'],
    ['standalone can be omitted', `standalone="omit" ${BARE}`, '<a/>', '<a/>'],
    ['a named format leaves the result alone', output('name="n" method="text"') + output(BARE), '<a/>', '<a/>'],
    ['two values conflict', output('indent="yes"') + output('indent="no"'), '', '!XTSE1560'],
    [
      'so they do in a named format',
      output('name="n" method="xml"') + output('name="n" method="xhtml"'),
      '',
      '!XTSE1560',
    ],
    ['two spellings of one value do not', output(BARE) + output('omit-xml-declaration="1"'), '<a/>', '<a/>'],
    [
      'lists add up',
      output(`cdata-section-elements="a" ${BARE}`) + output('cdata-section-elements="Q{}b"'),
      '<a>1<b>2</b></a>',
      '<a><![CDATA[1]]><b><![CDATA[2]]></b></a>',
    ],
    [
      'indentation spares what it is told to',
      `indent="yes" suppress-indentation="b" ${BARE}`,
      '<a><b><i><u/></i></b><c xml:space="preserve"><i/></c></a>',
      '<a>\n  <b><i><u/></i></b>\n  <c xml:space="preserve"><i/></c>\n</a>',
    ],
  ]);

  test('a higher precedence settles a conflict, and can take a doctype back', async () => {
    const root = tempFolder({ 'base.xsl': text(output('indent="yes" doctype-system="s"') + output('indent="no"')) });
    const top = `<xsl:import href="base.xsl"/>${output(`indent="no" doctype-system="" ${BARE}`)}`;
    expect(await run(top, '<a><b/></a>', { compiling: { root } })).toBe('<a><b/></a>');
  });

  test('xhtml is told as a kind of xml', async () => {
    expect((await compile(text(output('method="xhtml"')))).output).toMatchObject({ method: 'xml', xhtml: true });
  });
});

describe('the xml method', () => {
  serializes([
    ['a doctype allows one element', 'doctype-system="s"', '<a/><b/>', '!SEPM0004'],
    ['standalone allows no text', 'standalone="yes"', 'text<a/>', '!SEPM0004'],
    ['standalone needs the declaration', `standalone="yes" ${BARE}`, '<a/>', '!SEPM0009'],
    ['undeclaring needs XML 1.1', 'undeclare-prefixes="yes"', '<a/>', '!SEPM0010'],
    ['there is no XML 2.0', 'version="2.0"', '<a/>', '!SESU0013'],
    ['a name must fit the encoding', 'encoding="US-ASCII"', '<é/>', '!SERE0008'],
    ['so must a comment', 'encoding="US-ASCII"', '<xsl:comment>é</xsl:comment>', '!SERE0008'],
    ['and plain text', 'encoding="US-ASCII" method="text"', 'é', '!SERE0008'],
    ['asciiOnly refuses no comment', BARE, '<xsl:comment>é</xsl:comment>', '<!--&#233;-->', { asciiOnly: true }],
    [
      'XML 1.1 escapes its line ends',
      `version="1.1" ${BARE}`,
      '<a b="&#133;">&#8232;</a>',
      '<a b="&#133;">&#8232;</a>',
    ],
    ['a byte order mark comes first', 'byte-order-mark="yes"', '<a/>', `\uFEFF${DECLARATION}<a/>`],
    ['a legacy encoding has none', 'byte-order-mark="yes" encoding="latin1" method="text"', 'a', 'a'],
    ['nor has a part of a page', 'byte-order-mark="yes"', '<a/>', '<a/>', { inPage: true }],
  ]);

  test('a byte order mark is encoded once', () => {
    expect([...encodeResult('\uFEFFa', 'UTF-16')]).toEqual([0xff, 0xfe, 0x61, 0]);
    expect([...encodeResult('\uFEFFa')]).toEqual([0xef, 0xbb, 0xbf, 0x61]);
  });
});

describe('the html method', () => {
  const HTML = 'method="html" indent="no"';
  const HTML5 = `${HTML} html-version="5"`;
  const META = '<meta http-equiv="Content-Type" content="text/html; charset=UTF-8">';
  serializes([
    ['an HTML5 page has its doctype', HTML5, '<html><body/></html>', '<!DOCTYPE html>\n<html><body></body></html>'],
    ['version says the same', `${HTML} version="5.0"`, '<html/>', '<!DOCTYPE html>\n<html></html>'],
    ['a fragment has none', HTML5, '<p/><html/>', '<p></p><html></html>'],
    [
      'a declared one comes before any element',
      `${HTML} doctype-system="s"`,
      '<p/>',
      '<!DOCTYPE html SYSTEM "s">\n<p></p>',
    ],
    ['it is not indented unasked', 'method="html"', '<ul><li/><li/></ul>', '<ul><li></li><li></li></ul>'],
    [
      'indentation keeps away from text, inline elements and pre',
      'method="html" indent="yes"',
      '<main><pre><div><p/></div></pre><p/><b/><p/>t</main>',
      '<main>\n   <pre><div><p></p></div></pre>\n   <p></p><b></b><p></p>t</main>',
    ],
    ['there is no HTML 6', `${HTML} html-version="6"`, '<p/>', '!SESU0013'],
    ['HTML5 has more void elements', HTML5, '<p><wbr/><source/><br/></p>', '<p><wbr><source><br></p>'],
    ['XSLT 1.0 does not know them', HTML, '<p><wbr/></p>', '<p><wbr></wbr></p>', { version: '1.0' }],
    [
      'a boolean attribute is minimized if its value is its name',
      HTML5,
      '<input required="required" checked="CHECKED" disabled="" hidden="until-found"/>',
      '<input required checked disabled="" hidden="until-found">',
    ],
    [
      'XHTML and SVG lose their prefixes',
      HTML5,
      '<h:p xmlns:h="http://www.w3.org/1999/xhtml"><h:br/><s:svg xmlns:s="http://www.w3.org/2000/svg"/></h:p>',
      `<p ${XHTML}><br><svg xmlns="http://www.w3.org/2000/svg"></svg></p>`,
    ],
    ['only non-ASCII is escaped in an address', HTML, '<q cite="e&#769; [1]"/>', '<q cite="%C3%A9 [1]"></q>'],
    ['so it is in a link', HTML, '<a href="{a} [1]"/>', '<a href="%C3%A9 [1]"></a>'],
    ['that can be turned off', `${HTML} escape-uri-attributes="no"`, '<a href="{a}"/>', '<a href="é"></a>'],
    ['the head names the type', HTML, '<head><meta http-equiv="content-type"/></head>', `<head>${META}</head>`],
    [
      'that can be turned off too',
      `${HTML} include-content-type="no"`,
      '<head><meta http-equiv="content-type"/></head>',
      '<head><meta http-equiv="content-type"></head>',
    ],
    ['HTML 4 has no control characters', `${HTML} version="4.0"`, '<p>&#150;</p>', '!SERE0014'],
    [
      'an instruction has no >',
      HTML,
      '<xsl:processing-instruction name="a">></xsl:processing-instruction>',
      '!SERE0015',
    ],
  ]);
});

describe('the xhtml method', () => {
  const FLAT = `method="xhtml" indent="no" ${BARE}`;
  serializes([
    [
      'an XHTML page chooses it',
      '',
      `<html ${XHTML}><head/><body><p><b>a</b><i>b</i></p></body></html>`,
      `${DECLARATION}\n<html ${XHTML}>\n   <head>\n      <meta http-equiv="Content-Type" content="text/html; charset=UTF-8" />\n` +
        '   </head>\n   <body>\n      <p><b>a</b><i>b</i></p>\n   </body>\n</html>',
    ],
    ['not in XSLT 1.0', BARE, `<html ${XHTML}><p/></html>`, `<html ${XHTML}><p/></html>`, { version: '1.0' }],
    [
      'only void elements are one tag',
      FLAT,
      `<p ${XHTML}><br/><span/><input checked="checked"/><hr>x</hr></p>`,
      `<p ${XHTML}><br /><span></span><input checked="checked" /><hr>x</hr></p>`,
    ],
    ['scripts are escaped', FLAT, '<script>a &lt; b &amp;&amp; c</script>', '<script>a &lt; b &amp;&amp; c</script>'],
    [
      'or stand in CDATA',
      `${FLAT} cdata-section-elements="script"`,
      '<script>a &lt; <xsl:value-of select="a"/></script>',
      '<script><![CDATA[a < é]]></script>',
    ],
    ['addresses are escaped', FLAT, `<a ${XHTML} href="{*}" title="{*}"/>`, `<a ${XHTML} href="%C3%A9" title="é"></a>`],
    [
      'instructions end as in XML',
      FLAT,
      '<xsl:processing-instruction name="a">b</xsl:processing-instruction>',
      '<?a b?>',
    ],
    [
      'HTML5 has its doctype',
      `${FLAT} html-version="5"`,
      `<html ${XHTML}/>`,
      `<!DOCTYPE html>\n<html ${XHTML}></html>`,
    ],
    ['a doctype allows one element', `${FLAT} doctype-system="s"`, '<p/><p/>', '!SEPM0004'],
    ['the caller can override it', FLAT, `<br ${XHTML}/>`, `<br ${XHTML}>`, { method: 'html' }],
  ]);
});

describe('character maps and normalization', () => {
  const NBSP = map('m', character('~', '&amp;nbsp;') + character('🎉', '&quot;') + character('é', 'e'));
  const using = (attributes) => NBSP + output(`use-character-maps="m" ${BARE} ${attributes}`);
  serializes([
    [
      'text and attributes are mapped, and comments are not',
      using(''),
      '<a b="~&lt;">~&lt;🎉<xsl:comment>~</xsl:comment></a>',
      '<a b="&nbsp;&lt;">&nbsp;&lt;"<!--~--></a>',
    ],
    ['a mapped quote changes the quotes', using(''), `<a b="🎉'"/>`, `<a b='"&#39;'/>`],
    [
      'CDATA is not mapped',
      using('cdata-section-elements="a"'),
      '<a>~<b>~</b></a>',
      '<a><![CDATA[~]]><b>&nbsp;</b></a>',
    ],
    ['nor is unescaped text', using(''), '<xsl:text disable-output-escaping="yes">~</xsl:text>', '~'],
    ['nor an escaped address', using('method="html"'), '<a href="é" title="é"/>', '<a href="%C3%A9" title="e"></a>'],
    ['plain text is', using('method="text"'), '~<xsl:value-of select="a"/>', '&nbsp;e'],
    [
      'a map overrides those that it uses, and a later one an earlier',
      map('a', character('1', 'a') + character('2', 'a') + character('3', 'a')) +
        map('b', character('2', 'b') + character('3', 'b'), 'a') +
        map('c', character('3', 'c')) +
        output('method="text" use-character-maps="b"') +
        output('use-character-maps="c"'),
      '123',
      'abc',
    ],
    ['a name is used once', map('m') + map('m'), '', '!XTSE1580'],
    ['an output names a map that is there', 'use-character-maps="none"', '', '!XTSE1590'],
    ['so does a map', map('m', '', 'none'), '', '!XTSE1590'],
    ['a map cannot use itself', map('m', '', 'n') + map('n', '', 'm'), '', '!XTSE1600'],
    ['a character is one character', map('m', character('ab', '')), '', '!XTSE0020'],
    ['NFD parts', `normalization-form="NFD" ${BARE}`, '<a b="é">é</a>', '<a b="e\u0301">e\u0301</a>'],
    ['NFC joins across pieces', 'normalization-form="NFC" method="text"', `e<xsl:value-of select="'&#769;'"/>`, 'é'],
    ['escaping comes after it', `normalization-form="NFKC" ${BARE}`, '<a b="＂">＜</a>', '<a b="&quot;">&lt;</a>'],
    ['an unknown form is refused', 'normalization-form="fully-normalized"', '', '!SESU0011'],
  ]);

  test.each(['<a b="{$s}"/>', '<xsl:value-of select="$s"/>'])('a map cannot outgrow the limit in %s', async (body) => {
    const top = `<xsl:param name="s"/>${map('m', character('x', 'y'.repeat(5000)))}${output('use-character-maps="m"')}`;
    const options = { params: { s: 'x'.repeat(500_000) }, compiling: { limits: { outputBytes: 1e6 } } };
    await expect(run(top, body, options)).rejects.toMatchObject({ code: 'output-limit' });
  });
});
