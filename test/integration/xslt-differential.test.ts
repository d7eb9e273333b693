import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compile } from '../../src/lib/xslt/index.js';
import { each, rule, sheet } from '../lib/xslt/support.js';
import { tempFolder } from '../support/folder.js';
import { documents, nodeSets, patterns, values } from './xslt-generators.js';

const ROUNDS = Number(process.env.ROUNDS ?? 25);
const PER_ROUND = 60;

const TOP = `<xsl:output method="text"/><xsl:key name="k" match="*" use="@*"/>
  <xsl:param name="two" select="2"/><xsl:param name="text" select="'2'"/><xsl:param name="yes" select="true()"/>
  <xsl:param name="set" select="//b"/><xsl:variable name="fixed" select="1"/>`;
/** Tells every node from every other. */
const LABEL = `${each('ancestor-or-self::node()', '/«count(preceding-sibling::node())»')}«name()»,`;
const CONTEXTS = '(/* | /*/*[2] | (//b)[last()] | (//text())[3])';
const escaped = (text) => text.replaceAll('<', '&lt;');

/** Runs many items in one stylesheet, each giving a line, and names the item whose line differs. */
async function compare(items, bodyOf, rulesOf = undefined) {
  const sources = fc.sample(documents, ROUNDS);
  const all = fc.sample(items, ROUNDS * PER_ROUND);
  const seen = new Set();
  for (const [round, source] of sources.entries()) {
    const batch = all.slice(round * PER_ROUND, (round + 1) * PER_ROUND).map(escaped);
    const stylesheet = (write, top = '') =>
      sheet(TOP + top + rule('/', batch.map((item, at) => `${write(item, at)}<xsl:text>&#10;</xsl:text>`).join('')));
    const applying = (_, at) => `<xsl:apply-templates select="//node() | //@*" mode="m${at}"/>`;
    const own = rulesOf ? stylesheet(applying, batch.map(rulesOf).join('')) : stylesheet(bodyOf);
    const file = join(tempFolder({ 'a.xslt': stylesheet(bodyOf) }), 'a.xslt');
    const theirs = execFileSync('xsltproc', ['--nonet', file, '-'], { input: source, encoding: 'utf8' }).split('\n');
    const ours = (await (await compile(own, { limits: { timeMs: 60_000 } })).transform(source)).split('\n');
    for (const [at, item] of batch.entries()) expect.soft(ours[at], `${item} on ${source}`).toBe(theirs[at]);
    for (const line of theirs) seen.add(line);
  }
  expect(seen.size).toBeGreaterThan(ROUNDS * 2);
}

test('paths select the nodes that xsltproc selects, in the same order', () =>
  compare(nodeSets, (path) =>
    each(CONTEXTS, `${each(path, LABEL)}«name(${path})»«count(${path})»«boolean(${path})»;`),
  ));

test('expressions have the values that xsltproc gives', () =>
  compare(values, (expression) => each(CONTEXTS, `«${expression}»;`)));

// libxslt's own matching lets `@i` match `p:i` and `*` match the root, so it is asked what the pattern selects.
test('patterns match the nodes that they select in xsltproc', () =>
  compare(
    patterns,
    (pattern) => each(pattern.startsWith('/') ? pattern : `//${pattern}`, LABEL),
    (pattern, at) => rule('node() | @*', '', `mode="m${at}" priority="-9"`) + rule(pattern, LABEL, `mode="m${at}"`),
  ));
