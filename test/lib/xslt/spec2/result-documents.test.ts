import { describe, expect, test } from 'vitest';
import { each, failure, outcome, render } from '../support.js';

const result = (attributes, body = '') => `<xsl:result-document ${attributes}>${body}</xsl:result-document>`;
const exslt = (attributes, body = '') =>
  `<exsl:document xsl:extension-element-prefixes="exsl" ${attributes}>${body}</exsl:document>`;

/** The result under '', and each further document under its href. */
async function written(body, options = {}) {
  const documents = {};
  const onDocument = ({ href, text }) => Object.assign(documents, { [href]: text });
  documents[''] = await render(body, { version: '2.0', onDocument, ...options });
  return documents;
}

describe('xsl:result-document', () => {
  test('each document goes to the callback, and the rest to the result', async () => {
    const body = `<all>${each('//a', `<link/>${result('href="a/{@id}.xml"', '<n>«@n»</n>')}`)}</all>`;
    expect(await written(body)).toEqual({
      '': '<all><link/><link/></all>',
      'a/x.xml': '<n>1</n>',
      'a/y.xml': '<n>2</n>',
    });
  });

  test('attributes override a named format, which owes nothing to the unnamed one', async () => {
    const top = '<xsl:output name="p:f" encoding="US-ASCII" indent="yes"/>';
    const body = result(`href="a" format="p:{'f'}" indent="{false()}" output-version="1.1"`, '<a><b>é</b></a>');
    expect((await written(body, { top })).a).toBe('<?xml version="1.1" encoding="US-ASCII"?><a><b>&#233;</b></a>');
  });

  test("the caller's overrides are for the result alone", async () => {
    const body = result('href="a" method="text"', 'é&lt;');
    expect((await written(body, { method: 'html', asciiOnly: true })).a).toBe('é<');
  });

  test('with no href it is the result, and needs no callback', async () => {
    const formats = [];
    const options = { version: '2.0', onFormat: ({ method }) => formats.push(method) };
    expect(await render(result('method="text"', '<a>&lt;</a>'), options)).toBe('<');
    expect(formats).toEqual(['text']);
  });

  test('it cannot escape the method that the caller sends it as', async () => {
    expect(await render(result('method="text"', '&lt;'), { version: '2.0', method: 'html' })).toBe('&lt;');
  });

  test.each([
    ['one href twice', result('href="a"') + result('href="./b/../%61"'), '!XTDE1490'],
    ['the result twice', result('') + result('href=""'), '!XTDE1490'],
    ['the result in both ways', `${result('', '<a/>')}<b/>`, '!XTDE1490'],
    ['an unknown format', result(`href="a" format="{'none'}"`), '!XTDE1460'],
    ['a wrong value', result(`href="a" indent="{'maybe'}"`), '!XTDE0030'],
    ['markup in a doctype', result(`href="a" doctype-system="{'&gt;'}"`), '!SEPM0016'],
  ])('%s is an error', async (_, body, expected) => expect(await outcome(written(body))).toBe(expected));

  test('without the callback it is refused, at its place', async () => {
    const error = await failure(render(result('href="a"'), { version: '2.0' }));
    expect(error).toMatchObject({ code: 'file-refused', line: 2, reason: expect.stringContaining('"onDocument"') });
  });

  test.each([
    ['their size', each('1 to 9', result('href="{.}"', 'x'.repeat(200))), 1000],
    ['their size with the result', result('href="a"', 'x'.repeat(600)) + 'x'.repeat(600), 1000],
    ['their number', each('1 to 10001', result('href="{.}"')), 1e6],
  ])('documents are bounded by %s', async (_, body, outputBytes) => {
    const compiling = { limits: { outputBytes, timeMs: 50_000 } };
    expect((await failure(written(body, { compiling }))).code).toBe('output-limit');
  });
});

describe('exsl:document', () => {
  const version = '1.0';

  test('it takes nothing from xsl:output, and ignores empty attributes', async () => {
    const documents = await written(exslt('href="a" standalone="" doctype-system=""', '<a/>'), { version });
    expect(documents.a).toBe('<?xml version="1.0"?>\n<a/>');
  });

  test('one inside another starts from its folder', async () => {
    const text = (href, body = '') => exslt(`href="${href}" method="text"`, `t${body}`);
    const documents = await written(text('a/1', text('b/2', text('/3'))) + text('4'), { version });
    expect(Object.keys(documents).sort()).toEqual(['', '/3', '4', 'a/1', 'a/b/2']);
  });

  test('an href can be written again', async () => {
    expect((await written(each('//a', exslt('href="a" method="text"', '«@n»')), { version })).a).toBe('2');
  });
});
