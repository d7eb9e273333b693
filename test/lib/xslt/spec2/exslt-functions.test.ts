import { describe, expect, test } from 'vitest';
import { compile } from '../../../../src/lib/xslt/index.js';
import { each, failure } from '../support.js';
import { gives, sheetOf, transform } from './support.js';

const define = (body) => `<func:function name="p:f">${body}</func:function>`;
const version = '1.0';

describe('func:function', () => {
  gives(
    [
      [
        'has defaults',
        "«p:f('a')»«p:f()»",
        'a!b!',
        { top: define(`<xsl:param name="s" select="'b'"/><func:result select="concat($s, '!')"/>`) },
      ],
      [
        'sees the context of its call',
        each('//a', '«p:f()»'),
        'x1y2',
        { top: define('<func:result select="concat(@id, position())"/>') },
      ],
      [
        'sees it in a predicate too',
        '«count(//a/b[p:f()])»',
        '2',
        { top: define('<func:result select="position() = last() and not(current()/..)"/>') },
      ],
      ['can give nodes', '«count(p:f()/b)»', '3', { top: define('<func:result select="//a"/>') }],
      [
        'can give a fragment',
        '<xsl:copy-of select="p:f()"/>',
        '<i/>',
        { top: define('<func:result><i/></func:result>') },
      ],
      ['gives an empty string with no result', "[«p:f()»]«function-available('p:f')»", '[]true', { top: define('') }],
      [
        'recurses',
        '«p:f(2000)»',
        '2001000',
        {
          top: define(
            '<xsl:param name="n"/><xsl:choose><xsl:when test="$n = 0"><func:result select="0"/></xsl:when><xsl:otherwise><func:result select="$n + p:f($n - 1)"/></xsl:otherwise></xsl:choose>',
          ),
        },
      ],
    ],
    { version },
  );

  test.each([
    [define('<func:result select="1"/><func:result select="2"/>'), 'a result already'],
    [define('<i/>'), 'only inside its result'],
    [`${define('')}<xsl:template name="t"><func:result/></xsl:template>`, 'only in a function'],
  ])('refuses %s', async (top, reason) => {
    expect((await failure(transform('«p:f()»', { top, version }))).reason).toContain(reason);
  });
});

describe.each(['1.0', '2.0'])('dyn: in version %s', (declared) =>
  gives(
    [
      [
        'evaluate sees the focus and the variables',
        each('//a', `<xsl:variable name="v" select="2"/>«dyn:evaluate('concat(@id, position(), $v, $g)')»`),
        'x123y223',
        { top: '<xsl:variable name="g" select="3"/>' },
      ],
      ['evaluate works in a predicate', "«count(//a/b[dyn:evaluate('position() = last()')])»", '2'],
      [
        'evaluate reaches keys and functions',
        "«dyn:evaluate('key(&quot;k&quot;, &quot;y&quot;)/@n + p:f()')»",
        '7',
        { top: `<xsl:key name="k" match="a" use="@id"/>${define('<func:result select="5"/>')}` },
      ],
      ['text that is no expression gives no nodes', "«count(dyn:evaluate('1 +'))»«count(dyn:evaluate(''))»", '00'],
      ['map', each("dyn:map(//a, '@n * 2') | dyn:map(//a, 'c')", '«name()»:«.»;'), 'c:4;exsl:number:2;exsl:number:4;'],
      [
        'sum, min and max',
        "«dyn:sum(//b, '. * 2')»«dyn:min(//b, '.')»«dyn:max(//b, '.')»«dyn:max(/no, '.')»",
        '2014NaN',
      ],
      ['closure', "«count(dyn:closure(//c, '..'))»", '3'],
    ],
    { version: declared },
  ),
);

describe('dyn:evaluate of a parameter', () => {
  const evaluated = (q, limits) =>
    transform('«dyn:evaluate($q)»', { top: '<xsl:param name="q"/>', params: { q }, compiling: { limits } });

  test.each([
    ['dyn:evaluate($q)', 'depth-limit', { timeMs: 50_000 }],
    ['count(for $a in 1 to 100000, $b in 1 to 100000 return ())', 'time-limit', { timeMs: 100 }],
    ['1 to 99999999999', 'output-limit'],
    ["doc('/outside.xml')", 'file-refused'],
    ['$constructor', 'unknown-name'],
  ])('%s ends with %s', async (q, code, limits) => {
    expect((await failure(evaluated(q, limits))).code).toBe(code);
  });

  test('never becomes code', async () => {
    expect(await evaluated(`'"); throw 1; // CALL $1( \`'`)).toBe('"); throw 1; // CALL $1( `');
  });

  test('may read any file that the stylesheet may', async () => {
    expect((await compile(sheetOf("«dyn:evaluate('1')»"))).readsFiles).toBe(true);
  });
});
