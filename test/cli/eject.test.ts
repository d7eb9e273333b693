import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { BUNDLED_TEMPLATES } from '../../src/settings/derived.js';
import { handbill } from '../support/command.js';
import { tempFolder } from '../support/folder.js';
import { appWith, LANTERNS } from '../widgets/widget-support.js';

test('the copy takes the place of the bundled widget, and still finds its parts', async () => {
  const cwd = tempFolder();
  expect(await handbill(['eject', 'agenda'], { cwd })).toMatchObject({ code: 0, stderr: '' });
  const copy = join(cwd, 'xslt_templates/agenda.xslt');
  writeFileSync(copy, readFileSync(copy, 'utf8').replace('hb-agenda', 'our-agenda'));
  const { html } = await appWith([LANTERNS], { templates: join(cwd, 'xslt_templates') });
  expect(await html('/widgets/agenda')).toMatch(/our-agenda.*Lantern Night/);
});

test('an edited file is replaced only with --force', async () => {
  const templates = tempFolder({ '_words.xslt': 'mine' });
  const args = ['eject', '_words.xslt', '--templates', templates];
  expect(await handbill(args)).toMatchObject({ code: 1, stderr: expect.stringContaining('--force') });
  expect(readFileSync(join(templates, '_words.xslt'), 'utf8')).toBe('mine');
  await handbill([...args, '--force']);
  expect(readFileSync(join(templates, '_words.xslt'), 'utf8')).toContain('label-cancelled');
});

test.each([
  [[], 'agenda, cards'],
  [['agnda'], 'agenda'],
  [['../package.json'], 'No bundled stylesheet'],
  [['agenda', '--force', '--templates', BUNDLED_TEMPLATES], 'the bundled stylesheet itself'],
])('eject %j is refused', async (args, cause) => {
  const result = await handbill(['eject', ...args], { cwd: tempFolder() });
  expect(result).toMatchObject({ code: 1, stderr: expect.stringContaining(cause) });
});
