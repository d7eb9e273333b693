import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { tempFolder } from '../../../support/folder.js';
import { forAllTests } from '../../../support/lifetime.js';
import { computes, evaluate, failure, render } from '../support.js';

const FILES = {
  'outside.xml': '<secret/>',
  'site/a.xml': '<a> <b xml:id="b">sub/b.xml</b></a>',
  'site/bad.xml': '<a>',
  'site/sub/b.xml': '<b>c.xml</b>',
  'site/sub/c.xml': '<c/>',
  'site/lines.txt': '\uFEFFone\r\n\rthree\n',
  'site/latin.txt': Buffer.from('café', 'latin1'),
  'site/wide.txt': Buffer.from('\uFEFFé', 'utf16le'),
  'site/control.txt': '\0',
  'site/long.txt': 'a'.repeat(5000),
};

const compiling = forAllTests(() => {
  const folder = tempFolder(FILES);
  symlinkSync(join(folder, 'outside.xml'), join(folder, 'site/link.xml'));
  return { baseUri: join(folder, 'site/main.xslt') };
});

describe('documents', () => {
  computes(
    {
      "doc('a.xml') is document('sub/../a.xml'), count(doc(())), count(doc('a.xml')/a/node())": 'true 0 1',
      "doc(document-uri(doc('a.xml'))) is doc('a.xml'), doc('')/*/local-name()": 'true stylesheet',
      "document(document(doc('a.xml')//b)/b)/*/name(), document('c.xml', doc('sub/b.xml'))/*/name()": 'c c',
      "count(document(('a.xml', xs:anyURI('a.xml'), 'none.xml'))), document('a.xml#b')/name()": '1 b',
      "ends-with(static-base-uri(), '/site/main.xslt'), ends-with(resolve-uri('x'), '/site/x')": 'true true',
      "for $u in ('a.xml', 'none.xml', 'bad.xml', '%g') return doc-available($u)": 'true false false false',
      "doc('none.xml')": '!FODC0002',
      "doc('bad.xml')": '!FODC0002',
      "doc('%g')": '!FODC0005',
      'document(1)': '!XPTY0004',
      'collection()': '!FODC0002',
    },
    { compiling, top: '<xsl:strip-space elements="*"/>' },
  );

  test('xml:base in a stylesheet moves where a name is looked for', async () => {
    const body = `<xsl:value-of xml:base="sub/" select="doc('c.xml')/*/name()"/>`;
    expect(await render(body, { version: '2.0', compiling })).toBe('c');
  });
});

describe('text', () => {
  computes(
    {
      "string-join(unparsed-text-lines('lines.txt'), '|'), string-length(unparsed-text('lines.txt'))": 'one||three 12',
      "unparsed-text('latin.txt', 'iso-8859-1'), unparsed-text('wide.txt', 'utf-8'), count(unparsed-text(()))":
        'café é 0',
      "for $u in ('lines.txt', 'latin.txt', 'none', 'sub') return unparsed-text-available($u)":
        'true false false false',
      "unparsed-text('none')": '!FOUT1170',
      "unparsed-text('lines.txt#a')": '!FOUT1170',
      "unparsed-text('latin.txt')": '!FOUT1200',
      "unparsed-text('latin.txt', 'base64')": '!FOUT1190',
      "unparsed-text('control.txt')": '!FOUT1190',
    },
    { compiling },
  );

  test.each(['unparsed-text', 'unparsed-text-available'])('%s keeps to the output limit', async (name) => {
    const options = { compiling: { ...compiling, limits: { outputBytes: 1000 } } };
    expect((await failure(evaluate(`boolean(${name}('long.txt'))`, options))).code).toBe('output-limit');
  });
});

describe('parsing a string', () => {
  computes(
    {
      "parse-xml('<a><b>1</b></a>')/a/b, count(parse-xml(())), count(document-uri(parse-xml('<a/>')))": '1 0 0',
      "parse-xml-fragment('x<a>y</a><b/>z')/node()/concat(name(), .), count(parse-xml-fragment('')/node())":
        'x ay b z 0',
      "parse-xml('<a/><b/>')": '!FODC0006',
      "parse-xml-fragment('<a>')": '!FODC0006',
      "parse-xml-fragment('</a>')": '!FODC0006',
      'parse-xml(\'<!DOCTYPE a [<!ENTITY e SYSTEM "a.xml">]><a>&e;</a>\')': '!FODC0006',
    },
    { compiling },
  );
});

describe.each(['../outside.xml', '../none.xml', 'link.xml'])('%s, which is outside the folders', (href) => {
  test.each(['doc', 'document', 'unparsed-text', 'unparsed-text-lines'])('is refused to %s', async (name) => {
    expect((await failure(evaluate(`${name}('${href}')`, { compiling }))).code).toBe('file-refused');
  });

  test('is not available', async () => {
    const asked = `doc-available('${href}'), unparsed-text-available('${href}')`;
    expect(await evaluate(asked, { compiling })).toBe('false false');
  });
});

test('xml:base does not lead outside the folders', async () => {
  const body = `<xsl:value-of xml:base="../" select="doc('outside.xml')"/>`;
  expect((await failure(render(body, { version: '2.0', compiling }))).code).toBe('file-refused');
});
