import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compile, parseXml, serializeXml, XsltError } from '../../../src/lib/xslt/index.js';
import { runs } from '../../support/runs.js';
import { each, rule, SOURCE, sheet } from './support.js';

const RUNS = runs(1500);
const SPLINTERS = [
  ...'<>&;"\'/[]()!?-=:|*.,$@%#{} 0aé\0\ud800',
  '//',
  '::',
  '<!--',
  ']]>',
  '&#x',
  'xmlns',
  ' or ',
  'last()',
  'xsl:',
];

/** One of the samples, with a few spans deleted, repeated or replaced. */
function damaged(...samples) {
  const edit = fc.tuple(fc.nat(5000), fc.nat(6), fc.constantFrom('', undefined, ...SPLINTERS));
  return fc.tuple(fc.constantFrom(...samples), fc.array(edit, { minLength: 1, maxLength: 3 })).map(([sample, edits]) =>
    edits.reduce((text, [where, length, insert]) => {
      const at = where % (text.length + 1);
      return text.slice(0, at) + (insert ?? text.slice(at, at + length).repeat(2)) + text.slice(at + length);
    }, sample),
  );
}

async function givesTextOrOurError(action) {
  const outcome = await action().catch((error) => error);
  if (outcome instanceof XsltError) expect(outcome.line).toBeGreaterThan(0);
  else expect(outcome).toBeTypeOf('string');
}

const quoted = (text) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('"', '&quot;');
const TOP =
  '<xsl:key name="k" match="b" use="."/><xsl:param name="v" select="//b"/><xsl:variable name="f"><a/></xsl:variable>';
const run = (declarations, version) => async () =>
  (await compile(sheet(TOP + declarations, version))).transform(SOURCE);

const DTD = `<?xml version="1.0"?><!DOCTYPE a [<!ENTITY % p "<!ENTITY e '<b/>&#38;#60;'>">%p;<!ATTLIST a b (x|y) "x">]><a c='&amp;'>&e;<![CDATA[<]]></a>`;

test('damaged XML is refused, or read as a document that survives writing', () =>
  fc.assert(
    fc.asyncProperty(damaged(SOURCE, DTD), fc.boolean(), async (text, asBytes) => {
      let written: string | undefined;
      await givesTextOrOurError(async () => {
        written = serializeXml(parseXml(asBytes ? Buffer.from(text) : text));
        return written;
      });
      if (written !== undefined) expect(serializeXml(parseXml(written))).toBe(written);
    }),
    RUNS,
  ));

test('a damaged expression gives a value or our error', () => {
  const expressions = damaged(
    "//a[@n > 1]/b[last()] | key('k', $v)/ancestor::*[1]/@p:*",
    "concat(substring($v, 1, 2), -1 div .5, $f = //text(), format-number(1, '#,#0.0;(#)'))",
    'count((.//b)[position() mod 2 = 0]/preceding::node()) != sum(str:split(.)) or not(current())',
  );
  return fc.assert(
    fc.asyncProperty(expressions, fc.constantFrom('1.0', '1.5'), (text, version) =>
      givesTextOrOurError(run(rule('/', `<xsl:copy-of select="${quoted(text)}"/><a b="{${quoted(text)}}"/>`), version)),
    ),
    RUNS,
  );
});

test('a damaged pattern gives a value or our error', () => {
  const patterns = damaged(
    "/doc//a[2]/b[. = 3] | @p:* | id('x')/text()",
    "key('k', '1')//node() | processing-instruction('pi') | /",
  );
  return fc.assert(
    fc.asyncProperty(patterns, (text) =>
      givesTextOrOurError(run(rule(quoted(text), `<xsl:number count="${quoted(text)}"/>`))),
    ),
    RUNS,
  );
});

test('a damaged template gives a value or our error', () => {
  const body = each(
    '//b',
    `<xsl:sort select="." lang="en"/><xsl:variable name="w">«.»</xsl:variable>
    <i a="{$w}"><xsl:attribute name="p:{name()}">1</xsl:attribute><xsl:number format="(a.1)" level="multiple"/><xsl:copy/></i>`,
  );
  const expanded = body.replace('«.»', '<xsl:value-of select="."/>');
  return fc.assert(
    fc.asyncProperty(damaged(expanded), (text) => givesTextOrOurError(run(rule('/', text)))),
    RUNS,
  );
});

test.each([
  ['brackets', `«${'('.repeat(9000)}1${')'.repeat(9000)}»`],
  ['operators', `«${'1+'.repeat(999)}1»«${'-'.repeat(999)}1»«1${'=1'.repeat(999)}»`],
  ['steps', `«a${'/a'.repeat(999)}»`],
  ['predicates', `«a${'[last()]'.repeat(999)}»`],
  ['nested positions', `«${'a[count('.repeat(45)}a${')]'.repeat(45)}»`],
  ['unions', `«${'a|'.repeat(30_000)}a»`],
  ['arguments', `«concat(${'1,'.repeat(200_000)}1)»`],
  ['elements', `${'<a>'.repeat(9000)}${'</a>'.repeat(9000)}`],
  ['branches', `<xsl:choose>${'<xsl:when test="a"/>'.repeat(9000)}</xsl:choose>`],
])('a flood of %s gives a value or our error', (_, body) => givesTextOrOurError(run(rule('/', body))));
