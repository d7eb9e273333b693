import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { expect, it, onTestFinished } from 'vitest';

it('serves recipes in three formats from the built package', async () => {
  const server = spawn(process.execPath, ['examples/recipes/serve.mjs'], {
    env: { ...process.env, PORT: '0' },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  onTestFinished(async () => {
    if (server.kill()) await once(server, 'exit');
  });
  let tonight = '';
  for await (const line of createInterface(server.stdout)) {
    tonight = /^Try (.*)/.exec(line)?.[1] ?? '';
    if (tonight !== '') break;
  }
  const get = async (path: string): Promise<string> => (await (await fetch(new URL(path, tonight))).text()).trim();

  expect(await get(tonight)).toBe('<p><a href="/recipes/2.html">Flatbread</a>, 20 minutes</p>');
  expect(await get('/recipes/1.html')).toContain('<h1>Mac &amp; Cheese</h1><ul><li>macaroni</li>');
  expect(await get('/recipes/2.xml')).toContain('<recipe>\n  <id type="integer">2</id>');
  expect(JSON.parse(await get('/recipes'))).toHaveLength(2);
  expect(JSON.parse(await get('/recipes/3'))).toMatchObject({ statusCode: 404, message: 'There is no such recipe' });
});
