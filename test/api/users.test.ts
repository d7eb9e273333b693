import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { TOKEN, testApp } from '../support/app.js';
import { tempFolder } from '../support/folder.js';

const as = (token) => ({ authorization: `Bearer ${token}` });

async function withEditor(options) {
  const service = await testApp({ now: '2027-01-10T00:00:00Z', ...options });
  const editor = (await service.send('POST', '/users', { name: 'Door' })).json();
  const write = async (token, headers) =>
    (await service.send('POST', '/events', { title: 'a' }, { ...as(token), ...headers })).statusCode;
  return { ...service, editor, write };
}

describe('a token', () => {
  test.each([undefined, 'Bearer wrong', `Basic ${TOKEN}`, 'Bearer'])(
    'of %s cannot write, but can read',
    async (given) => {
      const { app, get, titles } = await testApp();
      const headers = given && { authorization: given };
      const response = await app.inject({ method: 'POST', url: '/events', payload: { title: 'a' }, headers });
      expect([response.statusCode, response.headers['www-authenticate']]).toEqual([
        401,
        expect.stringMatching(/^Bearer/),
      ]);
      expect(await titles('/events')).toEqual([]);
      expect((await get('/events', headers)).statusCode).toBe(200);
    },
  );

  test('of an editor writes events, and cannot manage users', async () => {
    const { editor, write, get, send } = await withEditor();
    expect(await write(editor.token)).toBe(201);
    for (const url of ['/users', '/users/1', '/metrics'])
      expect((await get(url, as(editor.token))).statusCode).toBe(403);
    expect((await send('POST', '/users/2/tokens', undefined, as(editor.token))).statusCode).toBe(403);
  });

  test('stops working when it is revoked, or its user is removed', async () => {
    const { editor, write, send } = await withEditor();
    const issued = await send('POST', `/users/${editor.id}/tokens`);
    const { token } = issued.json();
    expect(await write(token)).toBe(201);
    expect((await send('DELETE', issued.headers.location)).statusCode).toBe(204);
    expect([await write(token), await write(editor.token)]).toEqual([401, 201]);
    await send('DELETE', `/users/${editor.id}`);
    expect(await write(editor.token)).toBe(401);
  });

  test('is stored only as a hash, and shown only once', async () => {
    const database = join(tempFolder(), 'events.db');
    const { editor, send, app } = await withEditor({ database });
    for (const url of ['/users', '/users/2.xml']) expect((await send('GET', url)).body).not.toContain(editor.token);
    await app.close();
    const stored = readFileSync(database, 'latin1');
    expect([stored.includes('Door'), stored.includes(editor.token), stored.includes(TOKEN)]).toEqual([
      true,
      false,
      false,
    ]);
  });

  test('for the admin is made up on the first start only, and a configured one replaces it', async () => {
    const tokens = [];
    const first = await testApp({ adminToken: undefined, onAdminToken: (token) => tokens.push(token) });
    const { database } = first;
    await testApp({ database, adminToken: undefined, onAdminToken: (token) => tokens.push(token) });
    expect(tokens).toHaveLength(1);
    expect((await first.get('/users', as(tokens[0]))).json()).toMatchObject([{ name: 'admin', role: 'admin' }]);
    await testApp({ database });
    expect((await first.get('/users', as(tokens[0]))).statusCode).toBe(401);
    expect((await first.get('/users', as(TOKEN))).json()).toHaveLength(1);
  });
});

describe('failed sign-ins', () => {
  test('are limited to 30 a minute, while reads and valid tokens go on', async () => {
    const { write, get, send, setNow } = await withEditor();
    for (let count = 0; count < 30; count++) expect(await write('wrong')).toBe(401);
    const refused = await send('POST', '/events', {}, as('wrong'));
    expect([refused.statusCode, refused.headers['retry-after']]).toEqual([429, '60']);
    expect(refused.json().detail).toContain('30 a minute');
    expect([await write(TOKEN), (await get('/events', as('wrong'))).statusCode]).toEqual([201, 200]);
    setNow('2027-01-10T00:01:00Z');
    expect(await write('wrong')).toBe(401);
  });

  test.each([
    [undefined, 429],
    ['loopback', 401],
  ])('count by X-Forwarded-For only from a trusted proxy (%s)', async (trustProxy, status) => {
    const { write } = await withEditor({ trustProxy, maxFailedSignIns: 1 });
    await write('wrong', { 'x-forwarded-for': '192.0.2.1' });
    expect(await write('wrong', { 'x-forwarded-for': '192.0.2.2' })).toBe(status);
  });
});

describe('users', () => {
  test('have unique names, and the last admin stays', async () => {
    const { send } = await withEditor();
    expect((await send('POST', '/users', { user: { name: 'DOOR' } })).json().errors).toHaveProperty('name');
    expect((await send('DELETE', '/users/1')).statusCode).toBe(409);
    expect((await send('PATCH', '/users/1', { role: 'editor' })).statusCode).toBe(409);
    expect((await send('PATCH', '/users/2', { role: 'admin' })).json()).toMatchObject({ name: 'Door', role: 'admin' });
    expect((await send('DELETE', '/users/1')).statusCode).toBe(204);
  });

  test('are recent only if they made a request in that time', async () => {
    const { editor, get, send, setNow } = await withEditor();
    const recent = async (hours) => (await send('GET', `/users/find_recent/${hours}`)).json().map(({ name }) => name);
    expect(await recent(24)).toEqual(['admin']);
    await get('/events', as(editor.token));
    expect(await recent(24)).toEqual(['admin', 'Door']);
    setNow('2027-01-11T00:00:01Z');
    expect([await recent(24), await recent(25)]).toEqual([['admin'], ['admin', 'Door']]);
  });

  test('who are recent are listed for any token, in XML too, and with no token in the list', async () => {
    const { editor, get } = await withEditor();
    const { body } = await get('/users/find_recent/24.xml', as(editor.token));
    expect(body).toMatch(/<users type="array">.*<last-active-at type="datetime">.*<name>Door</s);
    expect(body).not.toMatch(/token|hash/);
    expect((await get('/users/find_recent/24')).statusCode).toBe(401);
    expect((await get('/users/find_recent/soon', as(TOKEN))).json().errors).toHaveProperty('hours');
  });
});
