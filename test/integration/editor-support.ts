import type { BrowserContextOptions, Locator, Page } from 'playwright-core';
import sharp from 'sharp';
import { expect, onTestFinished } from 'vitest';
import { testApp } from '../support/app.js';
import { useBrowser } from './browser.js';

export const PASSWORD = 'correct horse battery';
export const PHONE = { viewport: { width: 360, height: 740 } };
export const DESKTOP = { viewport: { width: 1280, height: 800 } };

/** For `describe.each`: every task is done in all of these. */
export const SETUPS: [string, BrowserContextOptions][] = [
  ['on a phone with JavaScript', { ...PHONE, javaScriptEnabled: true }],
  ['on a phone without JavaScript', { ...PHONE, javaScriptEnabled: false }],
  ['on a desktop with JavaScript', { ...DESKTOP, javaScriptEnabled: true }],
  ['on a desktop without JavaScript', { ...DESKTOP, javaScriptEnabled: false }],
];

export const POSTER = {
  name: 'poster.png',
  mimeType: 'image/png',
  buffer: await sharp({ create: { width: 300, height: 400, channels: 3, background: 'teal' } })
    .png()
    .toBuffer(),
};

/** Four Tuesdays: 2, 9, 16 and 23 February. */
export const QUIZ = { title: 'Quiz', date: '2027-02-02', start_time: '19:00', recurrence: 'FREQ=WEEKLY;COUNT=4' };

export const csvFile = (text: string, name = 'spring.csv') => ({
  name,
  mimeType: 'text/csv',
  buffer: Buffer.from(text),
});

/** A feed of lectures on consecutive days from 10 March. */
export function lectures(...titles: string[]): string {
  const rows = titles.map((title, index) => `${index},${title},2027-03-${10 + index},18:00,Room ${index}\n`);
  return `UID,Title,Date,Time,Venue\n${rows.join('')}`;
}

/** Fails the test on a script's error, a console error (as a breach of the content policy is) or an outside request. */
function watch(page: Page, origin: string): string[] {
  const faults: string[] = [];
  const pages = new Set<string>();
  page.on('pageerror', (error) => faults.push(String(error)));
  page.on('request', (request) => {
    if (request.isNavigationRequest()) pages.add(request.url());
    if (!request.url().startsWith('data:') && new URL(request.url()).origin !== origin) faults.push(request.url());
  });
  page.on('console', (message) => {
    const [text, { url }] = [message.text(), message.location()];
    // Chromium also logs the status of a page that refuses a form.
    const isRefusal = pages.has(url) && /status of 4\d\d/.test(text);
    if (message.type() === 'error' && !isRefusal) faults.push(`${text} (${url})`);
  });
  onTestFinished(() => expect(faults).toEqual([]));
  return faults;
}

/** What a person does and sees in one browser. Controls are found by their whole label. */
function personAt(page: Page, url: string) {
  const role = (kind: Parameters<Page['getByRole']>[0], name: string | RegExp) =>
    page.getByRole(kind, { name, exact: true });
  const field = (label: string | RegExp) => page.getByLabel(label, { exact: true }).filter({ visible: true });
  const loading = (action: () => Promise<unknown>) => Promise.all([page.waitForEvent('load'), action()]);
  const press = (name: string | RegExp) => loading(() => role('button', name).click());
  async function fill(values: Record<string, string>): Promise<void> {
    for (const [label, value] of Object.entries(values)) await field(label).fill(value);
  }
  return {
    ...{ page, role, field, loading, press, fill },
    go: (path: string) => page.goto(url + path),
    follow: (name: string | RegExp, index = 0) => loading(() => role('link', name).nth(index).click()),
    choose: (label: string, option: string) => field(label).selectOption({ label: option }),
    unfold: (summary: string) => page.getByText(summary, { exact: true }).click(),
    text: () => page.locator('body').innerText(),
    /** The titles in the list of events. */
    listed: () => page.getByRole('main').getByRole('listitem').getByRole('link').allInnerTexts(),
    async accept(invitation: string): Promise<void> {
      await page.goto(invitation);
      await fill({ Password: PASSWORD });
      await press('Set the password and sign in');
    },
  };
}

export type Person = ReturnType<typeof personAt>;

/** What a screen reader says after a control's label. */
export function remarksOn(control: Locator): Promise<string> {
  return control.evaluate((each) => document.getElementById(each.getAttribute('aria-describedby'))?.textContent ?? '');
}

/** The service, listening, with the link that its first start prints. `options` are those of `testApp`. */
export async function startService(options = {}, port = 0) {
  const links: string[] = [];
  const service = await testApp({
    timeZone: 'Europe/London',
    onAdminInvitation: (link) => links.push(link),
    ...options,
  });
  const url = await service.app.listen({ host: '127.0.0.1', port });
  const read = async (path: string) => (await service.send('GET', path)).json();
  return { ...service, url, read, invitation: links[0] };
}

/** Starts Chromium for a test file. */
export function useEditor() {
  const newPage = useBrowser();

  /** Someone in a browser of their own, who is not signed in. */
  async function newPerson(url: string, setup: BrowserContextOptions = DESKTOP) {
    const page = await newPage({ locale: 'en-GB', ...setup });
    page.setDefaultTimeout(60_000);
    return { ...personAt(page, url), faults: watch(page, new URL(url).origin) };
  }

  /** A fresh service, and its admin, signed in by the browser's own requests. With `at: ''`, no page is opened yet. */
  async function openEditor(setup: BrowserContextOptions = DESKTOP, { at = '/admin', ...options } = {}) {
    const api = await startService(options);
    const admin = await newPerson(api.url, setup);
    const { request } = admin.page;
    const [, token] = /"authenticity_token" value="(.+?)"/.exec(await (await request.get(api.invitation)).text());
    const form = { authenticity_token: token, 'session[password]': PASSWORD };
    await request.post(api.invitation, { form, maxRedirects: 0 });
    if (at !== '') await admin.go(at);
    return { ...admin, api };
  }

  return { newPerson, openEditor };
}
