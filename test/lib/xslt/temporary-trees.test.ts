import { describe } from 'vitest';
import { renders } from './support.js';

const top = '<xsl:output method="html" indent="no"/>';
const source = '<d b="&lt;b>" c="#include " s="&lt;/script>" i="&lt;!--#include -->"/>';
const raw = (name) => `<xsl:value-of select="d/@${name}" disable-output-escaping="yes"/>`;
const copy = (path = '') => `<xsl:copy-of select="exsl:node-set($v)${path}"/>`;

function through(cases) {
  renders(
    cases.map(([behaviour, content, use, expected]) => [
      behaviour,
      `<xsl:variable name="v">${content}</xsl:variable>${use}`,
      expected,
      { top, source },
    ]),
  );
}

describe('disabled escaping', () => {
  const mixed = `<p>«d/@b»${raw('b')}&amp;<br/>${raw('b')}</p>`;
  through([
    ['survives a copy of the tree', mixed, copy(), '<p>&lt;b&gt;<b>&amp;<br><b></p>'],
    ['and of a text node', mixed, copy('/p/text()'), '&lt;b&gt;<b>&amp;<b>'],
    ['and the built-in rule', mixed, '<xsl:apply-templates select="exsl:node-set($v)/p"/>', '&lt;b&gt;<b>&amp;<b>'],
    ['but not a string', raw('b'), '«exsl:node-set($v)»', '&lt;b&gt;'],
    ['still makes no directive', raw('i'), copy(), '&lt;!--#include -->'],
  ]);
});

describe('what the author wrote', () => {
  through([
    ['stays a directive', '<xsl:comment>#include </xsl:comment>', copy(), '<!--#include -->'],
    ['while data does not become one', '<xsl:comment>«d/@c»</xsl:comment>', copy(), '<!-- #include -->'],
    [
      'is kept apart from data in one text',
      '<script>&lt;!--«d/@s»</script>',
      copy(),
      '<script><!--\\u003c/script></script>',
    ],
  ]);
});
