import { generateKeyPairSync } from 'node:crypto';
import Provider from 'oidc-provider';
import { expect, test } from 'vitest';
import { testApp } from '../support/app.js';
import { browserOn } from '../support/forms.js';
import { sends, startSource } from '../support/source-server.js';

const BASE_URL = 'https://events.example.org/whats-on';
const CLIENT = { client_id: 'handbill', redirect_uris: [`${BASE_URL}/admin/oidc/callback`] };
const KEY = generateKeyPairSync('rsa', { modulusLength: 2048 }).privateKey.export({ format: 'jwk' });
const ACCOUNTS = {
  mira: { email: 'Mira.K@Example.org', email_verified: true },
  unverified: { email: 'mira.k@example.org', email_verified: false },
  silent: { email: 'mira.k@example.org' },
  lookalike: { email: 'mira.\u212a@example.org', email_verified: true },
  stranger: { email: 'stranger@example.org', email_verified: true },
};

async function started({ secret = 'a secret: of the client', ...options } = {}) {
  const server = await startSource();
  const client = secret ? { client_secret: secret } : { token_endpoint_auth_method: 'none' };
  const provider = new Provider(server.origin, {
    clients: [{ ...CLIENT, ...client }],
    jwks: { keys: [KEY] },
    cookies: { keys: ['for the test'] },
    pkce: { required: () => true },
    claims: { email: ['email', 'email_verified'] },
    ttl: Object.fromEntries(['AccessToken', 'Grant', 'IdToken', 'Interaction', 'Session'].map((name) => [name, 600])),
    findAccount: (_context, sub) => ({ accountId: sub, claims: () => ({ sub, ...ACCOUNTS[sub] }) }),
    ...options,
  });
  server.handler = provider.callback();
  const settings = { oidcIssuer: server.origin, oidcClientId: 'handbill', oidcClientSecret: secret || undefined };
  const service = await testApp({ baseUrl: BASE_URL, ...settings });
  await service.send('POST', '/users', { name: 'Mira', email: 'mira.k@example.org' });
  return { ...service, server };
}

/** Follows the editor's link, answers the provider's pages as `login`, and gives the URL that leads back. */
async function atProvider(browser, login, from = '/whats-on/admin') {
  const { headers } = await (await browser.open(from)).follow(/^Sign in with/);
  const cookies = new Map();
  const prompts = ['login', 'consent'];
  let url = headers.location;
  while (!url.startsWith(BASE_URL)) {
    const body = url.includes('/interaction/') ? new URLSearchParams({ prompt: prompts.shift(), login }) : undefined;
    const cookie = [...cookies.values()].join('; ');
    const answer = await fetch(url, { method: body ? 'POST' : 'GET', body, headers: { cookie }, redirect: 'manual' });
    for (const line of answer.headers.getSetCookie()) cookies.set(line.split('=')[0], line.split(';')[0]);
    url = new URL(answer.headers.get('location'), url).href;
  }
  return url;
}

test.each([
  ['a client with a secret', {}],
  ['a client with none', { secret: '' }],
  ['a provider that puts the address into its ID token', { conformIdTokenClaims: false }],
])('someone whom an admin has added signs in, by %s', async (_name, options) => {
  const { app, send } = await started(options);
  const browser = browserOn(app);
  const page = await browser.open(await atProvider(browser, 'mira', '/whats-on/admin/events/new'));
  expect([page.url, page.body]).toEqual(['/whats-on/admin/events/new', expect.stringContaining('Your account: Mira')]);
  await send('PATCH', '/users/2', { email: 'another@example.org' });
  expect((await browser.request('/whats-on/admin')).statusCode).toBe(303);
});

test('nobody else gets in, and no user is made', async () => {
  const { app, send } = await started();
  for (const login of ['unverified', 'silent', 'lookalike', 'stranger']) {
    const browser = browserOn(app);
    const { status, text } = await browser.open(await atProvider(browser, login));
    expect([status, text], login).toEqual([403, expect.stringMatching(/has not verified|Nobody here has the address/)]);
    expect((await browser.request('/whats-on/admin')).statusCode).toBe(303);
  }
  expect((await send('GET', '/users')).json()).toHaveLength(2);
});

test('an answer counts once, and only in the browser that asked for it', async () => {
  const { app, logs } = await started();
  const [own, other] = [browserOn(app), browserOn(app)];
  const [url, othersUrl] = [await atProvider(own, 'mira'), await atProvider(other, 'stranger')];
  const code = /code=[^&]+/.exec(url)[0];
  const attempt = own.cookies.get('handbill_oidc');
  expect((await browserOn(app).open(url)).status).toBe(403);
  expect((await other.open(url)).status).toBe(403);
  // With its own state but this code, only PKCE stands in the way.
  expect((await other.open(othersUrl.replace(/code=[^&]+/, code))).status).toBe(403);
  expect((await own.open(url)).status).toBe(200);
  other.cookies.set('handbill_oidc', attempt);
  expect((await other.open(url)).status).toBe(403);
  expect(JSON.stringify(logs)).not.toContain(code.slice(5));
});

test('a provider that is down is named, and asked again the next time', async () => {
  const { app, server } = await started();
  const { handler } = server;
  server.handler = sends('', {}, 503);
  const browser = browserOn(app);
  const { status, text } = await browser.open('/whats-on/admin/oidc');
  expect([status, text]).toEqual([502, expect.stringContaining(`127.0.0.1:${server.port} does not answer`)]);
  server.handler = handler;
  expect((await browser.open(await atProvider(browser, 'mira'))).status).toBe(200);
});

test('half of the settings, or an issuer on plain http, stop the start', async () => {
  await expect(testApp({ oidcClientId: 'handbill' })).rejects.toThrow('needs both --oidc-issuer and --oidc-client-id');
  await expect(testApp({ oidcIssuer: 'http://id.example.org', oidcClientId: 'x' })).rejects.toThrow('must be an https');
  expect((await (await testApp()).get('/admin/oidc')).statusCode).toBe(404);
});
