import { expect, test } from 'vitest';
import { testApp } from '../support/app.js';
import { rawClient } from '../support/service.js';

test('a slow request is told the limit and logged, and an unused connection is not logged', async () => {
  const { listen, logs } = await testApp({ logLevel: 'warn', requestTimeout: 2 });
  const url = await listen();
  const [slow, unused] = await Promise.all([rawClient(url), rawClient(url)]);
  slow.socket.write('GET /events HTTP/1.1\r\n');
  const [answer] = await Promise.all([slow.closed, unused.closed]);
  const detail = 'The request did not arrive in time (--request-timeout)';
  expect(JSON.parse(answer.split('\r\n\r\n')[1])).toMatchObject({ status: 408, detail });
  expect(logs).toMatchObject([{ level: 40, status: 408, msg: detail }]);
});
