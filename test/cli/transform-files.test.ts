import { existsSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { rule, sheet, XSL } from '../lib/xslt/support.js';
import { handbill } from '../support/command.js';
import { tempFolder } from '../support/folder.js';

const failing = (message) => ({ code: 1, stdout: '', stderr: expect.stringMatching(message) });

describe('--output', () => {
  const document = (href, more = 'method="text"') =>
    `<xsl:result-document href="${href}" ${more}>é</xsl:result-document>`;
  const folderFor = (body) =>
    tempFolder({ 'main.xslt': sheet(rule('/', body), '2.0'), 'site/old/kept': '', 'other/kept': '' });
  const run = (cwd, args = ['--output', 'site']) =>
    handbill(['transform', 'main.xslt', ...args], { cwd, input: '<a/>' });

  test('documents are written there, each in its encoding, and the result is printed', async () => {
    const cwd = folderFor(`${document('a/b/c%20d.txt')}${document('e.xml', 'encoding="latin1"')}done`);
    expect(await run(cwd, ['--output', 'new/site'])).toEqual({ code: 0, stdout: 'done\n', stderr: '' });
    expect(readFileSync(join(cwd, 'new/site/a/b/c d.txt'), 'utf8')).toBe('é');
    expect(readFileSync(join(cwd, 'new/site/e.xml'), 'latin1')).toBe('é\n');
  });

  test('the result is printed in the format that it was given', async () => {
    const cwd = folderFor('<xsl:result-document method="text" encoding="UTF-16BE">a</xsl:result-document>');
    expect((await run(cwd, [])).stdout).toBe('\0a');
  });

  test('without it, the error names it and the place', async () => {
    expect(await run(folderFor(document('a')), [])).toEqual(failing(/main\.xslt:2:\d+: .*"a".*--output DIR/));
  });

  test.each([
    '../other/a',
    'old/%2e%2e/%2e%2e/a',
    '{$cwd}/other/a',
    'file://{$cwd}/a',
    'urn:a',
    'link/a',
    'link/new/a',
    'file',
    'dangling',
  ])('%s does not lead out', async (href) => {
    const cwd = tempFolder({
      'main.xslt': sheet(`<xsl:param name="cwd"/>${rule('/', document('first') + document(href))}`, '2.0'),
      'site/old/kept': '',
      'other/kept': '',
    });
    symlinkSync('../other', join(cwd, 'site/link'));
    symlinkSync('../other/kept', join(cwd, 'site/file'));
    symlinkSync('../other/none', join(cwd, 'site/dangling'));
    expect(await run(cwd, ['--output', 'site', '--param', `cwd=${cwd}`])).toEqual(failing('outside the folder'));
    expect(readdirSync(join(cwd, 'other'))).toEqual(['kept']);
    expect([readFileSync(join(cwd, 'other/kept'), 'utf8'), existsSync(join(cwd, 'site/first'))]).toEqual(['', false]);
  });

  test.each([
    ['a later error', '<xsl:message terminate="yes">no</xsl:message>', 'stopped'],
    ['a character that an encoding lacks', document('b', 'method="text" encoding="ascii"'), 'cannot be written'],
    ['a folder in the way', document('old'), 'needs a file'],
    ['a file in the way', document('old/kept/b'), 'needs a file'],
    ['another document in the way', document('a/b'), 'needs a file'],
  ])('nothing is written after %s', async (_, body, message) => {
    const cwd = folderFor(document('a') + body);
    expect(await run(cwd)).toEqual(failing(message));
    expect(readdirSync(join(cwd, 'site'))).toEqual(['old']);
  });
});

describe('a document alone', () => {
  const STYLE = sheet(rule('/', 'styled «name(*)»'));
  const link = (href, more = 'type="text/xsl"') => `<?xml-stylesheet ${more} href="${href}"?>`;
  function run(feed, args = []) {
    const cwd = tempFolder({ 'data/feed.xml': feed, 'data/styles/a&b.xsl': STYLE, 'other/s.xsl': STYLE });
    symlinkSync('../other/s.xsl', join(cwd, 'data/link.xsl'));
    return handbill(['transform', 'data/feed.xml', ...args], { cwd, input: '<input/>' });
  }

  test.each(['text/xsl', 'text/xml', 'application/xslt+xml'])('gets the first stylesheet of type %s', async (type) => {
    const others = link('s.css', 'type="text/css"') + link('none.xsl', `type="${type}" alternate="yes"`);
    const { stdout } = await run(`${others}${link('styles/a&amp;b.xsl', `type='${type}'`)}${link('none.xsl')}<rss/>`);
    expect(stdout).toBe('styled rss\n');
  });

  test('gets one that it embeds', async () => {
    const embedded = `<xsl:stylesheet id="s" version="1.0"><xsl:output method="text"/>${rule('/', '<xsl:value-of select="*/@n"/>')}</xsl:stylesheet>`;
    expect((await run(`${link('#s')}<rss n="1" ${XSL}>${embedded}</rss>`)).stdout).toBe('1');
  });

  test('gets one from a folder of --allow', async () => {
    expect((await run(`${link('../other/s.xsl')}<rss/>`, ['--allow', 'other'])).stdout).toBe('styled rss\n');
  });

  test('is still applied to standard input if it is a stylesheet', async () => {
    expect((await run(link('none.xsl') + STYLE)).stdout).toBe('styled input\n');
  });

  test.each([
    [link('../other/s.xsl'), /outside its folder; add --allow/],
    [link('link.xsl'), /outside its folder; add --allow/],
    [link('ftp://feeds.invalid/s.xsl'), /download it, and name it: handbill transform STYLESHEET data\/feed\.xml/],
    [link('none.xsl'), /no such file/],
    [link('#none'), /no element with that id/],
    ['', /is not a stylesheet, and names none/],
  ])('is refused with %s', async (prolog, message) => expect(await run(`${prolog}<rss/>`)).toEqual(failing(message)));
});

test.each([
  ['<xsl:import href="../other/s.xsl"/>'],
  ['<xsl:import href="urn:example:s"/>'],
  [rule('/', "«document('../other/s.xsl')»")],
])('a refused file names --allow: %s', async (top) => {
  const cwd = tempFolder({ 'styles/main.xslt': sheet(top), 'other/s.xsl': sheet('') });
  const outcome = await handbill(['transform', 'styles/main.xslt'], { cwd, input: '<a/>' });
  expect(outcome).toEqual(failing(/^handbill: .*main\.xslt:2:\d+: .*--allow DIR.*\n.*\n.*\^/));
});

test.each([
  ['transform', 'main.xslt'],
  ['check', '--templates', '.'],
])('%s --lenient forgives an unknown variable that is not reached', async (...args) => {
  const options = {
    cwd: tempFolder({ 'main.xslt': sheet(rule('/', 'fine') + rule('none', '«$nope»')) }),
    input: '<a/>',
  };
  expect(await handbill(args, options)).toMatchObject({ code: 1, stderr: expect.stringContaining('--lenient') });
  expect(await handbill([...args, '--lenient'], options)).toMatchObject({
    code: 0,
    stderr: expect.stringMatching(/^warning: .*\$nope/),
  });
});
