import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';

const SOURCE = fileURLToPath(new URL('../src', import.meta.url));

/** Top to bottom, as in docs/architecture.md. */
const LAYERS =
  `cli index.ts app.ts open-service.ts routes.ts controllers openapi http forms widgets sources import events users
  calendars images store formats model settings lib/fastify lib/stylesheets lib/routing lib/respond lib/validation lib/xslt lib/time lib/text
  lib/chunks.ts lib/memoise.ts lib/bounded-map.ts lib/lower-bound.ts`.split(/\s+/);

const files = readdirSync(SOURCE, { recursive: true }).filter((file) => file.endsWith('.ts'));
const layerOf = (file) => LAYERS.findIndex((layer) => `${file.replaceAll(sep, '/')}/`.startsWith(`${layer}/`));

/** Files of ours by their path under src/, and packages by their name. */
function importsOf(file) {
  const code = readFileSync(join(SOURCE, file), 'utf8').replace(/\/\*[\s\S]*?\*\//g, '');
  return [...code.matchAll(/(?:^(?:import|export|\})[^'\n]*\bfrom |\b(?:import|resolve|require)\()'([^']+)'/gm)].map(
    ([, name]) =>
      name.startsWith('.') ? relative(SOURCE, join(SOURCE, dirname(file), name)).replace(/\.js$/, '.ts') : name,
  );
}

function reachedFrom(entry) {
  const reached = new Set([entry]);
  for (const file of reached) if (files.includes(file)) for (const name of importsOf(file)) reached.add(name);
  return [...reached];
}

test('imports point down the layers', () => {
  expect(files.filter((file) => layerOf(file) === -1)).toEqual([]);
  const upward = files.flatMap((file) =>
    importsOf(file)
      .filter((name) => files.includes(name) && layerOf(name) < layerOf(file))
      .map((name) => `${file} -> ${name}`),
  );
  expect(upward).toEqual([]);
});

test.each(['routing', 'fastify', 'xslt'])('handbill/%s loads no database, and knows nothing of events', (entry) => {
  const reached = reachedFrom(join('lib', entry, 'index.ts'));
  expect(reached.length).toBeGreaterThan(10);
  expect(reached.filter((name) => files.includes(name) && !name.startsWith(`lib${sep}`))).toEqual([]);
  expect(reached.filter((name) => /^(pg|kysely|better-sqlite3)$/.test(name))).toEqual([]);
});

test('widgets know no request, and nothing of HTTP', () => {
  const own = files.filter((file) => file.startsWith(`widgets${sep}`));
  const reached = [...new Set(own.flatMap(reachedFrom))];
  expect(own.length).toBeGreaterThan(5);
  expect(reached.filter((name) => /^(fastify|http|controllers|lib.fastify)\b/.test(name))).toEqual([]);
  expect(own.filter((file) => /HttpError|node:http/.test(readFileSync(join(SOURCE, file), 'utf8')))).toEqual([]);
});

test('commands need no controller', () => {
  const imported = files.filter((file) => file.startsWith(`cli${sep}`)).flatMap(importsOf);
  expect(imported.filter((name) => name.startsWith('controllers'))).toEqual([]);
});

test('only the store speaks to databases', () => {
  const speakers = files.filter((file) => importsOf(file).some((name) => /^(pg|kysely|better-sqlite3)$/.test(name)));
  expect([...new Set(speakers.map((file) => file.split(sep)[0]))]).toEqual(['store']);
});

test('every dependency is in use', () => {
  const { dependencies } = JSON.parse(readFileSync(join(SOURCE, '../package.json'), 'utf8'));
  const used = files.flatMap(importsOf);
  const isUsed = (name) => name.startsWith('@types/') || used.some((each) => `${each}/`.startsWith(`${name}/`));
  expect(Object.keys(dependencies).filter((name) => !isUsed(name))).toEqual([]);
});
