import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compile } from '../../src/lib/xslt/index.js';
import { XSL } from '../lib/xslt/support.js';
import { tempFolder } from '../support/folder.js';
import { type Expression, expressions, SOURCE } from './xslt2-generators.js';

const COUNT = Number(process.env.COUNT ?? 2000);
const TIME_ZONE = 'Asia/Kolkata';
const FAILED = '!';

const TYPES =
  `untypedAtomic string anyURI boolean double float integer decimal yearMonthDuration dayTimeDuration duration
  dateTime date time hexBinary base64Binary QName`.split(/\s+/);
const TOP = `<xsl:output method="text"/>
  <xsl:function name="p:hidden" as="item()*"><xsl:param name="value"/><xsl:sequence select="$value"/></xsl:function>
  <xsl:function name="p:shown"><xsl:param name="value"/><xsl:sequence select="string-join(for $item in $value return concat(
    ${TYPES.map((type) => `if ($item instance of xs:${type}) then '${type}' else`).join(' ')}
    if ($item instance of node()) then concat('node ', name($item)) else 'other', '(', $item, ')'), ' ')"/></xsl:function>`;

/** Behind a function, a part has no static type. So Saxon can neither work it out early nor refuse the whole stylesheet. */
const hidden = (text) => text.replaceAll('«', 'p:hidden((').replaceAll('»', '))');
const plain = (text) => text.replaceAll('«', '(').replaceAll('»', ')');

function stylesheetOf(texts: string[]): string {
  const escaped = (text) => text.replace(/[&<"\t\n]/g, (character) => `&#${character.charCodeAt(0)};`);
  const templates = texts.map(
    (text, at) =>
      `<xsl:template name="t${at}"><xsl:try><xsl:value-of select="p:shown((${escaped(text)}))"/>` +
      `<xsl:catch>${FAILED}</xsl:catch></xsl:try>¶</xsl:template>`,
  );
  return `<xsl:stylesheet version="3.0" ${XSL} xmlns:p="urn:p" xmlns:xs="http://www.w3.org/2001/XMLSchema"
    xmlns:math="http://www.w3.org/2005/xpath-functions/math">${TOP}${templates.join('\n')}
    <xsl:template match="/">${texts.map((_, at) => `<xsl:call-template name="t${at}"/>`).join('')}</xsl:template>
  </xsl:stylesheet>`;
}

function bySaxon(texts: string[]): string[] {
  const folder = tempFolder({ 'a.xslt': stylesheetOf(texts), 'a.xml': SOURCE });
  const java = ['-XX:TieredStopAtLevel=1', `-Duser.timezone=${TIME_ZONE}`, '-cp', '/usr/share/java/Saxon-HE.jar'];
  const saxon = ['net.sf.saxon.Transform', '-opt:0', `-s:${join(folder, 'a.xml')}`, `-xsl:${join(folder, 'a.xslt')}`];
  return execFileSync('java', [...java, ...saxon], { encoding: 'utf8', stdio: 'pipe', maxBuffer: 1 << 26 }).split('¶');
}

async function byHandbill(texts: string[]): Promise<string[]> {
  const stylesheet = await compile(stylesheetOf(texts), { engine: 'compiled', limits: { timeMs: 60_000 } });
  return (await stylesheet.transform(SOURCE, { timeZone: TIME_ZONE })).split('¶');
}

interface Difference {
  /** The expression, with the value of each part in its place. */
  call: string;
  ours: string;
  theirs: string;
}

const numberIn = (shown) => Number(/^(?:decimal|integer)\((.*)\)$/.exec(shown)?.[1]);

/** Where the two may differ, by reason. */
const ALLOWED: Record<string, (difference: Difference) => boolean> = {
  'a ratio of durations has 18 places, as any quotient has, and 20 in Saxon': ({ call, ours, theirs }) =>
    /Duration.* div .*Duration/.test(call) && Math.abs(numberIn(ours) - numberIn(theirs)) < 1e-12,
  'Saxon scales a dayTimeDuration through doubles and 32-bit nanoseconds': ({ call, ours, theirs }) =>
    /^(avg.*dayTime|\{dayTime.* (\*|div) |.* \* \{dayTime)/.test(call) &&
    ours !== FAILED &&
    /\.\d*S/.test(call + theirs),
  'Saxon divides a duration of zero by zero, and multiplies it by infinity': ({ call, ours }) =>
    /\((P0M|PT0S)\)\} (div \{\w+\(-?0|\* \{\w+\(INF)\)/.test(call) && ours === FAILED,
  'a whole quotient is always an integer, and in Saxon only for some signs and sizes': ({ call, ours, theirs }) =>
    /^avg| div /.test(call) && ours === theirs.replace('decimal(', 'integer('),
  'a huge double becomes the integer that it is, and in Saxon that of its shortest text': ({ ours, theirs }) =>
    /^integer\(-?\d{17}/.test(ours) && theirs.startsWith('integer') && numberIn(ours) === numberIn(theirs),
  'Saxon hands back a URI where a string function has nothing to change': ({ ours, theirs }) =>
    ours === theirs.replaceAll('anyURI(', 'string('),
  'Saxon does not check the pattern or the flags to tokenize an empty text': ({ call, ours }) =>
    /^tokenize\(\{(\w+\(\))?\},/.test(call) && ours === FAILED,
  'a number past 2 ** 53 is written in digits, where Saxon spells it or overflows': ({ call, ours }) =>
    call.startsWith('format-integer') && /^string\(-?\d{16}/.test(ours) && !/, '[\d#]/.test(call),
  'Saxon overflows 64 bits in format-integer, and writes two minus signs': ({ theirs }) =>
    /^string\(--\d{19}/.test(theirs),
  'Saxon gives zero an exponent of -1': ({ ours, theirs }) =>
    /0\.0e0\)$/.test(ours) && theirs === ours.replace('e0', 'e-1'),
  'Saxon overflows on a huge position or length': ({ call, ours }) => /^subsequence.*E21/.test(call) && ours !== FAILED,
  'Saxon takes +x as 0 + x, which loses the sign of a zero': ({ call }) => /^\+\{\w+\(-0\)\}$/.test(call),
};

test('expressions of XPath 2.0 have the values and types that Saxon gives, or fail in both', async () => {
  // Every part is a case too, and comes before its whole.
  const cases = new Map<string, Expression>();
  const add = (expression: Expression) => {
    expression.parts.forEach(add);
    cases.set(expression.text, expression);
  };
  fc.sample(expressions, COUNT).forEach(add);
  const texts = [...cases.keys()];
  const [theirs, ours] = [bySaxon(texts.map(hidden)), await byHandbill(texts.map(hidden))];

  // A whole is compared only if its parts agree and have values: a processor need not evaluate a part that would fail.
  const agreed = new Map<string, string>();
  const differences: Difference[] = [];
  for (const [at, { text, parts }] of [...cases.values()].entries()) {
    if (!parts.every((part) => agreed.has(part.text))) continue;
    const call = parts.reduce(
      (whole, part) => whole.replace(`«${part.text}»`, () => `{${agreed.get(part.text)}}`),
      text,
    );
    if (ours[at] !== theirs[at]) differences.push({ call, ours: ours[at], theirs: theirs[at] });
    else if (ours[at] !== FAILED) agreed.set(text, ours[at]);
  }
  const unexplained = differences.filter((difference) => !Object.values(ALLOWED).some((allows) => allows(difference)));
  expect.soft(unexplained.map(({ call, ours, theirs }) => `${call} is ${ours}, not ${theirs}`)).toEqual([]);
  expect(agreed.size).toBeGreaterThan(COUNT / 2);

  // With the static types in view, the compiler writes other code.
  const typed = [...agreed.keys()].map(plain);
  const results = await byHandbill(typed);
  for (const [at, value] of [...agreed.values()].entries()) expect.soft(results[at], typed[at]).toBe(value);
});
