import { describe, expect, test } from 'vitest';
import { compile, encodeResult } from '../../../../src/lib/xslt/index.js';
import { renders, rule, XSL } from '../support.js';

const output = (attributes, more = {}) => ({ top: `<xsl:output ${attributes}/>`, ...more });
const HTML = output('method="html" indent="no"');

describe('16 choosing a method', () => {
  renders([
    ['a first element named html means HTML', '<HTML><br/></HTML>', '<HTML><br></HTML>'],
    ['text before it means XML', 'x<html><br/></html>', 'x<html><br/></html>'],
    ['a namespace means XML', '<html xmlns="urn:x"><br/></html>', '<html xmlns="urn:x"><br/></html>'],
    [
      'the caller can override it',
      '<a><br/><b/></a>',
      '<a><br><b></b></a>',
      output('method="xml"', { method: 'html' }),
    ],
  ]);
});

describe('16.1 XML', () => {
  test('the declaration states what was asked for', async () => {
    const text = `<xsl:transform version="1.0" ${XSL}><xsl:output encoding="UTF-8" standalone="yes"/>${rule('/', '<a/>')}</xsl:transform>`;
    expect(await (await compile(text)).transform('<a/>')).toBe(
      '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n<a/>',
    );
  });
  renders([
    [
      'what a parser would change is escaped',
      '<a b="&#10;&#9;&quot;&lt;">&#13;&amp;]]&gt;</a>',
      '<a b="&#10;&#9;&quot;&lt;">&#13;&amp;]]&gt;</a>',
    ],
    [
      'a doctype names the first element',
      '<a/>',
      '<!DOCTYPE a PUBLIC "p" "s">\n<a/>',
      output('doctype-public="p" doctype-system="s"'),
    ],
    ['a public identifier alone gives none', '<a/>', '<a/>', output('doctype-public="p"')],
    [
      'CDATA sections are split at their end mark',
      "<a>]]«'>'»<b>c</b></a>",
      '<a><![CDATA[]]]]><![CDATA[>]]><b>c</b></a>',
      output('cdata-section-elements="a"'),
    ],
    [
      'indentation spares mixed content',
      '<a><b><c/>t</b><d><e/></d></a>',
      '<a>\n  <b><c/>t</b>\n  <d>\n    <e/>\n  </d>\n</a>',
      output('indent="yes"'),
    ],
    [
      'what the encoding lacks becomes a reference',
      '<a b="€">é🎉</a>',
      '<a b="&#8364;">é&#127881;</a>',
      output('encoding="ISO-8859-1"'),
    ],
    [
      'XHTML keeps the end tags that browsers need',
      '<p><br/><script/></p>',
      '<!DOCTYPE p PUBLIC "-//W3C//DTD XHTML 1.0 Strict//EN" "s">\n<p><br /><script></script></p>',
      output('method="xml" doctype-public="-//W3C//DTD XHTML 1.0 Strict//EN" doctype-system="s"'),
    ],
  ]);
});

describe('16.2 HTML', () => {
  renders([
    ...['yes', 'no'].map((indent) => [
      `a carriage return stays as it is, with indent="${indent}"`,
      '<b title="{a}">x&#13;&amp;«a»</b><xsl:copy-of select="a"/>&lt;&#13;',
      '<b title="1\r\n2">x\r&amp;1\r\n2</b><a>1\r\n2</a>&lt;\r',
      output(`method="html" indent="${indent}"`, { source: '<a>1&#13;\n2</a>' }),
    ]),
    [
      'only void elements lack an end tag',
      '<p><BR/><span/><script/></p>',
      '<p><BR><span></span><script></script></p>',
      HTML,
    ],
    [
      'scripts and styles are not escaped',
      '<script>a &lt; b &amp;&amp; c</script>',
      '<script>a < b && c</script>',
      HTML,
    ],
    ['boolean attributes are minimized', '<input checked="checked" value=""/>', '<input checked value="">', HTML],
    [
      'addresses are percent-encoded',
      `<a href="{'/é b?c&amp;d'}" title="é"/>`,
      '<a href="/%C3%A9%20b?c&amp;d" title="é"></a>',
      HTML,
    ],
    ['an ampersand before a brace stays', '<a b="&amp;{{c}}"/>', '<a b="&{c}"></a>', HTML],
    [
      'an instruction ends with >',
      '<xsl:processing-instruction name="a">b</xsl:processing-instruction>',
      '<?a b>',
      HTML,
    ],
    [
      'the head names the encoding',
      '<head/>',
      '<head><meta http-equiv="Content-Type" content="text/html; charset=UTF-8"></head>',
      HTML,
    ],
    [
      'legacy-compat gives the HTML5 doctype',
      '<html/>',
      '<!DOCTYPE html>\n<html></html>',
      output('doctype-system="about:legacy-compat"'),
    ],
    [
      'blocks go on lines of their own by default',
      '<ul><li>a</li><li><b/><i/></li></ul>',
      '<ul>\n<li>a</li>\n<li>\n<b></b><i></i>\n</li>\n</ul>',
      output('method="html"'),
    ],
    [
      'asciiOnly escapes in each place as it must',
      '<p title="é">é<script>"é"</script></p>',
      '<p title="&#233;">&#233;<script>"\\u00e9"</script></p>',
      { ...HTML, asciiOnly: true },
    ],
  ]);
});

describe('16.3 text and 16.4 disabled escaping', () => {
  const raw = '<xsl:text disable-output-escaping="yes">&lt;</xsl:text>';
  renders([
    [
      'text output is the string value',
      '<a b="1">&lt;<xsl:comment>c</xsl:comment>&amp;</a>',
      '<&',
      output('method="text"'),
    ],
    [
      'escaping can be disabled',
      `<a>${raw}<xsl:value-of select="'&amp;'" disable-output-escaping="yes"/></a>`,
      '<a><&</a>',
    ],
    [
      'it survives a copied variable, but not a string',
      `<xsl:variable name="v">${raw}</xsl:variable><xsl:copy-of select="$v"/>«$v»`,
      '<&lt;',
    ],
    ['it is ignored in an attribute', `<a><xsl:attribute name="b">${raw}</xsl:attribute></a>`, '<a b="&lt;"/>'],
  ]);
  test('a result is encoded as declared, or refused', () => {
    expect([...encodeResult('é€', 'windows-1252')]).toEqual([0xe9, 0x80]);
    expect(() => encodeResult('€', 'ISO-8859-1')).toThrow('"€" cannot be written in ISO-8859-1');
  });
});
