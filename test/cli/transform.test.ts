import { join } from 'node:path';
import { expect, test } from 'vitest';
import { BUNDLED_TEMPLATES } from '../../src/settings/derived.js';
import { rule, sheet } from '../lib/xslt/support.js';
import { runCli } from '../support/cli.js';
import { handbill } from '../support/command.js';
import { tempFolder } from '../support/folder.js';

const EVENT =
  '<event><date>2027-04-23</date><id>1</id><location>Harbour Hall</location><title>Lantern Night</title></event>';

function transform(declarations, args = [], input = EVENT) {
  const cwd = tempFolder({
    'styles/main.xslt': sheet(declarations),
    'data/event.xml': '<a>more.xml</a>',
    'data/more.xml': '<a>more</a>',
  });
  return handbill(['transform', 'styles/main.xslt', ...args], { cwd, input });
}

test.each(['compiled', 'xslt-processor'])('the %s engine transforms standard input', async (engine) => {
  const args = ['transform', join(BUNDLED_TEMPLATES, 'show.xslt'), '-', '--engine', engine, '--max-render-ms', '50000'];
  expect(await runCli(args, { input: EVENT })).toMatchObject({
    code: 0,
    stdout: '<h1>Harbour Hall</h1><h4>Lantern Night</h4>\n',
    stderr: '',
  });
});

test('a bundled widget has its extension functions', async () => {
  const args = ['transform', join(BUNDLED_TEMPLATES, 'agenda.xslt'), '--base-url', 'https://example.org/on'];
  const { stdout } = await handbill(args, { input: `<events>${EVENT}</events>` });
  expect(stdout).toContain('https://example.org/on/events/1');
});

test('--base-url sets the parameter of that name, as in the service', async () => {
  const args = ['transform', join(BUNDLED_TEMPLATES, 'index.xslt'), '--base-url', 'https://example.org/on/'];
  expect((await handbill(args, { input: EVENT })).stdout).toContain('href="https://example.org/on/events/1/page"');
});

test("a source file's folder can be read", async () => {
  expect((await transform(rule('/', '«document(a)»'), ['data/event.xml'])).stdout).toBe('more\n');
});

test('parameters arrive as typed, and a mistyped one is named', async () => {
  const { stdout, stderr } = await transform(`<xsl:param name="title"/>${rule('/', '«$title»')}`, [
    '--param',
    "title=a='b'",
    '--param',
    'titel=x',
  ]);
  expect([stdout, stderr]).toEqual(["a='b'\n", expect.stringContaining('did you mean "title"')]);
});

test('text is written exactly, in its encoding, and messages go to standard error', async () => {
  const declarations = `<xsl:output method="text" encoding="UTF-16BE"/>${rule('/', 'a<xsl:message>note</xsl:message>')}`;
  expect(await transform(declarations)).toMatchObject({ stdout: '\0a', stderr: 'note\n' });
});

test.each([
  [rule('/', '«$nope»'), [], 1, /main\.xslt:2:\d+: there is no variable.*\n.*\n.*\^/],
  ['', ['none.xml'], 1, /cannot read none\.xml: there is no such file/],
  ['', ['--param', 'title'], 2, /must be name=value/],
])('a fault gives a message, no result and a failing code (%#)', async (declarations, args, code, message) => {
  expect(await transform(declarations, args)).toMatchObject({
    code,
    stdout: '',
    stderr: expect.stringMatching(message),
  });
});
