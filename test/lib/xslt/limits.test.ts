import { describe, expect, test } from 'vitest';
import { compile, parseXml, serializeXml } from '../../../src/lib/xslt/index.js';
import { each, failure, render, rule, sheet } from './support.js';

/** Generous, so that a busy machine meets the limit under test first. */
const patient = (limits = {}) => ({ limits: { timeMs: 50_000, ...limits } });
const call = (select, name = 't') =>
  `<xsl:call-template name="${name}"><xsl:with-param name="n" select="${select}"/></xsl:call-template>`;
const template = (body) => `<xsl:template name="t"><xsl:param name="n"/>${body}</xsl:template>`;
const WIDE = `<d>${'<i>0123456789</i>'.repeat(2000)}</d>`;

describe('depth', () => {
  test('a realistic template recurses 3,000 deep', async () => {
    const variables = Array.from({ length: 60 }, (_, at) => `<xsl:variable name="v${at}" select="$n + ${at}"/>`).join(
      '',
    );
    const step = `<xsl:variable name="rest"><b>${each('.', `<xsl:if test="$v0">${call('$n - 1')}</xsl:if>`)}</b></xsl:variable>«$rest + $v1 - $v0»`;
    const top = template(
      `${variables}<xsl:choose><xsl:when test="$n = 0">0</xsl:when><xsl:otherwise>${step}</xsl:otherwise></xsl:choose>`,
    );
    expect(await render(call('3000'), { top, compiling: patient() })).toBe('3000');
  });

  test('rules walk 3,000 siblings, with parameters and in order', async () => {
    const next =
      '<xsl:apply-templates select="following-sibling::i[1]"><xsl:with-param name="n" select="$n + 1"/></xsl:apply-templates>';
    const top = rule('i', `<xsl:param name="n" select="1"/>${next}«$n»,`);
    const result = await render('<xsl:apply-templates select="d/i[1]"/>', {
      top,
      source: `<d>${'<i/>'.repeat(3000)}</d>`,
      compiling: patient(),
    });
    expect(result).toBe(Array.from({ length: 3000 }, (_, at) => `${3000 - at},`).join(''));
  });

  test('the limit can be raised far past the stack', async () => {
    const top = template(`<xsl:if test="$n">${call('$n - 1')}</xsl:if><xsl:if test="not($n)">end</xsl:if>`);
    expect(await render(call('90000'), { top, compiling: patient({ depth: 100_000 }) })).toBe('end');
  });

  test.each([
    [call('1'), template(call('$n'))],
    ['<a><xsl:apply-templates select="."/></a>', ''],
    ['«$v»', `<xsl:variable name="v">${call('1')}</xsl:variable>${template(call('$n'))}`],
    [
      '<a xsl:use-attribute-sets="s"/>',
      '<xsl:attribute-set name="s"><xsl:attribute name="a"><a xsl:use-attribute-sets="s"/></xsl:attribute></xsl:attribute-set>',
    ],
  ])('endless recursion from %s names the limit', async (body, top) => {
    const error = await failure(render(body, { top, compiling: patient() }));
    expect(error).toMatchObject({ code: 'depth-limit', line: 2, reason: expect.stringContaining('3000') });
  });

  test('a very deep source is parsed, searched, stripped and copied', async () => {
    const source = `${'<a>'.repeat(50_000)}x${'</a>'.repeat(50_000)}`;
    const options = { source, top: '<xsl:strip-space elements="*"/>', compiling: patient() };
    expect(serializeXml(parseXml(source))).toBe(source);
    expect(await render('«count(//a)»«.»«count(//text()/ancestor::*)»<xsl:copy-of select="."/>', options)).toBe(
      `50000x50000${source}`,
    );
    expect((await failure(render('<xsl:apply-templates/>', options))).code).toBe('depth-limit');
  });
});

describe('time', () => {
  test.each([
    ['loops with no output', each('//i', each('//i', each('//i', ''))), ''],
    ['one expression', '«count(//i[count(//i[count(//i) > 0]) > 0])»', ''],
    ['one path', '«count(//i[../i/../i/following::i/preceding::zz])»', ''],
    ['a branching recursion', call('60'), template(`<xsl:if test="$n">${call('$n - 1')}${call('$n - 1')}</xsl:if>`)],
    ['a pattern', '<xsl:apply-templates/>', rule('i[//i[//i[//zz]]]', '')],
  ])('%s ends at the limit', async (_, body, top) => {
    const error = await failure(render(body, { top, source: WIDE, compiling: { limits: { timeMs: 50 } } }));
    expect(error).toMatchObject({ code: 'time-limit', reason: expect.stringContaining('50 ms') });
  });

  test('a search for a long string that nearly matches everywhere does not hold the transform up', async () => {
    const top = `<xsl:variable name="part" select="concat(str:padding(50000), 'y', str:padding(50000))"/>
      <xsl:variable name="text" select="concat(str:padding(2000000), $part, 'end')"/>`;
    const body = `«contains($text, $part)»,«string-length(substring-before($text, $part))»,«substring-after($text, $part)»,«
      str:split($text, $part)[2]»,«contains($text, concat($part, ' '))»`;
    expect(await render(body, { top, compiling: patient() })).toBe('true,2000000,end,end,false');
  });

  test.each(["«format-number(1, str:padding(9000000, '0'))»", `<xsl:number format="{str:padding(9000000, '1.')}"/>`])(
    'the enormous format of %s is refused',
    async (body) => {
      expect((await failure(render(body, { compiling: patient() }))).reason).toContain('at most 1000 characters');
    },
  );
});

describe('size', () => {
  const flood = (body) => each('//i', each('//i', body));
  test.each([
    ['the result', flood('<p>«.»</p>'), ''],
    ['a script', `<html><script>${flood('«.»')}</script></html>`, ''],
    ['an attribute', `<a><xsl:attribute name="b">${flood('«.»')}</xsl:attribute></a>`, ''],
    ['a variable of empty elements', `<xsl:variable name="v">${flood('<a/>')}</xsl:variable>`, ''],
    ['a doubling string', call("'ab'"), template(call('concat($n, $n)'))],
    [
      'a doubling fragment',
      call("'ab'"),
      template(
        `<xsl:variable name="v"><a/><xsl:copy-of select="$n"/><xsl:copy-of select="$n"/></xsl:variable>${call('$v')}`,
      ),
    ],
    ['padding', '«string-length(str:padding(9999999999))»', ''],
    ['messages', flood('<xsl:message>«.»</xsl:message>'), ''],
  ])('%s ends at the limit', async (_, body, top) => {
    const error = await failure(render(body, { top, source: WIDE, compiling: patient({ outputBytes: 1_000_000 }) }));
    expect(error).toMatchObject({ code: 'output-limit', reason: expect.stringContaining('1000000 bytes') });
  });

  test('large values that pile up in a recursion end at the limit', async () => {
    const top = template(`<xsl:if test="not(contains($n, 'x'))">${call("concat('a', $n)")}</xsl:if>«$n»`);
    expect((await failure(render(call('str:padding(5000000)'), { top, compiling: patient() }))).code).toBe(
      'output-limit',
    );
  });

  test('the limit counts bytes, and a stylesheet is usable after meeting it', async () => {
    const stylesheet = await compile(sheet(`<xsl:output method="text"/>`), { limits: { outputBytes: 4 } });
    expect((await failure(stylesheet.transform('<a>ééé</a>'))).code).toBe('output-limit');
    expect(await stylesheet.transform('<a>éé</a>')).toBe('éé');
  });
});

test('a limit that is no positive number is refused', async () => {
  await expect(compile(sheet(''), { limits: { depth: 0 } })).rejects.toThrow('limits.depth');
});
