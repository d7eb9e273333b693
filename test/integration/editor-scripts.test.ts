import { join } from 'node:path';
import type { Page } from 'playwright-core';
import { expect, test } from 'vitest';
import { tempFolder } from '../support/folder.js';
import { DESKTOP, type Person, POSTER, useEditor } from './editor-support.js';

const { openEditor } = useEditor();
const FORMATTED =
  '<p>One <strong>bold</strong> word</p><p>See <a href="https://example.org/">more</a></p><ul><li>Tea</li><li>Cake</li></ul>';
const GOOGLE_DOCS = `<meta charset="utf-8"><b style="font-weight:normal;" id="docs-internal-guid-1a2b"><p dir="ltr" style="line-height:1.38;"><span style="font-weight:400;font-style:normal;">Plain, </span><span style="font-weight:700;font-style:normal;">bold</span><span style="font-weight:400;font-style:italic;"> and slanted</span></p><br><p dir="ltr"><span style="font-weight:400;">The end</span></p></b>`;

async function editing(event: object) {
  const editor = await openEditor(DESKTOP, { at: '' });
  const before = await editor.api.create({ title: 'Fair', ...event });
  await editor.go('/admin/events/1/edit');
  return { ...editor, before, description: editor.role('textbox', 'Description') };
}

/** Trix draws once a frame, and misreads keys that come faster than that, as no person's do. */
async function type(page: Page, text: string): Promise<void> {
  for (const key of text) {
    await page.keyboard.type(key);
    await page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))));
  }
}

/** Drags a file from outside the browser onto the middle of a control. */
async function drop({ page, field }: Person, label: string, path: string): Promise<void> {
  await field(label).scrollIntoViewIfNeeded();
  const { x, y, width, height } = await field(label).boundingBox();
  const session = await page.context().newCDPSession(page);
  const data = { items: [], files: [path], dragOperationsMask: 1 };
  for (const type of ['dragEnter', 'dragOver', 'drop'])
    await session.send('Input.dispatchDragEvent', { type, x: x + width / 2, y: y + height / 2, data });
}

test('formatted text survives an error and a save', async () => {
  const { api, page, role, fill, press, follow } = await openEditor();
  await follow('New event');
  await fill({ Title: 'Fair', 'Ticket link': 'at the door' });
  await role('textbox', 'Description').click();
  for (const words of ['One ', 'bold']) {
    await type(page, words);
    await role('button', 'Bold').click();
  }
  await type(page, ' word\n\nSee more\nTea');
  await role('button', 'Bullets').click();
  await type(page, '\nCake');
  await page.locator('trix-editor').evaluate(({ editor }) => {
    const start = editor.getDocument().toString().indexOf('more');
    editor.setSelectedRange([start, start + 4]);
  });
  await role('button', 'Link').click();
  await role('textbox', 'URL').fill('example.org/');
  await page.keyboard.press('Enter');
  await press('Publish');
  await fill({ 'Ticket link': '' });
  await press('Publish');
  // Trix keeps paragraphs apart by a blank line.
  expect((await api.read('/events/1')).description_html).toBe(FORMATTED.replace('</p><p>', '<br /><br />'));
});

test('paragraphs, emphasis, links and lists survive a second edit', async () => {
  const { api, page, description, press } = await editing({ description_html: FORMATTED });
  await description.getByText('Cake').click();
  await page.keyboard.press('End');
  await type(page, 's');
  await press('Save');
  expect((await api.read('/events/1')).description_html).toBe(FORMATTED.replace('Cake', 'Cakes'));
});

test.each([
  ['plain', { description: 'One  <line>\nand another\n\n\nA paragraph' }],
  ['formatted', { description_html: `<h2>Heading</h2>${FORMATTED}<p><i>Slanted</i><br>text</p>` }],
])('a %s description is kept as it is until it is edited, and emptying it clears it', async (_kind, event) => {
  const { api, page, before, description, fill, press, follow } = await editing(event);
  await description.click();
  await fill({ Price: '£5' });
  await press('Save');
  const { description: plain, description_html } = before;
  expect(await api.read('/events/1')).toMatchObject({ price: '£5', description: plain, description_html });

  await follow('Fair');
  await description.click();
  await page.keyboard.press('ControlOrMeta+a');
  await page.keyboard.press('Backspace');
  await press('Save');
  expect(await api.read('/events/1')).toMatchObject({ description: null, description_html: null });
});

test('a paste from Google Docs keeps its emphasis, and does not turn all bold', async () => {
  const { api, page, description, press, faults } = await editing({});
  await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  await description.click();
  await page.evaluate((html) => {
    const item = new ClipboardItem({ 'text/html': html, 'text/plain': 'Plain, bold and slanted\n\nThe end' });
    return navigator.clipboard.write([item]);
  }, GOOGLE_DOCS);
  await page.keyboard.press('ControlOrMeta+v');
  await description.getByText('The end').waitFor();
  await press('Save');
  // Chromium itself reads the clipboard's style attributes, and reports that the content policy has dropped them.
  expect(faults.splice(0).filter((fault) => !fault.startsWith('Applying inline style'))).toEqual([]);
  expect((await api.read('/events/1')).description_html).toBe(
    '<p>Plain, <strong>bold</strong><em> and slanted</em></p><p>The end</p>',
  );
});

test("a link's box that is left open does not hold up saving", async () => {
  const { api, role, fill, press } = await editing({});
  await role('button', 'Link').click();
  await fill({ Price: '£5' });
  await press('Save');
  expect(await api.read('/events/1')).toMatchObject({ price: '£5' });
});

test('a dropped poster is shown and saved, and one that misses its area does no harm', async () => {
  const editor = await editing({});
  const path = join(tempFolder({ 'poster.png': POSTER.buffer }), 'poster.png');
  await drop(editor, 'Description', path);
  await drop(editor, 'Poster', path);
  await editor.role('img', 'The chosen poster').waitFor();
  await editor.press('Save');
  expect(await editor.api.read('/events/1')).toMatchObject({
    image_url: expect.stringContaining('300x400'),
    description_html: null,
  });
});

test('leaving a form that came back unsaved asks first', async () => {
  const { page, role, fill, press, follow } = await openEditor();
  await follow('New event');
  await fill({ Title: 'Fair', 'Ticket link': 'at the door' });
  await press('Publish');
  const asked = page.waitForEvent('dialog').then((dialog) => dialog.dismiss().then(() => dialog.type()));
  await role('link', 'Import').click({ noWaitAfter: true });
  expect(await asked).toBe('beforeunload');
});
