import { describe, expect, test } from 'vitest';
import { compile, DocumentBuilder, parseXml, serializeXml } from '../../../src/lib/xslt/index.js';
import { each, failure, render, rule, sheet } from './support.js';

describe('extension functions', () => {
  const calling = (body, functions, context) =>
    render(body, { compiling: { functions: { 'urn:p': functions } }, context });

  test('get the host, the context node and converted arguments', async () => {
    const greet = (call, name, absent) =>
      `${call.host.word} ${call.string(name)} at ${call.node.name.local} ${call.number(absent)}`;
    expect(await calling(each('//c', "«p:greet(b)»«function-available('p:greet')»"), { greet }, { word: 'hi' })).toBe(
      'hi 4 at c NaNtrue',
    );
  });

  test('may give nodes in any order', async () => {
    expect(await calling(each('p:twice(//b)', '«.»'), { twice: (_, nodes) => [...nodes, ...nodes].reverse() })).toBe(
      '1234',
    );
  });

  test('fail at the place of the call', async () => {
    const cause = new RangeError('no such month');
    const broken = () => {
      throw cause;
    };
    expect(await failure(calling('«p:broken()»', { broken }))).toMatchObject({
      code: 'extension-failed',
      line: 2,
      cause,
    });
    expect((await failure(calling('«p:nothing()»', { nothing: () => undefined }))).code).toBe('wrong-type');
  });
});

test('parameters are set for one transform, and variables never', async () => {
  const top =
    '<xsl:param name="a" select="1"/><xsl:param name="toString">x</xsl:param><xsl:variable name="v" select="2"/>';
  const stylesheet = await compile(sheet(top + rule('/', '«$a»«$toString»«$v»')));
  expect(await stylesheet.transform('<a/>', { params: { a: "'", v: 9, other: 9 } })).toBe("'x2");
  expect(await stylesheet.transform('<a/>')).toBe('1x2');
});

test('a stylesheet describes its parameters, metadata and output', async () => {
  const stylesheet = await compile(
    sheet(`<xsl:param name="a" select="'x'" p:hint="h"/><xsl:param name="b" select="a"/><p:about k="v">Text</p:about>
      <xsl:output method="html" media-type="text/x"/>`),
  );
  expect(stylesheet).toMatchObject({
    engine: 'compiled',
    params: [
      { name: 'a', default: 'x', attributes: [{ namespace: 'urn:p', name: 'hint', value: 'h' }] },
      { name: 'b', default: undefined },
    ],
    metadata: [{ namespace: 'urn:p', name: 'about', text: 'Text', line: 2, attributes: [{ name: 'k', value: 'v' }] }],
    output: { method: 'html', mediaType: 'text/x', omitXmlDeclaration: true },
  });
});

test('a parsed document is not changed by the stylesheets that share it', async () => {
  const source = parseXml('<a> <b/> </a>');
  expect(await render('«count(a/node())»', { source, top: '<xsl:strip-space elements="*"/>' })).toBe('1');
  expect(await render('«count(a/node())»', { source })).toBe('3');
});

test('a built document is the one that its XML would give', () => {
  const [a, b] = [DocumentBuilder.element('a'), DocumentBuilder.element('b')];
  const built = new DocumentBuilder()
    .start(a)
    .text('x')
    .leaf(b, '<', DocumentBuilder.attributes({ c: '"' }))
    .text('y')
    .end()
    .finish();
  expect(serializeXml(built)).toBe('<a>x<b c="&quot;">&lt;</b>y</a>');
  expect(() => new DocumentBuilder().start(a).finish()).toThrow('<a> was never ended');
  expect(() => DocumentBuilder.element('a b')).toThrow('not an XML name');
});
