import { expect, onTestFinished, test } from 'vitest';
import { buildApp } from '../../src/index.js';
import { rowsOf } from '../store/format-support.js';
import { AUTH, TOKEN, testApp } from '../support/app.js';
import { freshDatabase } from '../support/database.js';
import { browserOn, PASSWORD, testEditor } from '../support/forms.js';

const SET = /Set the password/;
const credentials = (name, password = PASSWORD) => ({ 'session[name]': name, 'session[password]': password });
const signIn = async (browser, ...given) => (await browser.open('/admin')).press('Sign in', credentials(...given));
const isIn = async (browser) => (await browser.request('/admin')).statusCode === 200;

test('an invitation outlasts any number of looks and a refused password, and is spent by setting one', async () => {
  const { app, invite } = await testEditor();
  const link = await invite(1);
  for (const method of ['GET', 'HEAD', 'GET']) expect((await app.inject({ method, url: link })).statusCode).toBe(200);
  const [browser, other] = [browserOn(app), browserOn(app)];
  const late = await other.open(link);
  const refused = await (await browser.open(link)).press(SET, { 'session[password]': 'short' });
  expect([refused.status, refused.text]).toEqual([422, expect.stringContaining('needs 8 characters or more')]);
  expect((await refused.press(SET, { 'session[password]': PASSWORD })).text).toContain('Your password is set');
  expect((await late.press(SET, { 'session[password]': 'another password' })).status).toBe(410);
  expect([await isIn(browser), await isIn(other), (await other.open(link)).status]).toEqual([true, false, 410]);
});

test('of two who send one invitation at once, one gets in', async () => {
  const { app, invite } = await testEditor();
  const link = await invite(1);
  const pages = await Promise.all([1, 2].map(() => browserOn(app).open(link)));
  const answers = await Promise.all(pages.map((page) => page.press(SET, { 'session[password]': PASSWORD })));
  expect(answers.map(({ status }) => status).sort()).toEqual([200, 410]);
});

test('an invitation ends after a week, or when another is made, and is no session', async () => {
  const { app, get, invite, setNow } = await testEditor();
  const [first, second] = [await invite(1), await invite(1)];
  expect([(await get(first)).statusCode, (await get(second)).statusCode]).toEqual([410, 200]);
  const browser = browserOn(app);
  browser.cookies.set('handbill_session', second.split('=')[1]);
  expect(await isIn(browser)).toBe(false);
  setNow('2027-01-22T09:00:00Z');
  expect((await get(second)).statusCode).toBe(410);
});

test('a session ends on signing out, a new password, removal, and after two weeks', async () => {
  const { app, send, invite, signedIn, setNow } = await testEditor();
  const [first, second] = [await signedIn({ name: 'Mira' }), browserOn(app)];
  await signIn(second, ' MIRA ');
  const stolen = browserOn(app);
  stolen.cookies.set('handbill_session', second.cookies.get('handbill_session'));
  expect([await isIn(first), await isIn(stolen)]).toEqual([true, true]);
  await (await second.open('/admin')).press('Sign out');
  expect([await isIn(first), await isIn(second), await isIn(stolen)]).toEqual([true, false, false]);

  const change = async (current) =>
    (await second.open('/admin/account')).press(/Change/, {
      'account[current_password]': current,
      'account[password]': 'caf\u00e9 au lait',
    });
  await signIn(second, 'Mira');
  expect([(await change('not that one')).status, await isIn(first)]).toEqual([422, true]);
  await change(PASSWORD);
  expect([await isIn(first), await isIn(second), (await signIn(first, 'Mira')).status]).toEqual([false, true, 403]);
  await signIn(first, 'Mira', 'cafe\u0301 au lait');
  expect(await isIn(first)).toBe(true);

  await (await stolen.open(await invite(2))).press(SET, { 'session[password]': PASSWORD });
  expect([await isIn(first), await isIn(second), await isIn(stolen)]).toEqual([false, false, true]);
  await send('DELETE', '/users/2');
  expect(await isIn(stolen)).toBe(false);

  const admin = await signedIn();
  setNow('2027-01-29T08:59:59Z');
  expect(await isIn(admin)).toBe(true);
  setNow('2027-01-29T09:00:00Z');
  expect(await isIn(admin)).toBe(false);
});

test('a session works on another instance, and no secret is in the database or the log', async () => {
  const { database, logs, invite, signedIn } = await testEditor();
  const browser = await signedIn();
  const link = await invite(1);
  await browser.open(link);
  const secret = browser.cookies.get('handbill_session');
  const other = await testApp({ database });
  expect((await other.get('/admin', { cookie: `handbill_session=${secret}` })).statusCode).toBe(200);
  const kept = `${await rowsOf(database)} ${JSON.stringify(logs)}`;
  expect(kept).toContain('scrypt$32768$8$3$');
  for (const each of [secret, link.split('=')[1], PASSWORD]) expect(kept).not.toContain(each);
});

test.each([
  [undefined, { path: '/admin', secure: undefined }],
  ['https://example.org/whats-on', { path: '/whats-on/admin', secure: true }],
])(
  "under the base URL %s the cookie is for the editor's path alone, and is new on signing in",
  async (baseUrl, wanted) => {
    const { app, invite } = await testEditor({ baseUrl });
    const [browser, link] = [browserOn(app), await invite(1)];
    const token = (await browser.open(link)).value('authenticity_token');
    const before = browser.cookies.get('handbill_session');
    const payload = String(new URLSearchParams({ authenticity_token: token, 'session[password]': PASSWORD }));
    const headers = { 'content-type': 'application/x-www-form-urlencoded' };
    const [{ path, secure, ...cookie }] = (await browser.request(link, { method: 'POST', payload, headers })).cookies;
    expect({ path, secure }).toEqual(wanted);
    expect(cookie).toMatchObject({ httpOnly: true, sameSite: 'Lax', maxAge: 14 * 86_400 });
    expect(cookie.value).not.toBe(before);
  },
);

test('a cookie opens nothing of the API, and a token nothing of the editor', async () => {
  const { get, create, signedIn } = await testEditor();
  await create({ title: 'Held', visibility: 'draft' });
  const browser = await signedIn();
  const statuses = [await browser.request('/events/1'), await browser.request('/users')];
  statuses.push(
    await browser.request('/events', { method: 'POST', payload: { title: 'x' } }),
    await get('/admin', AUTH),
  );
  expect(statuses.map(({ statusCode }) => statusCode)).toEqual([404, 401, 401, 303]);
});

test('a wrong password and an unknown name get the same answers, up to the limit and past it', async () => {
  const { app, signedIn, setNow } = await testEditor({ maxWrongPasswords: 2 });
  await signedIn({ name: 'Mira' });
  const tries = async (name) => {
    const seen = [];
    for (const [index, password] of ['wrong', 'wrong', PASSWORD].entries()) {
      const { status, text } = await signIn(browserOn(app, { remoteAddress: `192.0.2.${index}` }), name, password);
      seen.push([status, text]);
    }
    return seen;
  };
  const known = await tries('Mira');
  expect(known.map(([status]) => status)).toEqual([403, 403, 429]);
  expect(await tries('No\0body')).toEqual(known);
  setNow('2027-01-15T09:15:00Z');
  expect((await signIn(browserOn(app), 'Mira')).status).toBe(200);
});

test('guesses from one network are limited, also when they come at once, and right ones do not count', async () => {
  const { app, signedIn } = await testEditor({ maxFailedSignIns: 2 });
  await signedIn();
  const from = (remoteAddress, ...given) => signIn(browserOn(app, { remoteAddress }), ...given);
  for (const host of [1, 2, 3]) expect((await from(`2001:db8::${host}`, 'admin')).status).toBe(200);
  const guesses = await Promise.all([1, 2, 3, 4].map((host) => from(`2001:db8::${host}`, `name${host}`)));
  expect(guesses.map(({ status }) => status).sort()).toEqual([403, 403, 429, 429]);
  expect(guesses.find(({ status }) => status === 429).headers['retry-after']).toBe('60');
  expect((await from('2001:db8:1::1', 'admin')).status).toBe(200);
});

test("signing in leads back to the editor's page that was asked for, and nowhere else", async () => {
  const { app, signedIn } = await testEditor();
  const admin = await signedIn();
  const page = await (await browserOn(app).open('/admin/events?tab=past')).press('Sign in', credentials('admin'));
  expect(page.url).toBe('/admin/events?tab=past');
  for (const url of [
    '//other.example/admin/events',
    'https://other.example',
    '/\\other.example',
    '/events',
    '/admin/\n',
  ]) {
    const { headers } = await admin.request(`/admin/sign_in?return_to=${encodeURIComponent(url)}`);
    expect(headers.location, url).toBe('/admin');
  }
});

test('work in the editor counts as activity, and no editor learns an address from that', async () => {
  const { get, signedIn, setNow } = await testEditor();
  const browser = await signedIn({ name: 'Mira', email: 'mira@example.org' });
  setNow('2027-01-16T09:00:00Z');
  await browser.open('/admin');
  const recent = await get('/users/find_recent/1', AUTH);
  expect(recent.json()).toContainEqual(expect.objectContaining({ name: 'Mira' }));
  expect(recent.body).not.toContain('example.org');
});

test('under the base path /admin, the API keeps its URLs', async () => {
  const { get } = await testEditor({ baseUrl: 'https://example.org/admin' });
  expect([(await get('/admin/events')).body, (await get('/admin/admin/sign_in')).statusCode]).toEqual(['[]', 200]);
});

test("strangers' guesses do not lock out the network that a user has signed in from, or a change of password", async () => {
  const { app, signedIn } = await testEditor({ maxWrongPasswords: 1 });
  const admin = await signedIn();
  const from = async (remoteAddress, password) =>
    (await signIn(browserOn(app, { remoteAddress }), 'admin', password)).status;
  const statuses = [
    await from('192.0.2.1'),
    await from('192.0.2.2', 'wrong'),
    await from('192.0.2.3'),
    await from('192.0.2.1'),
  ];
  expect(statuses).toEqual([200, 403, 429, 200]);
  const passwords = { 'account[current_password]': PASSWORD, 'account[password]': 'another password' };
  expect((await (await admin.open('/admin/account')).press(/Change/, passwords)).status).toBe(200);
});

test('the cookie is not logged at any level', async () => {
  const { logs, signedIn } = await testEditor({ logLevel: 'trace' });
  const browser = await signedIn();
  await (await browser.open('/admin/import')).press(
    'Preview',
    {},
    { files: { 'import[file]': ['a.csv', 'title\nA\n'] } },
  );
  expect(JSON.stringify(logs)).toContain('multipart');
  expect(JSON.stringify(logs)).not.toContain(browser.cookies.get('handbill_session'));
});

test.each([
  ['a Fastify route', (app) => app.get('/admin/:page', async () => 'own'), '/admin/events', 'own'],
  ['a drawn route', (app) => app.routes.draw((map) => map.get('admin/events', 'events#index')), '/admin/events', '[]'],
  ['a route beside the editor', (app) => app.get('/admin/stats', async () => 'own'), '/admin/sign_in', 'Sign in'],
])("a program's own pages under /admin keep their paths: %s", async (_name, add, url, wanted) => {
  const app = await buildApp({ database: await freshDatabase(), env: {}, adminToken: TOKEN, logLevel: 'silent' });
  onTestFinished(() => app.close());
  add(app);
  expect((await app.inject(url)).body).toContain(wanted);
});
