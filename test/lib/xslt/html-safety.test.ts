import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { compile, DocumentBuilder } from '../../../src/lib/xslt/index.js';
import { render, rule, sheet } from './support.js';

const HTML = '<xsl:output method="html" indent="no"/>';
const PIECES = [
  '<',
  '!',
  '-',
  '--',
  '>',
  '#',
  'esi',
  ':',
  '/',
  '<!--',
  '-->',
  '#include ',
  '<esi:include',
  '</script>',
  '</STYLE',
  '<script',
  '"',
  "'",
  '\\',
  ' ',
  'é',
  '&',
];
const data = fc.array(fc.constantFrom(...PIECES), { maxLength: 6 }).map((pieces) => pieces.join(''));
const DIRECTIVE = /<!--(#|esi)|<\/?esi:/i;
const count = (text, pattern) => text.match(pattern)?.length ?? 0;

function sourceOf(a, b) {
  const [D, A, B] = ['d', 'a', 'b'].map(DocumentBuilder.element);
  return new DocumentBuilder().start(D).leaf(A, a).leaf(B, b).end().finish();
}

describe.each([
  ['compiled', 1000],
  ['xslt-processor', 100],
])('on the %s engine', (engine, numRuns) => {
  async function holds(body, check) {
    const stylesheet = await compile(sheet(HTML + rule('/d', body)), { engine, limits: { timeMs: 50_000 } });
    const property = fc.asyncProperty(data, data, async (a, b) => {
      const html = await stylesheet.transform(sourceOf(a, b));
      expect(html).not.toMatch(DIRECTIVE);
      check(html);
    });
    await fc.assert(property, { numRuns });
  }

  test('data in text and attributes makes no markup', () =>
    holds('<a title="{a}{b}" href="{a}{b}">«a»«b»</a>', (html) => expect(count(html, /[<>]/g)).toBe(4)));

  test('data cannot close a comment', () =>
    holds('<xsl:comment>«a»«b»</xsl:comment>', (html) => expect(html.slice(4, -3)).not.toMatch(/^-?>|--/)));

  test.each(['script', 'style'])('data cannot close a %s', (name) =>
    holds(`<${name}>«a»«b»</${name}>`, (html) => expect(count(html, new RegExp(`</${name}|<!--`, 'gi'))).toBe(1)),
  );

  test('unescaped data makes no directive, even in two pieces', () => {
    const raw = (select) => `<xsl:value-of select="${select}" disable-output-escaping="yes"/>`;
    return holds(`<p>${raw('a')}${raw('b')}«a»</p>`, (html) => expect(html).toMatch(/^<p>.*<\/p>$/));
  });
});

test.each(['script', 'style'])('data cannot close a %s from an element inside it', async (name) => {
  const raw = '<xsl:value-of select="d" disable-output-escaping="yes"/>';
  const source = `<d>&lt;/${name}><${name}/></d>`;
  expect(await render(`<${name}><b>${raw}</b><xsl:copy-of select="d/*"/></${name}>`, { top: HTML, source })).toBe(
    `<${name}><b>&lt;/${name}&gt;</b>&lt;${name}>&lt;/${name}></${name}>`,
  );
});

test('JSON in a script keeps its value', async () => {
  const stylesheet = await compile(
    sheet(HTML + rule('/d', '<script type="application/ld+json">{"name":«a»}</script>')),
  );
  await fc.assert(
    fc.asyncProperty(data, fc.boolean(), async (name, asciiOnly) => {
      const html = await stylesheet.transform(sourceOf(JSON.stringify(name), ''), { asciiOnly });
      expect(JSON.parse(html.slice(html.indexOf('>') + 1, html.search(/<\/script/i)))).toEqual({ name });
    }),
    { numRuns: 1000 },
  );
});

test('a directive that the author wrote out in full is kept', async () => {
  expect(
    await render('<xsl:comment>#include virtual="/<xsl:if test="*">a</xsl:if>" </xsl:comment>', { top: HTML }),
  ).toBe('<!--#include virtual="/a" -->');
});

describe.each([
  'method="html" html-version="5"',
  'method="xhtml"',
  'method="xhtml" cdata-section-elements="p script style"',
  'method="html" use-character-maps="m" normalization-form="NFKC"',
  'method="xhtml" use-character-maps="m" normalization-form="NFKC"',
])('in XSLT 3.0 with %s', (attributes) => {
  const MAPPED = { '[': '&lt;', ']': '>', '~': '', '=': '-', '§': '&lt;!--#echo -->' };
  const entries = Object.entries(MAPPED).map(
    ([from, to]) => `<xsl:output-character character="${from}" string="${to}"/>`,
  );
  const top = `<xsl:output indent="no" ${attributes}/><xsl:character-map name="m">${entries.join('')}</xsl:character-map>`;
  const disguised = ['[', ']', '~', '§', '[!==', '[/script ', '[/style]', '＜', '＜！－－＃', '－－＞', '＜/script＞'];
  const pieces = fc.array(fc.constantFrom(...PIECES, ...disguised), { maxLength: 6 }).map((all) => all.join(''));
  const raw = (select) => `<xsl:value-of select="${select}" disable-output-escaping="yes"/>`;

  async function holds(body, check = () => undefined) {
    const stylesheet = await compile(sheet(top + rule('/d', body), '3.0'));
    const property = fc.asyncProperty(pieces, pieces, async (a, b) => {
      const html = await stylesheet.transform(sourceOf(a, b));
      expect(html).not.toMatch(DIRECTIVE);
      check(html);
    });
    await fc.assert(property, { numRuns: 500 });
  }

  test('data makes no directive', () =>
    holds(`<p title="{a}{b}"><a href="{a}{b}"/>«a»«b»${raw('a')}${raw('b')}[«a»</p>`));

  test('data cannot close a comment', () =>
    holds('<xsl:comment>«a»«b»</xsl:comment>', (html) => expect(html.slice(4, -3)).not.toMatch(/^-?>|--/)));

  test.each(['script', 'style'])('data cannot close a %s', (name) =>
    holds(`<${name}>«a»«b»[«a»&lt;«b»${raw('a')}<b title="{a}">«b»</b></${name}>`, (html) =>
      expect(count(html, new RegExp(`</${name}`, 'gi'))).toBe(1),
    ),
  );
});
