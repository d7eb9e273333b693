import { describe, expect, test } from 'vitest';
import { each, evaluates, failure, render, renders, rule, SOURCE } from '../support.js';

const attribute = (name, value, more = '') => `<xsl:attribute name="${name}" ${more}>${value}</xsl:attribute>`;

describe('7.1.1 literal elements', () => {
  const alias = (from, to) => ({
    top: `<xsl:namespace-alias xmlns:q="urn:q" stylesheet-prefix="${from}" result-prefix="${to}"/>`,
  });
  renders([
    ['namespaces are copied once', '<a xmlns:q="urn:q"><b/></a>', '<a xmlns:q="urn:q"><b/></a>'],
    ['an excluded namespace is left out', '<a xmlns:q="urn:q" xsl:exclude-result-prefixes="q"><b/></a>', '<a><b/></a>'],
    [
      'an excluded namespace is declared where it is used',
      '<a><p:b/><c p:d="1"/></a>',
      '<a><p:b xmlns:p="urn:p"/><c xmlns:p="urn:p" p:d="1"/></a>',
    ],
    [
      'the default namespace is undone',
      '<a xmlns="urn:d"><xsl:copy/><b xmlns=""><c/></b><d/></a>',
      '<a xmlns="urn:d"><b xmlns=""><c/></b><d/></a>',
    ],
    [
      'an alias writes XSLT',
      '<q:if xmlns:q="urn:q"/>',
      '<xsl:if xmlns:xsl="http://www.w3.org/1999/XSL/Transform"/>',
      alias('q', 'xsl'),
    ],
    [
      'an alias of no namespace leaves attributes alone',
      '<a b="1"/>',
      '<q:a xmlns:q="urn:q" b="1"/>',
      alias('#default', 'q'),
    ],
    ['braces are doubled or quoted', `<a b="{{{1 + 1}}}{'}'}"/>`, '<a b="{2}}"/>'],
  ]);
});

describe('7.1.2 to 7.1.4 computed elements and attributes', () => {
  const sets = {
    top: `<xsl:attribute-set name="s" use-attribute-sets="t">${attribute('a', 's')}${attribute('b', '«name()»')}</xsl:attribute-set>
      <xsl:attribute-set name="t">${attribute('a', 't')}${attribute('c', 't')}</xsl:attribute-set>
      <xsl:attribute-set name="s">${attribute('d', 's')}</xsl:attribute-set>`,
  };
  renders([
    ['an element takes the default namespace', '<xsl:element name="{name(*)}" xmlns="urn:d"/>', '<doc xmlns="urn:d"/>'],
    ['an attribute does not', `<a xmlns="urn:d">${attribute('b', '1')}</a>`, '<a xmlns="urn:d" b="1"/>'],
    ['an empty namespace drops the prefix', '<xsl:element name="q:a" namespace=""/>', '<a/>'],
    [
      'a prefix is made up where needed',
      `<a>${attribute('b', '1', 'namespace="urn:q"')}</a>`,
      '<a xmlns:ns_1="urn:q" ns_1:b="1"/>',
    ],
    [
      'a prefix that is taken is changed',
      `<p:a>${attribute('p:b', '1', 'namespace="urn:q"')}</p:a>`,
      '<p:a xmlns:p="urn:p" xmlns:p_1="urn:q" p_1:b="1"/>',
    ],
    [
      'a later attribute replaces an earlier',
      `<o><a b="1" c="2"><xsl:if test="1">${attribute('b', '3')}</xsl:if></a></o>`,
      '<o><a b="3" c="2"/></o>',
    ],
    [
      'a called template can add an attribute',
      '<a><xsl:apply-templates select="//c"/>x</a>',
      '<a b="1">x</a>',
      { top: rule('c', attribute('b', '1')) },
    ],
    ['empty text does not close the start tag', `<a>«''»${attribute('b', '1')}</a>`, '<a b="1"/>'],
    [
      'sets merge, and come before other attributes',
      each('//c', '<o xsl:use-attribute-sets="s" c="own"/>'),
      '<o a="s" c="own" b="c" d="s"/>',
      sets,
    ],
    [
      'xsl:copy uses sets on elements only',
      each('/ | //c', '<xsl:copy use-attribute-sets="t"/>'),
      '<c xmlns:p="urn:p" a="t" c="t"/>',
      sets,
    ],
  ]);
  test('an attribute after content is left out, with one note', async () => {
    const notes = [];
    const result = await render(each('//a', `<a>x${attribute('b', '1')}</a>`), {
      onMessage: (note) => notes.push(note),
    });
    expect([result, notes]).toEqual(['<a>x</a><a>x</a>', [expect.stringMatching(/:2:\d+: an attribute came after/)]]);
  });
});

describe('7.3 to 7.5 comments, processing instructions and copies', () => {
  const identity = { top: rule('node() | @*', '<xsl:copy><xsl:apply-templates select="@* | node()"/></xsl:copy>') };
  const whole = SOURCE.slice(SOURCE.indexOf('<doc'));
  renders([
    ['hyphens in a comment are parted', '<xsl:comment>a--b-</xsl:comment>', '<!--a- -b- -->'],
    [
      'an instruction cannot end early',
      '<xsl:processing-instruction name="{name(*)}">a?>b</xsl:processing-instruction>',
      '<?doc a? >b?>',
    ],
    ['the identity transform changes nothing', '<xsl:apply-templates/>', whole, identity],
    ['copy-of changes nothing', '<xsl:copy-of select="/"/>', whole],
    [
      'namespace and attribute nodes are copied',
      '<a><xsl:copy-of select="doc/namespace::* | //@n"/></a>',
      '<a xmlns:p="urn:p" n="2"/>',
    ],
    ['copy-of writes other values as text', '<xsl:copy-of select="1 = 1"/>', 'true'],
  ]);
});

describe('7.7 numbering', () => {
  const numbered = (attributes) => each('//b', `<xsl:number ${attributes}/>,`);
  const formats = [
    [27, 'a', 'aa'],
    [702, 'A', 'ZZ'],
    [1994, 'I', 'MCMXCIV'],
    [4, '(i) ', '(iv) '],
    [7, '001', '007'],
    [12, '١', '١٢'],
    [2, 'α', 'β'],
    [2.5, 'x', '3'],
    [0, 'a', '0'],
    [3, '', '3'],
  ];
  renders([
    ['single counts like siblings', numbered(''), '1,2,1,1,'],
    ['single finds the nearest counted ancestor', numbered('count="a"'), '1,1,2,2,'],
    ['multiple repeats its last token', numbered('level="multiple" count="a|b|c" format="A-1"'), 'A-1,A-2,B-1,B-2-1,'],
    ['multiple stops at from', numbered('level="multiple" count="*" from="a"'), '1,2,1,2.1,'],
    ['any counts through the document', numbered('level="any"'), '1,2,3,4,'],
    ['any starts again at from', numbered('level="any" from="a"'), '1,2,1,2,'],
    ['nothing counted gives nothing', numbered('count="zz" format="(1)"'), ',,,,'],
    [
      'the order of asking does not matter',
      each('//b', '<xsl:sort order="descending"/><xsl:number level="any"/>'),
      '4321',
    ],
    [
      'a pattern may use a variable',
      each('//b', '<xsl:variable name="v" select="."/><xsl:number level="any" count="b[. >= $v - 1]"/>'),
      '1222',
    ],
    ['digits are grouped', '<xsl:number value="1234567" grouping-separator="." grouping-size="3"/>', '1.234.567'],
    ...formats.map(([value, format, text]) => [
      `${value} as "${format}" is ${text}`,
      `<xsl:number value="${value}" format="${format}"/>`,
      text,
    ]),
  ]);
});

describe('12.3 number formatting', () => {
  evaluates({
    "format-number(1234567.891, '#,##0.00')": '1,234,567.89',
    "format-number(0.5, '#.##')": '0.5',
    "format-number(0.5, '#.00')": '.50',
    "format-number(0.5, '.#')": '.5',
    "format-number(-0.25, '0%;(0)')": '(25)',
    "format-number(0, '#')": '0',
    "format-number(9.999, '00.0#')": '10.0',
    "format-number(0.256, '#.#%')": '25.6%',
    "format-number(0.256, '#‰')": '256‰',
    "format-number(-5, '$0')": '-$5',
    "format-number(-5, '0.0;(0)')": '(5.0)',
    "format-number(-1 div 0, '0')": '-Infinity',
    "format-number(5, &quot;'#'0&quot;)": '#5',
    "format-number(1000000 * 1000000 * 1000000 * 1000, '#,###.0')": '1,000,000,000,000,000,000,000.0',
  });
  const top = `<xsl:decimal-format name="p:eu" decimal-separator="," grouping-separator="." NaN="-" minus-sign="−"/>
    <xsl:decimal-format zero-digit="٠" digit="!"/>`;
  renders([
    [
      'a named format changes the symbols',
      "«format-number(-1234.5, '#.##0,00', 'p:eu')»«format-number('x', '0', 'p:eu')»",
      '−1.234,50-',
      { top },
    ],
    ['the default format can be replaced', "«format-number(12, '#!٠٠٠')»", '#٠١٢', { top }],
  ]);
});

test.each(['# ###', '000-0000', 'Rs. 0'])(
  'the number pattern %s, with text among its digits, is refused',
  async (pattern) => {
    expect((await failure(render(`«format-number(5, '${pattern}')»`))).reason).toContain('stands among its digits');
  },
);
