import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { compile, parseXml, serializeXml } from '../../../src/lib/xslt/index.js';
import { rule, sheet } from './support.js';

const again = (source) => serializeXml(parseXml(source));
const declared = (encoding, text) => `<?xml version="1.0" encoding="${encoding}"?>${text}`;

test.each([
  ['UTF-8', 'é€🎉', { addBOM: true }],
  ['UTF-16LE', 'é€🎉', { addBOM: true }],
  ['UTF-16BE', 'é€🎉', {}],
  ['windows-1252', 'é€', {}],
  ['ISO-8859-2', 'Łódź', {}],
  ['Shift_JIS', '祭り', {}],
])('stylesheets and sources in %s are read', async (encoding, text, options) => {
  const bytes = (xml) => iconv.encode(declared(encoding, xml), encoding, options);
  const stylesheet = await compile(bytes(sheet(rule('/', `${text}«a»`))));
  expect(await stylesheet.transform(bytes(`<a>${text}</a>`))).toBe(text + text);
});

test.each([
  ['<a b="1\n2&#10;">x\r\ny\rz</a>', '<a b="1 2&#10;">x\ny\nz</a>'],
  [
    '<!DOCTYPE a [<!ENTITY nbsp "&#160;"><!ENTITY b "<b>&nbsp;</b>">]><a c="&nbsp;">&b;</a>',
    '<a c="\u00a0"><b>\u00a0</b></a>',
  ],
  ['<!DOCTYPE a [<!ATTLIST a b CDATA "1" c NMTOKENS #IMPLIED>]><a c=" x  y "/>', '<a c="x y" b="1"/>'],
  ['<!DOCTYPE a [<!ENTITY % p "<!ENTITY e \'x\'>"> %p;]><a>&e;</a>', '<a>x</a>'],
  ['<!DOCTYPE a SYSTEM "http://example.invalid/a.dtd"><a/>', '<a/>'],
  ['<a><b c=">1"/><b c=">2"/></a>', '<a><b c="&gt;1"/><b c="&gt;2"/></a>'],
  ['<a><b/><c xmlns="urn:d"><b/></c><b/></a>', '<a><b/><c xmlns="urn:d"><b/></c><b/></a>'],
])('%j is read as %j', (source, expected) => {
  expect(again(source)).toBe(expected);
});

const laughs = Array.from({ length: 12 }, (_, at) => `<!ENTITY e${at + 1} "${`&e${at};`.repeat(10)}">`).join('');

test.each([
  ['', 'no root element'],
  ['<a><b></a>', 'expected </b>'],
  ['<a>cut off', 'never closed'],
  ['<!DOCTYPE a [<!ENTITY e "<b>">]><a>&e;</b></a>', 'never closed'],
  ['<a/><b/>', 'may follow the root'],
  ['<a>fish & chips</a>', 'bare "&"'],
  ['<a>&nbsp;</a>', 'not declared'],
  ['<a>&#0;</a>', 'does not allow'],
  ['<a>\u0001</a>', 'U+0001'],
  ['<a b="1" b="2"/>', 'given twice'],
  ['<q:a/>', 'prefix "q"'],
  ['<!DOCTYPE a [<!ENTITY e "&e;">]><a>&e;</a>', 'refers to itself'],
  ['<!DOCTYPE a [<!ENTITY e SYSTEM "other.xml">]><a>&e;</a>', 'cannot read'],
  [`<!DOCTYPE a [<!ENTITY e0 "">${laughs}]><a>&e12;</a>`, 'past the limit'],
  [Buffer.from('<a>é</a>', 'latin1'), 'not valid utf-8'],
  [Buffer.from(declared('klingon', '<a/>')), 'unknown encoding'],
])('broken XML is refused with its place (%#)', (source, reason) => {
  expect(() => parseXml(source)).toThrow(
    expect.objectContaining({ code: 'xml-syntax', line: 1, reason: expect.stringContaining(reason) }),
  );
});

describe('a large file, which is decoded in pieces', () => {
  const many = (xml) => xml.repeat(20_000);
  test.each([
    ['elements', `<a xmlns:p="urn:p">${many('<p:b c="é">🎉&amp;\r\n</p:b>')}</a><!--end-->`],
    ['a CDATA section', `<a><![CDATA[${many('<b>text</b>')}]]></a>`],
    ['a comment after the root', `<a/><!--${many('<b>text</b>')}-->`],
    ['an entity', `<!DOCTYPE a [<!ENTITY e "${many('<b>text</b>')}">]><a>&e;</a>`],
  ])('is read like its text, with cuts in %s', (_, xml) => {
    expect(again(Buffer.from(xml))).toBe(again(xml));
  });

  test.each([
    [`<a>${many('<b>text</b>\n')}`, 'never closed'],
    [`<a>${many('<b>text</b>\n')}</c>`, 'expected </a>'],
    [`<a/>${many('          \n')}</a>`, 'may follow the root'],
  ])('is refused with the true line (%#)', (xml, reason) => {
    expect(() => parseXml(Buffer.from(xml))).toThrow(
      expect.objectContaining({ line: 20_001, reason: expect.stringContaining(reason) }),
    );
  });
});
