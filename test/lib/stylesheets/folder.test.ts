import { renameSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished, vi } from 'vitest';
import { StylesheetFolder } from '../../../src/lib/stylesheets/folder.js';
import { folderWith, sheet, writeFiles } from '../../widgets/stylesheet-support.js';

async function open(files: Record<string, string>, watch = false) {
  const root = folderWith(files);
  const log = { warn: vi.fn(), error: vi.fn() };
  const folder = await StylesheetFolder.open([join(root, 'own'), join(root, 'bundled')], { log, watch });
  onTestFinished(() => folder.close());
  const render = async (name: string) => folder.get(name)?.stylesheet?.transform('<a/>');
  const edit = (edits: Record<string, string>) => {
    writeFiles(root, edits);
    return folder.refresh();
  };
  return { root, log, folder, render, edit };
}

it('serves the first layer’s file for each name, and no parts, drafts or other files', async () => {
  const hidden = ['_part.xslt', '.#b.xslt', 'b.xslt~', 'data.xml', 'deeper/c.xslt'].map((name) => [`own/${name}`, '']);
  const { root, folder, render } = await open({
    'own/b.xslt': sheet('own'),
    'bundled/b.xslt': sheet('bundled'),
    'bundled/a.xslt': sheet('a'),
    ...Object.fromEntries(hidden),
  });
  expect(folder.names).toEqual(['a', 'b']);
  expect(await render('b')).toBe('own');
  expect(folder.get('b')).toMatchObject({ path: join(root, 'own/b.xslt'), source: sheet('own') });
  expect(['_part', '../bundled/b', '__proto__'].map((name) => folder.get(name))).toEqual(Array(3).fill(undefined));
});

it('notices by itself a folder that is made later, and its removal', async () => {
  const { root, render } = await open({ 'bundled/a.xslt': sheet('bundled') }, true);
  writeFiles(root, { 'own/a.xslt': sheet('own') });
  await expect.poll(() => render('a'), { timeout: 20_000 }).toBe('own');
  rmSync(join(root, 'own'), { recursive: true });
  await expect.poll(() => render('a'), { timeout: 20_000 }).toBe('bundled');
});

it('follows a folder that is a link when the link is swapped', async () => {
  const { root, folder, render } = await open({ 'v1/a.xslt': sheet('1'), 'v2/a.xslt': sheet('2') });
  for (const version of ['1', '2']) {
    symlinkSync(join(root, `v${version}`), join(root, 'next'));
    renameSync(join(root, 'next'), join(root, 'own'));
    await folder.refresh();
    expect(await render('a')).toBe(version);
  }
});

it('compiles again when an imported part changes, or is overlaid', async () => {
  const part = (text: string) => sheet('', `<xsl:variable name="v" select="'${text}'"/>`);
  const { edit, render } = await open({
    'bundled/a.xslt': sheet('<xsl:value-of select="$v"/>', '<xsl:import href="_p.xslt"/><xsl:output method="text"/>'),
    'bundled/_p.xslt': part('first'),
  });
  await edit({ 'bundled/_p.xslt': part('second') });
  expect(await render('a')).toBe('second');
  await edit({ 'own/_p.xslt': part('third') });
  expect(await render('a')).toBe('third');
});

it('logs a broken edit once, with file and line, and keeps the last good version', async () => {
  const { root, folder, log, edit, render } = await open({ 'own/a.xslt': sheet('good') });
  await edit({ 'own/a.xslt': sheet('<xsl:value-of select="1 +"/>') });
  await edit({ 'own/other.xslt': sheet('other') });
  expect(log.error.mock.calls).toEqual([
    [expect.objectContaining({ file: join(root, 'own/a.xslt'), line: 3 }), expect.stringContaining('a.xslt:3:')],
  ]);
  expect([await render('a'), folder.get('a')?.source]).toEqual(['good', sheet('good')]);
  await edit({ 'own/a.xslt': sheet('mended') });
  expect([await render('a'), folder.get('a')?.error]).toEqual(['mended', undefined]);
});

it('knows the error of a file that never compiled, and logs a warning once', async () => {
  const { folder, log, edit } = await open({ 'own/bad.xslt': '<a>', 'own/stray.xslt': sheet('', '<br />') });
  await edit({ 'own/other.xslt': sheet('other') });
  expect(folder.get('bad')).toMatchObject({ stylesheet: undefined, error: { code: 'xml-syntax' } });
  expect(folder.get('stray')?.warnings).toMatchObject([{ line: 2 }]);
  expect(log.warn).toHaveBeenCalledExactlyOnceWith(expect.anything(), expect.stringContaining('stray.xslt:2:'));
});

it('neither serves nor shows a file that is a link to outside the folders', async () => {
  const { root, folder } = await open({ 'own/_p.xslt': '', 'outside.xslt': sheet('outside') });
  symlinkSync(join(root, 'outside.xslt'), join(root, 'own/a.xslt'));
  await folder.refresh();
  expect(folder.get('a')).toMatchObject({ stylesheet: undefined, source: undefined, error: { code: 'file-refused' } });
});

it('moves its version for a data file only while a stylesheet can read one', async () => {
  const { folder, edit, render } = await open({ 'own/a.xslt': sheet('a') });
  const versions: number[] = [];
  folder.onChange(() => versions.push(folder.version));
  await edit({ 'own/data/d.xml': '<d>1</d>' });
  expect(versions).toEqual([]);
  await edit({ 'own/a.xslt': sheet(`<xsl:value-of select="document('data/d.xml')"/>`) });
  expect(await render('a')).toBe('1');
  await edit({ 'own/data/d.xml': '<d>22</d>' });
  await folder.refresh();
  expect([versions, await render('a')]).toEqual([[2, 3], '22']);
});
