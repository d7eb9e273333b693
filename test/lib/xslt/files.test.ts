import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { compileFile } from '../../../src/lib/xslt/index.js';
import { tempFolder } from '../../support/folder.js';
import { each, failure, rule, sheet } from './support.js';

const imports = (...names) => names.map((name) => `<xsl:import href="${name}"/>`).join('');

async function run(files, source = '<a><b/></a>', options = {}) {
  const folder = tempFolder(files);
  return (await compileFile(join(folder, 'main.xslt'), options)).transform(source, {
    baseUri: join(folder, 'data/source.xml'),
  });
}

describe('2.6 imports and includes', () => {
  test('precedence outranks priority, and a later import an earlier', async () => {
    const result = await run({
      'main.xslt': sheet(
        imports('one.xslt', 'parts/two.xslt') + rule('a', '«$v»<xsl:apply-templates/>', 'priority="-5"'),
      ),
      'one.xslt': sheet(`<xsl:variable name="v" select="1"/>${rule('a | b', 'one', 'priority="9"')}`),
      'parts/two.xslt': sheet('<xsl:include href="three.xslt"/>'),
      'parts/three.xslt': sheet(`<xsl:variable name="v" select="3"/>${rule('b', 'three')}`),
    });
    expect(result).toBe('3three');
  });

  test("apply-imports sees only its own stylesheet's imports, also from a named template", async () => {
    const result = await run({
      'main.xslt': sheet(
        `${imports('one.xslt', 'two.xslt')}${rule('a', 'm<xsl:call-template name="t"/>')}${rule('b', 'b')}`,
      ),
      'one.xslt': sheet(`${rule('a', '1')}<xsl:template name="t"><xsl:apply-imports/></xsl:template>`),
      'two.xslt': sheet(rule('a', '2<xsl:apply-imports/>')),
    });
    expect(result).toBe('m2b');
  });

  test.each([
    [
      { 'main.xslt': sheet(imports('one.xslt')), 'one.xslt': sheet('<xsl:include href="main.xslt"/>') },
      'includes itself',
    ],
    [{ 'main.xslt': sheet(imports('none.xslt')) }, 'no such file'],
    [{ 'main.xslt': sheet(rule('a', '') + imports('one.xslt')), 'one.xslt': sheet('') }, 'must come before'],
  ])('a faulty link is refused (%#)', async (files, reason) => {
    expect(await failure(run(files))).toMatchObject({ line: 2, reason: expect.stringContaining(reason) });
  });
});

describe('12.1 document()', () => {
  const data = { 'list.xml': '<l>beside the stylesheet</l>', 'data/list.xml': '<l>beside the source</l>' };
  test.each([
    ["«document('list.xml')»", 'beside the stylesheet'],
    ['«document(a/@href)»', 'beside the source'],
    ["«document('list.xml', /)»", 'beside the source'],
    ["«count(document('list.xml') | document('./data/../list.xml'))»", '1'],
    ["«count(document('none.xml'))»", '0'],
    [each("document('list.xml')/l", '«name(/*)»'), 'l'],
  ])('%s gives "%s"', async (body, expected) => {
    expect(await run({ 'main.xslt': sheet(rule('/', body)), ...data }, '<a href="list.xml"/>')).toBe(expected);
  });

  test('a fragment that names no ID gives no nodes, and a note', async () => {
    const folder = tempFolder({ 'main.xslt': sheet(rule('/', "«count(document('list.xml#xpointer(/l)'))»")), ...data });
    const notes = [];
    const stylesheet = await compileFile(join(folder, 'main.xslt'));
    expect(await stylesheet.transform('<a/>', { onMessage: (note) => notes.push(note) })).toBe('0');
    expect(notes).toEqual([expect.stringContaining('no element with the ID "xpointer(/l)"')]);
  });
});

describe.each(['compiled', 'xslt-processor'])('on the %s engine', (engine) => {
  test('layers are searched in turn, and a file can import the one that it hides', async () => {
    const folder = tempFolder({
      'user/main.xslt': sheet(`${imports('main.xslt')}<xsl:variable name="who" select="'user'"/>`),
      'user/_part.xslt': sheet('<xsl:template name="part">own part</xsl:template>'),
      'bundled/main.xslt': sheet(
        `${imports('_part.xslt')}<xsl:variable name="who" select="'bundled'"/>${rule('/', '«$who»:<xsl:call-template name="part"/>')}`,
      ),
      'bundled/_part.xslt': sheet('<xsl:template name="part">bundled part</xsl:template>'),
    });
    const stylesheet = await compileFile(join(folder, 'user/main.xslt'), {
      engine,
      root: [join(folder, 'user'), join(folder, 'bundled')],
    });
    expect(await stylesheet.transform('<a/>')).toBe('user:own part');
    expect(stylesheet.files).toEqual(
      ['user/main.xslt', 'bundled/main.xslt', 'user/_part.xslt'].map((name) => join(folder, name)),
    );
  });

  const ways = {
    import: (href) => sheet(imports(href)),
    'document()': (href) => sheet(rule('/', `«document('${href}')»`)),
    entity: (href) => `<!DOCTYPE x [<!ENTITY e SYSTEM "${href}">]>${sheet(rule('/', '&e;'))}`,
  };
  test.each(Object.keys(ways))('%s reads nothing outside the folder', async (way) => {
    const outside = tempFolder({ 'secret.xslt': sheet('') });
    const secret = join(outside, 'secret.xslt');
    const relative = `../${secret.split('/').slice(-2).join('/')}`;
    for (const href of [
      relative,
      relative.replace('..', '%2e%2e'),
      secret,
      pathToFileURL(secret).href,
      'link/secret.xslt',
      'http://example.invalid/a.xslt',
    ]) {
      const folder = tempFolder({ 'main.xslt': ways[way](href) });
      symlinkSync(outside, join(folder, 'link'));
      const result = compileFile(join(folder, 'main.xslt'), { engine }).then((stylesheet) =>
        stylesheet.transform('<a/>'),
      );
      expect((await failure(result)).code, href).toBe('file-refused');
    }
  });

  test('an allowed folder can be read, and readsFiles says that it may be', async () => {
    const other = tempFolder({ 'list.xml': '<l>found</l>' });
    const folder = tempFolder({
      'main.xslt': sheet(rule('/', `«document('${join(other, 'list.xml')}')/l»`)),
      'plain.xslt': sheet(''),
    });
    const stylesheet = await compileFile(join(folder, 'main.xslt'), { engine, allow: [other] });
    expect([await stylesheet.transform('<a/>'), stylesheet.readsFiles]).toEqual(['found', true]);
    expect((await compileFile(join(folder, 'plain.xslt'), { engine })).readsFiles).toBe(false);
  });

  test('a stray element between templates is ignored, with a warning at its line', async () => {
    const file = join(tempFolder({ 'main.xslt': sheet(`${rule('/', 'ok')}\n<br />`) }), 'main.xslt');
    const stylesheet = await compileFile(file, { engine });
    expect(await stylesheet.transform('<a/>')).toBe('ok');
    expect(stylesheet.warnings).toEqual([{ file, line: 3, column: 1, message: expect.stringContaining('<br>') }]);
  });
});

test('a stylesheet that is a link to somewhere outside is refused', async () => {
  const folder = tempFolder();
  symlinkSync(join(tempFolder({ 'a.xslt': sheet('') }), 'a.xslt'), join(folder, 'main.xslt'));
  expect((await failure(compileFile(join(folder, 'main.xslt'), { root: folder }))).code).toBe('file-refused');
});
