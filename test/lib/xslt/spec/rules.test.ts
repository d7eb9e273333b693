import { describe, expect, test } from 'vitest';
import { compile } from '../../../../src/lib/xslt/index.js';
import { each, failure, render, renders, rule, XSL } from '../support.js';

const APPLY = '<xsl:apply-templates/>';
const toAll = (select) => `<xsl:apply-templates select="${select}"/>`;

describe('2.3 simplified stylesheets', () => {
  test('a literal element is the rule for the root', async () => {
    const stylesheet = await compile(`<html ${XSL} xsl:version="1.0"><xsl:value-of select="a"/></html>`);
    expect(await stylesheet.transform('<a>1</a>')).toBe('<html>1</html>');
  });
});

describe('2.5 forwards-compatible processing', () => {
  const version = '1.5';
  renders([
    [
      'unknown declarations and attributes are ignored',
      '<xsl:text new="1">a</xsl:text>',
      'a',
      { version, top: '<xsl:new/>' },
    ],
    [
      'an unknown instruction falls back',
      '<xsl:new>x<xsl:fallback>a</xsl:fallback><xsl:fallback>b</xsl:fallback></xsl:new>',
      'ab',
      { version },
    ],
    [
      'what is never reached is no error',
      '<xsl:if test="0"><xsl:new/>«1 to 2»«new()»«count()»</xsl:if>a',
      'a',
      { version },
    ],
    ['a literal element can switch it on', '<a xsl:version="1.5"><xsl:new><xsl:fallback/></xsl:new></a>', '<a/>'],
    [
      'a fallback in a known instruction does nothing',
      '<xsl:if test="1">a<xsl:fallback>b</xsl:fallback></xsl:if>',
      'a',
    ],
  ]);
  test.each(['<xsl:new/>', '«1 to 2»', '«new()»'])('%s fails once it is reached', async (body) => {
    expect(await failure(render(body, { version }))).toMatchObject({ line: 2 });
  });
});

describe('3.4 white space', () => {
  const source = '<d> <a> </a> <p:b xmlns:p="urn:p"> </p:b> <c xml:space="preserve"> <a> </a></c></d>';
  const counted = (top) => ({ source, top });
  const counts = each('//*', '«count(text())»');
  renders([
    ['a source keeps it by default', counts, '31111', counted('')],
    ['xml:space outranks strip-space', counts, '00011', counted('<xsl:strip-space elements="*"/>')],
    [
      'a name outranks a wildcard',
      counts,
      '01111',
      counted('<xsl:preserve-space elements="a p:*"/><xsl:strip-space elements="*"/>'),
    ],
    [
      'a stylesheet keeps it only where asked',
      '<a> <xsl:text> </xsl:text> <b xml:space="preserve"> </b></a>',
      '<a> <b xml:space="preserve"> </b></a>',
    ],
    ['a comment in a stylesheet does not split text', '<a>x<!-- --> <!-- -->y</a>', '<a>x y</a>'],
  ]);
});

describe('5.2 patterns', () => {
  const key = '<xsl:key name="k" match="a" use="@n"/>';
  const matching = Object.entries({
    'c/b': 'b4',
    'a//b': 'b1b2b3b4',
    '/doc/a/b[2]': 'b2',
    '/a | /b': '',
    '//c': 'c4',
    'b[last()][. > 2]': 'b3b4',
    'b[. > 1][1]': 'b2b3b4',
    '*[2]/b': 'b3b4',
    'a[2]/@*': 'idyn2',
    '@n[. = 1] | p:*': 'n1p:eé',
    'c//node()': 'b44',
    'a/text()': 't',
    "comment() | processing-instruction('pi')": 'notepidata',
    "id('y')/b": 'b3',
    "key('k', '1')//text()": 't12',
    'child::a/attribute::n[1]': 'n1n2',
  });
  const none = rule('node() | @*', '', 'priority="-9"');
  renders(
    matching.map(([pattern, nodes]) => [
      `${pattern} matches "${nodes}"`,
      toAll('//node() | //@*'),
      nodes,
      { top: key + none + rule(pattern, '«name()»«.»') },
    ]),
  );
  renders([['node() matches no attribute', toAll('//@n'), '12', { top: rule('node()', '!') }]]);
});

describe('5.5 conflicts', () => {
  const among = (...rules) => ({ top: rules.join('') });
  renders([
    ['a path outranks a name', toAll('//p:e'), '1', among(rule('doc/*', '1'), rule('p:e', '2'))],
    ['a name outranks a namespace', toAll('//p:e'), '1', among(rule('p:e', '1'), rule('p:*', '2'))],
    ['a namespace outranks a wildcard', toAll('//p:e'), '1', among(rule('p:*', '1'), rule('*', '2'))],
    ['a stated priority counts', toAll('//c'), '1', among(rule('*', '1', 'priority="0.6"'), rule('a/c', '2'))],
    ['the last of equals wins', toAll('//c'), '2', among(rule('*', '1'), rule('node()', '2'))],
    [
      'each alternative has its own priority',
      toAll('//c | //p:e'),
      '12',
      among(rule('a/c | *', '1'), rule('c | p:e', '2')),
    ],
  ]);
});

describe('5.7 modes and 5.8 built-in rules', () => {
  renders([
    ['built-in rules copy text only', APPLY, 't1234é'],
    [
      'built-in rules keep the mode',
      '<xsl:apply-templates mode="m"/>',
      't123!é',
      { top: rule('c', '!', 'mode="m"') + rule('b', '?') },
    ],
    [
      'modes are expanded names',
      '<xsl:apply-templates select="//c" mode="q:m" xmlns:q="urn:p"/>',
      '!',
      { top: rule('c', '!', 'mode="p:m"') },
    ],
    [
      'positions count every selected node',
      toAll('doc/node()'),
      '1/5 4/5 é',
      { top: rule('a', '«position()»/«last()»<xsl:text> </xsl:text>') },
    ],
  ]);
});

describe('6 named templates and 11 variables', () => {
  const greet = `<xsl:template name="t"><xsl:param name="a" select="1"/><xsl:param name="b" select="$a + 1"/>«$a»«$b»«name()»</xsl:template>`;
  const call = (args) => `<xsl:call-template name="t">${args}</xsl:call-template>`;
  renders([
    ['a call keeps the current node', each('//c', call('')), '12c', { top: greet }],
    [
      'a default sees earlier parameters',
      call('<xsl:with-param name="a" select="5"/><xsl:with-param name="z"/>'),
      '56',
      { top: greet },
    ],
    [
      'an empty or false argument is still an argument',
      call('<xsl:with-param name="a"/><xsl:with-param name="b" select="0"/>'),
      '0',
      { top: greet },
    ],
    [
      'a rule receives parameters',
      '<xsl:apply-templates select="//c"><xsl:with-param name="a">x</xsl:with-param></xsl:apply-templates>',
      'x',
      { top: rule('c', '<xsl:param name="a"/>«$a»') },
    ],
    [
      'top-level variables come in any order',
      '«$a»',
      '5',
      { top: '<xsl:variable name="a" select="$b + 1"/><xsl:variable name="b" select="count(//b)"/>' },
    ],
    [
      'a local hides a top-level one',
      '<xsl:variable name="a" select="$a + 1"/>«$a»',
      '2',
      { top: '<xsl:variable name="a" select="1"/>' },
    ],
    [
      'an empty fragment is true',
      '<xsl:variable name="f">«//zz»</xsl:variable><xsl:variable name="s"/>«boolean($f)»«boolean($s)»',
      'truefalse',
    ],
    [
      'a fragment is not a position',
      '<xsl:variable name="f">2</xsl:variable>«count(//b[$f])»«count(//b[number($f)])»',
      '41',
    ],
    [
      'a fragment is copied whole',
      '<xsl:variable name="f">a<b c="1">d</b></xsl:variable><xsl:copy-of select="$f"/>«$f»',
      'a<b c="1">d</b>ad',
    ],
  ]);
});

describe('8 to 10 repetition, conditions and sorting', () => {
  const list = (...items) => ({ source: `<d>${items.map((item) => `<i>${item}</i>`).join('')}</d>` });
  const sorted = (...keys) => each('d/i', `${keys.map((key) => `<xsl:sort ${key}/>`).join('')}«.»,`);
  renders([
    [
      'the first true branch runs',
      '<xsl:choose><xsl:when test="0">a</xsl:when><xsl:when test="1">b</xsl:when><xsl:otherwise>c</xsl:otherwise></xsl:choose>',
      'b',
    ],
    ['text sorts by code without a language', sorted(''), '10,9,B,a,', list('a', 9, 'B', 10)],
    ['a language collates', sorted('lang="sv"') + sorted('lang="de"'), 'a,Z,ä,a,ä,Z,', list('Z', 'ä', 'a')],
    ['case-order breaks ties', sorted('case-order="upper-first"'), 'A,a,B,', list('B', 'a', 'A')],
    ['NaN sorts first', sorted('data-type="number"'), 'x,-1,9,10,', list(10, 'x', 9, -1)],
    [
      'a descending sort is stable',
      sorted('select="string-length()" order="descending"'),
      'cc,b,a,',
      list('b', 'a', 'cc'),
    ],
    [
      'later keys break ties',
      sorted('select="string-length()"', `order="{concat('de', 'scending')}"`),
      'b,a,cc,',
      list('a', 'cc', 'b'),
    ],
    [
      'a key sees the unsorted position',
      sorted('select="last() - position()" data-type="number"'),
      'c,a,b,',
      list('b', 'a', 'c'),
    ],
  ]);
});

describe('12 additional functions', () => {
  const keys = { top: '<xsl:key name="k" match="a" use="b"/><xsl:key name="k" match="@id" use="."/>' };
  renders([
    ['a node has a key for each node of use', "«key('k', 1)/@id»«key('k', 2)/@id»«count(key('k', 9))»", 'xx0', keys],
    ['declarations of one key add up', "«name(key('k', 'y'))»«count(key('k', //b | //@id))»", 'id4', keys],
    ['the name of a key can be computed', "«count(key(substring('kx', 1, 1), 3))»", '1', keys],
    [
      'a key looks in the document of the context',
      `<xsl:variable name="f"><a id="f"><b>1</b></a></xsl:variable>${each('exsl:node-set($f)', "«key('k', 1)/@id»")}«key('k', 1)/@id»`,
      'fx',
      keys,
    ],
    ['current() is the node outside the predicate', each('//a', '«//b[. = current()/@n * 2]»'), '24'],
    [
      'generate-id() tells nodes apart',
      '«count((//node() | //@*)[generate-id() = generate-id(//c)])»[«generate-id(//zz)»]',
      '1[]',
    ],
    ["document('') is the stylesheet", "«document('')/*/p:table/@v»", '7', { top: '<p:table v="7"/>' }],
    [
      'unparsed-entity-uri() reads the DTD',
      "«unparsed-entity-uri('i')»",
      'urn:i',
      { source: '<!DOCTYPE a [<!ENTITY i SYSTEM "urn:i" NDATA gif>]><a/>' },
    ],
    [
      'system-property() knows the version',
      "«system-property('xsl:version') = 1»«system-property('xsl:vendor')»«system-property('x')»",
      'trueHandbill',
    ],
  ]);
});

describe('13 messages and 14 extensions', () => {
  test('messages reach the listener, and one can stop the transform', async () => {
    const messages = [];
    const body = '<xsl:message>a<b>«1 + 1»</b></xsl:message><xsl:message terminate="yes">stop</xsl:message>';
    const error = await failure(render(body, { onMessage: (text) => messages.push(text) }));
    expect([messages, error.code]).toEqual([['a2', 'stop'], 'terminated']);
  });
  renders([
    [
      'an extension element falls back',
      '<q:x xmlns:q="urn:q" xsl:extension-element-prefixes="q"><xsl:fallback>a</xsl:fallback></q:x>',
      'a',
    ],
    [
      'only instructions are available elements',
      "«element-available('xsl:if')»«element-available('xsl:key')»«element-available('p:x')»",
      'truefalsefalse',
    ],
    [
      'functions can be asked for',
      "«function-available('key')»«function-available('str:split')»«function-available('constructor')»",
      'truetruefalse',
    ],
  ]);
});
