import { expect, test } from 'vitest';
import { compile } from '../../../src/lib/xslt/index.js';
import { each, failure, render, rule, sheet, XSL } from './support.js';

const root = (body) => rule('/', body);
const unreached = (body) => rule('never', body);

test('an error has a file, a line, a column, an excerpt with a caret and the nearest name', async () => {
  const text = `<xsl:stylesheet version="1.0" ${XSL}>\n<xsl:param name="title"/>\n<xsl:template match="/">\n  <xsl:if test="1 &lt; $titel"/>\n</xsl:template></xsl:stylesheet>`;
  const error = await failure(compile(text, { baseUri: '/site/list.xslt' }));
  expect(error).toMatchObject({ code: 'unknown-name', file: '/site/list.xslt', line: 4, column: 24 });
  expect(error.message.split('\n')).toEqual([
    '/site/list.xslt:4:24: there is no variable $titel here; did you mean "title"? With --lenient (the option "lenient") it is an error only if it is reached',
    '4 |   <xsl:if test="1 &lt; $titel"/>',
    '  |                        ^',
  ]);
});

test.each([
  [`<xsl:template name="row"/>${unreached('<xsl:call-template name="rwo"/>')}`, 'unknown-name', 'did you mean "row"'],
  [unreached("«substing('a', 1)»"), 'unknown-name', 'did you mean "substring"'],
  [unreached("«str:tokenise('a')»"), 'unknown-name', 'did you mean "tokenize"'],
  [
    `<xsl:key name="month" match="a" use="."/>${unreached("«key('monht', 1)»")}`,
    'unknown-name',
    'did you mean "month"',
  ],
  [unreached('<a xsl:use-attribute-sets="s"/>'), 'unknown-name', 'no attribute set named "s"'],
  [unreached("«format-number(1, '0', 'eu')»"), 'unknown-name', 'no decimal format named "eu"'],
  [unreached('«q:a»'), 'unknown-name', 'prefix "q" is not declared'],
  [unreached('<a><xsl:variable name="v"/></a>«$v»'), 'unknown-name', 'no variable $v'],
  [unreached('«decendant::a»'), 'xpath-syntax', 'did you mean "descendant"'],
  [unreached('«a[1»'), 'xpath-syntax', 'expected "]"'],
  [unreached('<a b="{c"/>'), 'xpath-syntax', 'has no partner'],
  [rule('a/..', ''), 'xpath-syntax', 'cannot use the parent axis'],
  [unreached("«substring('a')»"), 'wrong-type', 'takes 2 or 3 arguments, not 1'],
  [unreached(each("'a'", '')), 'wrong-type', 'this is a string'],
  [unreached('<xsl:variable name="v"><a/></xsl:variable>«$v/a»'), 'wrong-type', 'exsl:node-set()'],
  [unreached('<xsl:valueof select="a"/>'), 'invalid-stylesheet', 'did you mean "value-of"'],
  [unreached('<xsl:value-of selct="a"/>'), 'invalid-stylesheet', 'is "selct" meant as it'],
  [unreached('<xsl:for-each-group/>'), 'invalid-stylesheet', 'needs version="2.0"'],
  [unreached('<xsl:when test="a"/>'), 'invalid-stylesheet', 'cannot stand here'],
  [unreached('a<xsl:param name="p"/>'), 'invalid-stylesheet', 'cannot stand here'],
  [unreached('<xsl:choose><xsl:otherwise/></xsl:choose>'), 'invalid-stylesheet', 'must begin with <xsl:when>'],
  [unreached('<xsl:variable name="v"/><xsl:variable name="v"/>'), 'invalid-stylesheet', 'already has a variable $v'],
  [unreached('<xsl:variable name="v" select="1">a</xsl:variable>'), 'invalid-stylesheet', 'both "select" and content'],
  [unreached(each('a', '<xsl:sort order="down"/>')), 'invalid-stylesheet', 'ascending or descending'],
  [unreached('<xsl:element name="a b"/>'), 'invalid-result', 'cannot be the name of an element'],
  [unreached("«format-number(1, '0.0.0')»"), 'invalid-result', 'not a number pattern'],
  ['<xsl:template name="t"/><xsl:template name="t"/>', 'invalid-stylesheet', 'already a template named "t"'],
  ['<xsl:template/>', 'invalid-stylesheet', '"match" or "name"'],
  [
    '<xsl:variable name="a" select="$b"/><xsl:variable name="b" select="$a"/>',
    'invalid-stylesheet',
    'in terms of itself',
  ],
  ['<xsl:attribute-set name="s" use-attribute-sets="s"/>', 'invalid-stylesheet', 'in terms of itself'],
  ['<xsl:output indent="true"/>', 'invalid-stylesheet', 'must be yes or no'],
  ['<a></b>', 'xml-syntax', 'expected </a>'],
])('compiling refuses %s', async (declarations, code, reason) => {
  expect(await failure(compile(sheet(declarations)))).toMatchObject({
    code,
    line: 2,
    reason: expect.stringContaining(reason),
  });
});

test.each([
  ['<xsl:element name="{//b}"/>', '', 'invalid-result'],
  ['<xsl:processing-instruction name="{//b}"/>', '', 'invalid-result'],
  ['«$p/a»', '<xsl:param name="p" select="1"/>', 'wrong-type'],
  ['«p:absent()»', '', 'unknown-name'],
  [each('*', '<xsl:apply-imports/>'), '', 'invalid-stylesheet'],
  ['«$v»', '<xsl:variable name="v"><xsl:apply-templates select="/"/></xsl:variable>', 'invalid-stylesheet'],
  ["«key('k', 1)»", `<xsl:key name="k" match="a" use="key('k', 1)"/>`, 'invalid-stylesheet'],
])('a transform fails at the place of %s', async (body, top, code) => {
  const stylesheet = await compile(sheet(top + root(body)));
  expect(await failure(stylesheet.transform('<a><b>1</b></a>'))).toMatchObject({ code, line: 2 });
});

test('a file that is no stylesheet says so', async () => {
  expect((await failure(compile('<html/>'))).reason).toContain('is not a stylesheet');
});

test('a mistyped optional attribute and a missing extension are warnings', async () => {
  const { warnings } = await compile(sheet(root('<xsl:apply-templates selct="a"/>«p:absent()»')));
  expect(warnings.map(({ message }) => message)).toEqual([
    expect.stringContaining('did you mean "select"'),
    expect.stringContaining('no function p:absent()'),
  ]);
});

test('text that looks like JavaScript stays text', async () => {
  const text = `\`\${fail()}\` \\ */ CALL mode1( \u2028 "); throw 1; //`;
  const top =
    '<xsl:variable name="__proto__" select="1"/><xsl:template name="constructor"/><xsl:output method="text"/>';
  expect(await render(`${text}«$__proto__»<xsl:call-template name="constructor"/>`, { top })).toBe(`${text}1`);
});
