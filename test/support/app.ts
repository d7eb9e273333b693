import { onTestFinished } from 'vitest';
import { buildApp } from '../../src/index.js';
import { NOW } from './clock.js';
import { freshDatabase } from './database.js';

export const TOKEN = 'a-token-for-the-test-admin';
export const AUTH = { authorization: `Bearer ${TOKEN}` };

/**
 * The service on a database of its own, closed when the test ends. `options` are those of `buildApp`, and `now`,
 * a timestamp at which its clock stands until `setNow` moves it.
 */
export async function testApp({ now = NOW, build = buildApp, ...options } = {}) {
  let time = Date.parse(now);
  const logs = [];
  const database = options.database ?? (await freshDatabase());
  const app = build({
    env: {},
    adminToken: TOKEN,
    logStream: { write: (line) => logs.push(JSON.parse(line)) },
    clock: () => time,
    ...options,
    database,
  });
  onTestFinished(() => app.close());
  await app.ready();

  /** A request with the admin's token. An object is sent as JSON. */
  const send = (method, url, payload, headers) =>
    app.inject({ method, url, payload, headers: { ...AUTH, ...headers } });
  const get = (url, headers) => app.inject({ url, headers });
  return {
    app,
    database,
    logs,
    send,
    get,
    now: () => time,
    setNow(timestamp) {
      time = Date.parse(timestamp);
    },
    /** Stores an event, and gives it as the API does. */
    async create(event) {
      const response = await send('POST', '/events', event);
      if (response.statusCode !== 201) throw new Error(`${response.statusCode} ${response.body}`);
      return response.json();
    },
    titles: async (url) => (await get(url)).json().map(({ title }) => title),
    /** Listens on a free loopback port, and gives the URL. */
    listen: () => app.listen({ host: '127.0.0.1', port: 0 }),
  };
}

/** The URL of one relation in a `Link` header. */
export function linkOf(response, relation) {
  return new RegExp(`<([^>]*)>; rel="${relation}"`).exec(response.headers.link ?? '')?.[1];
}
