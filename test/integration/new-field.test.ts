import { spawnSync } from 'node:child_process';
import { cpSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { testApp } from '../support/app.js';
import { MAIN } from '../support/cli.js';
import { tempFolder } from '../support/folder.js';
import { PROJECT } from './install-support.js';

const [ROW, MAPPING] = readFileSync(join(PROJECT, 'docs/contributing.md'), 'utf8').match(/^speaker: .*/gm);
const CHOIR = { title: 'Choir', date: '2027-04-23', recurrence: 'FREQ=DAILY;COUNT=2', uid: 'choir' };

/** A copy of the project, changed as the page for contributors says. */
function projectWithSpeaker() {
  const folder = tempFolder();
  for (const name of ['src', 'xslt_templates', 'assets', 'package.json', 'tsconfig.json']) {
    cpSync(join(PROJECT, name), join(folder, name), { recursive: true });
  }
  symlinkSync(join(PROJECT, 'node_modules'), join(folder, 'node_modules'));
  function buildWith(line, file) {
    const path = join(folder, file);
    writeFileSync(path, readFileSync(path, 'utf8').replace(/^ {2}location: /m, `${line}\n$&`));
    return spawnSync(process.execPath, ['node_modules/typescript/bin/tsc'], { cwd: folder, encoding: 'utf8' }).stdout;
  }
  const faults = buildWith(ROW, 'src/model/fields.ts');
  expect(faults.match(/^src\S+\.ts/gm)).toEqual(['src/formats/ical/wording.ts']);
  expect(faults).toContain("Property 'speaker' is missing");
  expect(buildWith(MAPPING, 'src/formats/ical/wording.ts')).toBe('');
  return folder;
}

function exportOf(main, database, format) {
  return spawnSync(process.execPath, [main, 'export', '--database', database, '--format', format]).stdout;
}

test('a new text field is one row and its iCalendar mapping', async () => {
  const before = await testApp();
  await before.create({ ...CHOIR, description: ' <p>As typed</p>' });
  const folder = projectWithSpeaker();
  const { buildApp: build } = await import(pathToFileURL(join(folder, 'dist/index.js')).href);
  const templates = tempFolder({
    'speakers.xslt': `<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
      <xsl:output method="text"/><xsl:template match="/"><xsl:copy-of select="//speaker"/></xsl:template>
    </xsl:stylesheet>`,
  });
  const { get, send, titles, database } = await testApp({ build, templates, database: before.database });
  const speakers = async (read) => (await read('/events/upcoming')).json().map(({ speaker }) => speaker);
  const importing = async (file) => (await send('POST', '/events/import', file)).json();

  // What was stored and exported before the field existed.
  expect(await speakers(get)).toEqual([null, null]);
  expect((await get('/events/1.xml')).body).toContain('<speaker nil="true"/>');
  for (const format of ['csv', 'json', 'xml', 'ics']) {
    expect(await importing(exportOf(MAIN, database, format)), format).toMatchObject({ unchanged: 1, warnings: [] });
  }

  expect((await send('PATCH', '/events/1', { speaker: 7 })).json().errors).toEqual({
    speaker: ['must be text, not 7'],
  });
  expect(await importing('Title,UID,Presenter\nChoir,choir,The tenors\n')).toMatchObject({ updated: 1 });
  await send('PATCH', '/events/1/occurrences/2027-04-24', { speaker: 'The altos' });
  await send('PATCH', '/events/1', { location: 'Hall' });
  expect(await speakers(get)).toEqual(['The tenors', 'The altos']);
  expect((await get('/widgets/speakers')).body).toBe('The tenorsThe altos');
  expect(await titles('/events/upcoming?q=altos')).toEqual(['Choir']);
  const { schemas } = (await get('/openapi.json')).json().components;
  for (const name of ['Event', 'EventInput', 'Override']) expect(schemas[name].properties).toHaveProperty('speaker');

  for (const format of ['csv', 'json', 'xml', 'ics']) {
    const copy = await testApp({ build });
    await copy.send('POST', '/events/import', exportOf(join(folder, 'dist/cli/main.js'), database, format));
    expect(await speakers(copy.get), format).toEqual(['The tenors', 'The altos']);
  }
});
