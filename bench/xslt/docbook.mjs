// How soon a large stylesheet gives its result: in the library and in `handbill transform`, beside the whole of xsltproc.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { median } from '../support/load.mjs';

const DOCBOOK = '/usr/share/xml/docbook/stylesheet/docbook-xsl';
const STYLESHEET = `${DOCBOOK}/html/docbook.xsl`;
const COMMAND = fileURLToPath(new URL('../../dist/cli/main.js', import.meta.url));
const LIBRARY = new URL('../../dist/lib/xslt/index.js', import.meta.url).href;

const times = (count, make) => Array.from({ length: count }, (_, at) => make(at + 1)).join('\n');
const PARAGRAPH = `<para>The hall opens at <emphasis>seven</emphasis>, and the lanterns are lit an hour later. Bring a
coat, since the walk along the harbour is long and the wind is cold. Tickets are sold at the door, and the code
<literal>EARLY</literal> takes a pound off. Children under twelve come free with an adult.</para>`;
const LIST = `<itemizedlist>${times(3, (at) => `<listitem><para>Step ${at}</para></listitem>`)}</itemizedlist>`;

/** About 170 KB. */
function book() {
  const section = (at) => `<section><title>Section ${at}</title>${times(10, () => PARAGRAPH)}${LIST}</section>`;
  return `<book><title>Manual</title>${times(10, (at) => `<chapter id="c${at}"><title>Chapter ${at}</title>${times(5, section)}</chapter>`)}</book>`;
}

function elapsed(command, args) {
  const start = performance.now();
  const output = execFileSync(command, args, { encoding: 'latin1', maxBuffer: Infinity });
  return { ms: performance.now() - start, text: output.replace(/<[^>]*>|\s/g, '') };
}

/** A new process that has loaded the library. It prints how long it then takes to compile, parse and transform. */
const IN_LIBRARY = `
  import { readFileSync } from 'node:fs';
  const [library, stylesheet, root, source] = process.argv.slice(1);
  const { compileFile } = await import(library);
  const start = performance.now();
  await (await compileFile(stylesheet, { root })).transform(readFileSync(source));
  console.log(performance.now() - start);`;

export function compareDocBook(rounds) {
  const folder = mkdtempSync(join(tmpdir(), 'docbook-'));
  const source = join(folder, 'book.xml');
  writeFileSync(source, book());
  const [command, library, theirs] = [[], [], []];
  try {
    for (let round = 0; round < rounds; round++) {
      const peer = elapsed('xsltproc', ['--nonet', STYLESHEET, source]);
      const own = elapsed(process.execPath, [COMMAND, 'transform', STYLESHEET, source, '--allow', DOCBOOK]);
      if (own.text !== peer.text) throw new Error('DocBook: the two results differ');
      theirs.push(peer.ms);
      command.push(own.ms);
      const args = ['--input-type=module', '--eval', IN_LIBRARY, LIBRARY, STYLESHEET, DOCBOOK, source];
      library.push(Number(elapsed(process.execPath, args).text));
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
  console.log(`DocBook's HTML, ${Math.round(book().length / 1000)} KB: xsltproc ${median(theirs).toFixed(0)} ms`);
  for (const [label, ours] of Object.entries({ 'compiling and transforming': library, 'the whole command': command })) {
    const ratio = median(ours.map((ms, round) => ms / theirs[round])).toFixed(1);
    console.log(`  ${label}: ${ratio} x the time of xsltproc  (${median(ours).toFixed(0)} ms)`);
  }
}
