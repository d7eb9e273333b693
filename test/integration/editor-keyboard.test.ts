import { join } from 'node:path';
import type { Locator } from 'playwright-core';
import { expect, test, vi } from 'vitest';
import { startServer } from '../support/cli.js';
import { tempFolder } from '../support/folder.js';
import { PASSWORD, POSTER, useEditor } from './editor-support.js';

const { newPerson } = useEditor();
const MOST_TABS = 60;

test('from the link that the demo prints, a repeating event with a poster is published by keyboard alone', async () => {
  const { url, output } = await startServer(['--demo', '--database', join(tempFolder(), 'demo.db')], { env: {} });
  const [link] = await vi.waitUntil(() => /http\S+invitation\S+/.exec(output.stdout), { timeout: 60_000 });
  const { page, role, field, loading } = await newPerson(url, { locale: 'en-US' });
  const { keyboard } = page;
  async function tabTo(control: Locator): Promise<void> {
    for (let tabs = 0; !(await control.evaluate((each) => each === document.activeElement)); tabs++) {
      if (tabs === MOST_TABS) throw new Error(`Tab does not reach ${control}`);
      await keyboard.press('Tab');
    }
    expect(await control.evaluate((each) => getComputedStyle(each).outlineStyle)).not.toBe('none');
  }
  const type = (label: string, keys: string) => tabTo(field(label)).then(() => keyboard.type(keys));
  const enter = (control: Locator) => tabTo(control).then(() => loading(() => keyboard.press('Enter')));

  await page.goto(link);
  await type('Password', PASSWORD);
  await loading(() => keyboard.press('Enter'));
  await enter(role('link', 'New event'));
  await type('Title', 'Zither Circle');
  // The same day whether the browser puts the day or the month first.
  await type('Date', '02022027');
  await type('Starts', '1030A');
  await type('Repeats', 'W');
  await type('Or how many times', '3');
  await keyboard.press('Tab');
  await role('group', /Tuesday.* 3 times/).waitFor();
  await type('Remove Tue, 9 Feb 2027', ' ');
  await type('Description', 'All welcome');
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), type('Poster', ' ')]);
  await chooser.setFiles(POSTER);
  await type('What the poster shows', 'A zither');
  await enter(role('button', 'Publish'));
  await enter(role('link', 'See it in a widget'));

  expect(await page.getByAltText('A zither').count()).toBeGreaterThan(0);
  expect(await (await fetch(`${url}/events/upcoming?q=zither`)).json()).toMatchObject([
    { date: '2027-02-02', start_time: '10:30', description: 'All welcome' },
    { date: '2027-02-16' },
  ]);
});
