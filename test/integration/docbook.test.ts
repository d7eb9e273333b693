import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { runCli } from '../support/cli.js';
import { tempFolder } from '../support/folder.js';

/** Debian's docbook-xsl. */
const DOCBOOK = '/usr/share/xml/docbook/stylesheet/docbook-xsl';

const REFERENCE = `<refentry id="lantern">
  <refentryinfo>
    <date>2027-04-23</date><productname>Harbour</productname>
    <author><firstname>Ada</firstname><surname>Quay</surname><contrib>Wrote it</contrib></author>
  </refentryinfo>
  <refmeta><refentrytitle>lantern</refentrytitle><manvolnum>1</manvolnum><refmiscinfo class="manual">Tools</refmiscinfo></refmeta>
  <refnamediv><refname>lantern</refname><refname>lamp</refname><refpurpose>light the harbour</refpurpose></refnamediv>
  <refsynopsisdiv><cmdsynopsis><command>lantern</command><arg>--colour <replaceable>name</replaceable></arg></cmdsynopsis></refsynopsisdiv>
  <refsect1><title>Options</title><variablelist>
    <varlistentry><term><option>--colour</option></term><listitem><para>Red — or café brown.</para></listitem></varlistentry>
  </variablelist></refsect1>
</refentry>`;

const BOOK = `<book id="night"><title>Lantern Night</title>
  <chapter id="plan"><title>The plan</title>
    <para>Meet at the café<footnote id="note"><para>By the “old” crane.</para></footnote>, then see <xref linkend="route"/>.</para>
    <itemizedlist><listitem><para>Paper &amp; wire</para></listitem><listitem><para>A <emphasis>small</emphasis> candle</para></listitem></itemizedlist>
    <section id="start"><title>The start</title><programlisting>if (dusk &lt; now) light();</programlisting></section>
    <section id="route"><title>The route</title>
      <table id="stops"><title>Stops</title><tgroup cols="2"><tbody><row><entry>Pier</entry><entry>19:00</entry></row></tbody></tgroup></table>
    </section>
  </chapter>
  <reference id="tools"><title>Tools</title>${REFERENCE}</reference>
</book>`;

/** Each processor makes its own IDs, and xsltproc leaves the last line open with indent="no". */
function comparable(text: string): string {
  return text.replace(/\bid[a-z]?\d[\da-z]*/g, 'ID').trimEnd();
}

function filesIn(folder: string): Record<string, string> {
  const names = readdirSync(folder, { recursive: true, encoding: 'utf8' });
  const files = names.filter((name) => statSync(join(folder, name)).isFile());
  return Object.fromEntries(files.map((name) => [name, comparable(readFileSync(join(folder, name), 'latin1'))]));
}

test.each([
  ['xhtml5/docbook.xsl', 'docbook.css'],
  ['html/chunk.xsl', 'ch01s02.html'],
  ['manpages/docbook.xsl', 'lantern.1'],
])('%s gives the files and the result that xsltproc gives', { timeout: 40_000 }, async (name, oneFile) => {
  const cwd = tempFolder({ 'book.xml': BOOK });
  const [ours, theirs, stylesheet] = [join(cwd, 'ours'), join(cwd, 'theirs'), join(DOCBOOK, name)];
  mkdirSync(theirs);
  const expected = execFileSync('xsltproc', ['--nonet', stylesheet, '../book.xml'], { cwd: theirs, stdio: 'pipe' });
  const flags = ['--output', ours, '--allow', DOCBOOK, '--max-render-ms', '30000'];
  const { code, stdout, stderr } = await runCli(['transform', stylesheet, 'book.xml', ...flags], { cwd });
  expect(code, stderr).toBe(0);
  expect(comparable(stdout)).toBe(comparable(expected.toString()));
  expect(filesIn(ours)).toEqual(filesIn(theirs));
  expect(Object.keys(filesIn(ours))).toContain(oneFile);
});
