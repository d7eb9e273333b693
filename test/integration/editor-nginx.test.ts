import { expect, test } from 'vitest';
import { startSource } from '../support/source-server.js';
import { PASSWORD, POSTER, startService, useEditor } from './editor-support.js';
import { PROXIES, startProxy } from './proxies.js';

const { newPerson } = useEditor();
const [nginx] = PROXIES;

test.each([
  ['strips', '/'],
  ['passes on', ''],
])('the editor works under a path that nginx %s', async (_way, slash) => {
  // Each has to know the other's address before it starts, so a port is kept for Handbill until nginx has its own.
  const kept = await startSource();
  const site = await startProxy(nginx, kept.origin, {}, (config) =>
    config.replace('root site;', `root site; location /whats-on/ { proxy_pass ${kept.origin}${slash}; }`),
  );
  await kept.close();
  const baseUrl = `${site}/whats-on`;
  const api = await startService({ baseUrl }, kept.port);
  const { page, role, field, accept, go, fill, choose, press, follow } = await newPerson(baseUrl);
  const strays: string[] = [];
  page.on(
    'request',
    (request) => /^http/.test(request.url()) && !request.url().startsWith(baseUrl) && strays.push(request.url()),
  );

  await accept(api.invitation);
  expect(await page.context().cookies()).toMatchObject([{ path: '/whats-on/admin', httpOnly: true, sameSite: 'Lax' }]);
  await press('Sign out');
  await go('/admin/events/new');
  await fill({ Name: 'admin', Password: PASSWORD });
  await press('Sign in');

  await fill({ Title: 'Quiz', Date: '2027-02-02', Description: 'Six rounds', 'What the poster shows': 'A pencil' });
  await field('Poster').setInputFiles(POSTER);
  await choose('Repeats', 'Weekly');
  await field('Remove Tue, 9 Feb 2027').check();
  await press('Preview');
  expect(await role('img', 'A pencil').isVisible()).toBe(true);
  await page.context().clearCookies();
  await press('Publish');
  await fill({ Name: 'admin', Password: PASSWORD });
  await press('Sign in and continue');
  await follow('See it in a widget');

  expect(await page.getByAltText('A pencil').count()).toBeGreaterThan(0);
  const event = await api.read('/events/1');
  expect(event).toMatchObject({ description: 'Six rounds', removed_dates: ['2027-02-09'] });
  expect(event.image_url).toContain(`${baseUrl}/images/`);
  expect((await fetch(event.image_url)).status).toBe(200);
  expect(strays).toEqual([]);
});
