import { describe } from 'vitest';
import { each, rule } from '../support.js';
import { gives } from './support.js';

const send = (select) => `<xsl:sequence select="${select}"/>`;
const variable = (type, body) => `<xsl:variable name="v" as="${type}">${body}</xsl:variable>`;
const group = (how, body = '[«current-grouping-key()»:«current-group()»]', select = '//b') =>
  `<xsl:for-each-group select="${select}" ${how}>${body}</xsl:for-each-group>`;

describe('making content', () =>
  gives([
    ['value-of writes every item', '«//b» <xsl:value-of select="1 to 3" separator="{//b[. = 4]}"/>', '1 2 3 414243'],
    ['so does a value template', '<i a="{//b}{()}" b="{{}}"/>', '<i a="1 2 3 4" b="{}"/>'],
    ['adjacent text nodes count as one', '«//b/text()»', '1234'],
    ['adjacent atomic values get a space', `<i>${send('1')}${send('2')}«3»${send("4, '', 5")}</i>`, '<i>1 234  5</i>'],
    [
      'content is joined with nothing',
      `<i><xsl:attribute name="a">${send('1, 2')}<b>3</b></xsl:attribute></i>`,
      '<i a="123"/>',
    ],
    ['a comment can select', '<xsl:comment select="1 to 2"/>', '<!--1 2-->'],
    ['a namespace node', '<i><xsl:namespace name="q" select="\'urn:q\'"/></i>', '<i xmlns:q="urn:q"/>'],
    ['a copy without namespaces', '<xsl:copy-of select="//c" copy-namespaces="no"/>', '<c><b>4</b></c>'],
    ['a copy of an atomic value', each('1 to 2', '<xsl:copy/>'), '1 2'],
    ['an attribute after content', '<i>a<xsl:attribute name="b"/></i>', '!XTDE0410'],
    [
      'an attribute of a document',
      '<xsl:variable name="v"><xsl:copy-of select="//@n"/></xsl:variable>«$v»',
      '!XTDE0420',
    ],
    [
      'numbers from a sequence',
      '<xsl:number value="1, 2.5" format="I.a"/> <xsl:number select="//c" level="any" count="b"/>',
      'I.c3',
    ],
  ]));

describe('variables', () =>
  gives([
    ['content is a tree', '<xsl:variable name="v"><a/><a/></xsl:variable>«count($v/a), $v is $v»', '2 true'],
    ['with a type it is a sequence', `${variable('item()*', `<a/>${send('1')}t`)}«count($v), count($v[1]/..)»`, '3 0'],
    ['a sequence keeps its nodes', `${variable('node()', send('//c'))}«$v is //c»`, 'true'],
    ['a copy is a new node', `${variable('node()', '<xsl:copy-of select="//c"/>')}«$v is //c»`, 'false'],
    ['text is cast to the type', `${variable('xs:date', '2027-04-23')}«day-from-date($v)»`, '23'],
    ['a wrong type', `${variable('xs:integer', send("'1'"))}«$v»`, '!XTTE0570'],
    ['a lone element has no document', `${variable('element()', '<a/>')}«$v/(/)»`, '!XPDY0050'],
    [
      'a lone element matches patterns',
      `${variable('element()', '<a><b/></a>')}<xsl:apply-templates select="$v, $v/b"/>`,
      'first inner',
      { top: rule('a[1]', 'first') + rule('*/a | //a', 'no', 'priority="9"') + rule('a/b', ' inner') },
    ],
  ]));

describe('parameters', () =>
  gives([
    [
      'text from the host takes the type of its use',
      '«$a + 1, $b, $c = 1»',
      '3 2027-04-23 true',
      {
        top: '<xsl:param name="a"/><xsl:param name="b" as="xs:date"/><xsl:param name="c" as="xs:integer"/>',
        params: { a: '2', b: ' 2027-04-23', c: 1 },
      },
    ],
    ['a required one', '', '!XTDE0050', { top: '<xsl:param name="a" required="yes"/>' }],
    [
      'a tunnel passes through rules, and ends with its instruction',
      '<xsl:apply-templates select="//a[2]"><xsl:with-param name="t" select="7" tunnel="yes"/></xsl:apply-templates><xsl:apply-templates select="//c"/>',
      '770',
      { top: rule('b', '<xsl:param name="t" tunnel="yes" select="0"/>«$t»') },
    ],
    [
      'one that the template lacks',
      '<xsl:call-template name="t"><xsl:with-param name="x"/></xsl:call-template>',
      '!XTSE0680',
      { top: '<xsl:template name="t"/>' },
    ],
  ]));

describe('grouping and sorting', () =>
  gives([
    ['by a key', group('group-by=". mod 2"'), '[1:1 3][0:2 4]'],
    ['by several keys, each item once', group('group-by="1, 1.0, \'1\'"', '«count(current-group())»'), '44'],
    ['by neighbours', group('group-adjacent="name(..)"'), '[a:1 2 3][c:4]'],
    ['from a pattern', group('group-starting-with="b[1]"'), '[:1 2][:3][:4]'],
    ['up to a pattern', group('group-ending-with="b[. = 3]"'), '[:1 2 3][:4]'],
    [
      'sorted by their size',
      group('group-by="name(..)"', '<xsl:sort select="count(current-group())"/>«position(), .»;'),
      '1 4;2 1;',
    ],
    [
      'the outer group comes back',
      group('group-by="1"', `${group('group-by="."', '', 'current-group()')}«count(current-group())»`),
      '4',
    ],
    ['keys sort by their type', each('10, 9, 100', '<xsl:sort select="."/>«.»;'), '9;10;100;'],
    [
      'a sorted sequence',
      '<xsl:perform-sort select="//b/xs:integer(.)"><xsl:sort order="descending"/></xsl:perform-sort>',
      '4 3 2 1',
    ],
    ['keys of two types', each("1, 'a'", '<xsl:sort/>'), '!XTDE1030'],
    [
      'a typed key, within a node',
      "«key('k', 3.0), '|', key('k', (1, 4), //c), '|', key('k', '3')»",
      '3 | 4 |',
      { top: '<xsl:key name="k" match="b" use="xs:integer(.)"/>' },
    ],
  ]));

describe('functions', () => {
  const factorial = `<xsl:function name="p:f" as="xs:integer"><xsl:param name="n" as="xs:integer"/>${send('if ($n le 1) then 1 else $n * p:f($n - 1)')}</xsl:function>`;
  gives([
    ['recurse, and convert their arguments', '«p:f(20), p:f((//b)[3])»', '2432902008176640000 6', { top: factorial }],
    ['refuse a wrong argument', "«p:f('3')»", '!XTTE0790', { top: factorial }],
    [
      'differ by their number of parameters',
      '«p:f(), p:f(3)»',
      'none 6',
      { top: `${factorial}<xsl:function name="p:f">none</xsl:function>` },
    ],
    ['have no context item', '«p:f()»', '!XPDY0002', { top: '<xsl:function name="p:f">«name()»</xsl:function>' }],
    [
      'see no group',
      group('group-by="1"', '«p:f()»'),
      '0',
      { top: '<xsl:function name="p:f">«count(current-group())»</xsl:function>' },
    ],
  ]);
});

describe('rules', () =>
  gives([
    [
      'next-match goes down the priorities to the built-in rule',
      '<xsl:apply-templates select="//c/b"/>',
      '12(4)',
      {
        top: rule('c/b', '1<xsl:next-match/>') + rule('b', '2(<xsl:next-match/>)'),
      },
    ],
    [
      'a rule in several modes passes on the current one',
      '<xsl:apply-templates select="//c" mode="m"/><xsl:apply-templates select="//c" mode="n"/>',
      'mn',
      {
        top:
          rule('c', '<xsl:apply-templates mode="#current"/>', 'mode="#all"') +
          rule('b', 'm', 'mode="m"') +
          rule('b', 'n', 'mode="n o"'),
      },
    ],
    [
      'a template checks its result',
      '<xsl:apply-templates select="//c"/>',
      '!XTTE0505',
      { top: rule('c', '<i/><i/>', 'as="element()"') },
    ],
    [
      'a predicate that fails does not match',
      '<xsl:apply-templates select="//a/@id"/>',
      'xy',
      { top: rule('@id[. = 1]', 'no') },
    ],
    ['names can be in a default namespace', '«//e»', 'é', { root: 'xpath-default-namespace="urn:p"' }],
    [
      'use-when leaves out what would not compile',
      '<i xsl:use-when="function-available(\'p:no\')">«p:no()»</i><b xsl:use-when="1"/>',
      '<b/>',
    ],
    [
      'analyze-string',
      '<xsl:analyze-string select="\'a1b22\'" regex="(\\d)\\d*"><xsl:matching-substring>[«regex-group(1), position()»]</xsl:matching-substring><xsl:non-matching-substring>«upper-case(.)»</xsl:non-matching-substring></xsl:analyze-string>',
      'A[1 2]B[2 4]',
    ],
  ]));

describe('XSLT 3.0', () => {
  const mode = (way) => `<xsl:mode on-no-match="${way}"/>${rule('b', '!')}`;
  const apply = '<xsl:variable name="v"><c n="1">t<b/></c></xsl:variable><xsl:apply-templates select="$v/c"/>';
  gives(
    [
      [
        'text value templates',
        '<i xsl:expand-text="yes">{//b} {{}} <b xsl:expand-text="no">{1}</b></i>',
        '<i>1 2 3 4 {} <b>{1}</b></i>',
      ],
      ['shallow-copy', apply, '<c n="1">t!</c>', { top: mode('shallow-copy') }],
      ['deep-copy', apply, '<c n="1">t<b/></c>', { top: mode('deep-copy') }],
      ['shallow-skip', apply, '!', { top: mode('shallow-skip') }],
      ['deep-skip', apply, '', { top: mode('deep-skip') }],
      ['fail', apply, '!XTDE0555', { top: mode('fail') }],
      ['patterns with sets', '<xsl:apply-templates select="//b"/>', '---4', { top: rule('b except c/b', '-') }],
      [
        'try takes back what was written',
        '<xsl:try><i/>«1 div 0»<xsl:catch errors="err:FORG0001">no</xsl:catch><xsl:catch>«$err:code»</xsl:catch></xsl:try>',
        'err:FOAR0001',
      ],
      ['try lets other errors pass', '<xsl:try select="1 div 0"><xsl:catch errors="p:*"/></xsl:try>', '!FOAR0001'],
      [
        'try catches from deep recursion',
        '<xsl:call-template name="t"/>',
        'deep',
        {
          top: `<xsl:template name="t"><xsl:param name="n" select="0"/><xsl:try>«if ($n = 2000) then error((), 'deep') else ()»<xsl:call-template name="t"><xsl:with-param name="n" select="$n + 1"/></xsl:call-template><xsl:catch>«if ($n = 1990) then $err:description else error($err:code, $err:description)»</xsl:catch></xsl:try></xsl:template>`,
        },
      ],
      [
        'a static variable',
        '<i xsl:use-when="$on"/>',
        '<i/>',
        { top: '<xsl:variable name="on" static="yes" select="true()"/>' },
      ],
    ],
    { version: '3.0' },
  );
});

describe('backwards-compatible mode', () => {
  const old = (body) => `<i xsl:version="1.0">${body}</i>`;
  gives([
    ['takes the first item', old("«//b»«concat(//b, '')»«substring((12, 34), '2')»"), '<i>112</i>'],
    [
      'makes numbers of operands',
      old("«'1' + //b»«//a/@id + 1»«'10' > '9'»«1 = '1'»«1 div 0»"),
      '<i>2NaNtruetrueINF</i>',
    ],
    [
      'has the later functions',
      old("«upper-case(//@id)»«xs:date('2027-04-23') + xs:dayTimeDuration('P1D')»"),
      '<i>X2027-04-24</i>',
    ],
    ['sorts numbers as numbers', old(each('10, 9', '<xsl:sort select=". + 0, 1"/>«.»;')), '<i>9;10;</i>'],
    [
      'converts the arguments of functions',
      old('«p:f(//b)»«p:f(2)»'),
      '<i>12</i>',
      { top: '<xsl:function name="p:f"><xsl:param name="s" as="xs:string"/>«$s»</xsl:function>' },
    ],
    ['keeps the syntax that XPath 2.0 dropped', old('«1 = 1 = 1»'), '<i>true</i>'],
  ]);
});

describe('static errors', () =>
  gives([
    ['an unknown attribute', '<xsl:value-of selct="a"/>', '!XTSE0090'],
    ['an unknown element', '<xsl:valueof/>', '!XTSE0010'],
    ['both select and content', '<xsl:value-of select="a">b</xsl:value-of>', '!XTSE0870'],
    ['a schema', '<i xsl:type="xs:date"/>', '!XTSE1660'],
    ['a function without a prefix', '', '!XTSE0740', { top: '<xsl:function name="f"/>' }],
    [
      'none in what a later version may add',
      '<xsl:future a="b"><xsl:fallback>now</xsl:fallback></xsl:future>',
      'now',
      { version: '4.0' },
    ],
  ]));

describe('what authors rely on', () => {
  const day = '<xsl:function name="p:day"><xsl:param name="d"/><xsl:sequence select="xs:date($d)"/></xsl:function>';
  gives(
    [
      [
        'text sees the variables beside it',
        '<xsl:param name="a" select="1"/>{$a}<xsl:variable name="b" select="2"/>{$b}',
        '12',
        { root: 'expand-text="yes"' },
      ],
      ['but not one that comes after it', '{$b}<xsl:variable name="b"/>', '!XPST0008', { root: 'expand-text="yes"' }],
      [
        'a grouping key from a node takes the type of its use',
        group('group-by="@n"', '«current-grouping-key() + 1»', '//a'),
        '23',
      ],
      [
        'a variable that fails is no error until it is used',
        '<xsl:variable name="d" select="p:day(//c)"/>«if (//c castable as xs:date) then $d else 0»',
        '0',
        { top: day },
      ],
      ['and then it is', '<xsl:variable name="d" select="p:day(//c)"/>«//b[$d]»', '!FORG0001', { top: day }],
      [
        'a pattern that fails in a function leaves the tunnel as it was',
        '<xsl:apply-templates select="//a"><xsl:with-param name="t" select="1" tunnel="yes"/></xsl:apply-templates>',
        '11',
        { top: day + rule('a[p:day(@id)]', 'no') + rule('a', '<xsl:param name="t" tunnel="yes"/>«$t»') },
      ],
      [
        'a message can show an attribute',
        '<xsl:try><xsl:message terminate="yes" select="\'id\', //@id"/><xsl:catch>«$err:description»</xsl:catch></xsl:try>',
        'the stylesheet stopped the transform: id x y',
      ],
      [
        'a catch sees what error() was given',
        '<xsl:try select="error(xs:QName(\'p:x\'), \'\', (1, 2))"><xsl:catch errors="p:x">«$err:code, $err:value»</xsl:catch></xsl:try>',
        'p:x 1 2',
      ],
      ['a comment is mended as it is made', `${variable('node()', '<xsl:comment>a--b</xsl:comment>')}«$v»`, 'a- -b'],
      [
        'no further document comes from a variable',
        '<xsl:variable name="v"><xsl:result-document/></xsl:variable>«$v»',
        '!XTDE1480',
      ],
    ],
    { version: '3.0' },
  );
});
