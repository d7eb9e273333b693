import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { COMMANDS } from '../../src/cli/command-list.js';
import { flagOf } from '../../src/settings/setting.js';
import { SETTINGS } from '../../src/settings/table.js';
import { FORMAT } from '../../src/store/migrate.js';
import { testApp } from '../support/app.js';

const manual = readFileSync(new URL('../../docs/operating.md', import.meta.url), 'utf8');

test('the manual lists every setting with its default, and no other', () => {
  const listed = [...manual.matchAll(/^\| `--([\w-]+)` \|([^|]*)\|/gm)].map(([, flag, cell]) => [flag, cell.trim()]);
  const cellOf = (fallback) => (fallback === undefined ? '' : fallback === false ? 'off' : `\`${fallback}\``);
  expect(listed).toEqual(Object.entries(SETTINGS).map(([name, { fallback }]) => [flagOf(name), cellOf(fallback)]));
});

test('the manual names every command, every metric and the storage format', async () => {
  const { body } = await (await testApp()).send('GET', '/metrics');
  const metrics = [...body.matchAll(/^# TYPE (\w+)/gm)].map(([, name]) => name);
  const names = [...metrics, ...[...COMMANDS.keys()].map((name) => `handbill ${name}`)];
  expect(names.filter((name) => !manual.includes(`\`${name}\``))).toEqual([]);
  expect(manual).toContain(`storage format, now ${FORMAT},`);
});
