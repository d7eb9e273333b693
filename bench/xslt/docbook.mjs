// How soon a large stylesheet gives its result: the whole of `handbill transform`, beside the whole of xsltproc.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { median } from '../support/load.mjs';

const DOCBOOK = '/usr/share/xml/docbook/stylesheet/docbook-xsl';
const STYLESHEET = `${DOCBOOK}/html/docbook.xsl`;
const COMMAND = fileURLToPath(new URL('../../dist/cli/main.js', import.meta.url));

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

export function compareDocBook(rounds) {
  const folder = mkdtempSync(join(tmpdir(), 'docbook-'));
  const source = join(folder, 'book.xml');
  writeFileSync(source, book());
  const [ours, theirs] = [[], []];
  try {
    for (let round = 0; round < rounds; round++) {
      const peer = elapsed('xsltproc', ['--nonet', STYLESHEET, source]);
      const own = elapsed(process.execPath, [COMMAND, 'transform', STYLESHEET, source, '--allow', DOCBOOK]);
      if (own.text !== peer.text) throw new Error('DocBook: the two results differ');
      theirs.push(peer.ms);
      ours.push(own.ms);
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
  const ratio = median(ours.map((ms, round) => ms / theirs[round])).toFixed(1);
  const figures = `${median(ours).toFixed(0)} ms, xsltproc ${median(theirs).toFixed(0)} ms`;
  console.log(`DocBook's HTML, ${Math.round(book().length / 1000)} KB: ${ratio} x the time of xsltproc  (${figures})`);
}
