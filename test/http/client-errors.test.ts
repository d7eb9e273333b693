import { expect, test } from 'vitest';
import { testApp } from '../support/app.js';
import { rawClient } from '../support/service.js';

const head = (line: string, ...headers: string[]) => [`${line} HTTP/1.1`, 'Host: x', ...headers, '', ''].join('\r\n');

/** `exchange` sends bytes on a new connection, and gives the last answer with what was logged meanwhile. */
async function listening() {
  const { listen, logs } = await testApp({ logLevel: 'warn' });
  const url = await listen();
  return async function exchange(bytes: string | Buffer) {
    const { socket, closed } = await rawClient(url);
    socket.write(bytes);
    const received = Buffer.from(await closed, 'latin1').toString();
    const [top, body] = received.slice(received.lastIndexOf('HTTP/1.1 4')).split('\r\n\r\n');
    const [statusLine, ...lines] = top.split('\r\n');
    const headers = Object.fromEntries(lines.map((line) => line.split(/: (.*)/, 2)));
    return { status: Number(statusLine.split(' ')[1]), headers, body, logged: logs.splice(0) };
  };
}

test('a URL that is not percent-encoded is told its encoded form, and the log only the place', async () => {
  const exchange = await listening();
  const notAscii = 'has a character outside ASCII; percent-encode it as UTF-8';
  const space = 'has a space; percent-encode it as %20';
  for (const [url, charset, cause, mended] of [
    ['/widgets/a?key=k&tag=Bühne', 'utf8', `The parameter "tag" ${notAscii}`, '/widgets/a?key=k&tag=B%C3%BChne'],
    ['/widgets/a?tag=Bühne', 'latin1', `The parameter "tag" ${notAscii}`, '/widgets/a?tag=B%C3%BChne'],
    ['/widgets/a?heading=5% off%21', 'utf8', `The parameter "heading" ${space}`, '/widgets/a?heading=5%25%20off%21'],
    ['/widgets/a?heading=Q&A night', 'utf8', `The query ${space}`, '/widgets/a?heading=Q&A%20night'],
    ['/widgets/🎭?q=a', 'utf8', `The path ${notAscii}`, '/widgets/%F0%9F%8E%AD?q=a'],
    [
      '/widgets/a?\x1bü=1',
      'utf8',
      'The parameter "\\u001bü" has a control character; percent-encode it as UTF-8',
      '/widgets/a?%1B%C3%BC=1',
    ],
  ] as const) {
    const { status, headers, body, logged } = await exchange(Buffer.from(head(`GET ${url}`), charset));
    expect([status, body, headers['content-length'], headers['cache-control']]).toEqual([400, '', '0', 'no-store']);
    expect(headers['handbill-error']).toBe(`${cause.replace('ü', '\\u00fc')}: ${mended}`);
    expect(logged).toMatchObject([{ level: 40, method: 'GET', path: mended.split('?')[0], status: 400, msg: cause }]);
    expect(JSON.stringify(logged)).not.toContain('?');
  }
});

test('a refusal has the format that was asked for', async () => {
  const exchange = await listening();
  for (const [request, type] of [
    [head('GET /events?q=a b'), 'application/problem+json'],
    [head('GET /events.xml?q=a b'), 'application/problem+xml'],
    [head('GET /events?q=a b', 'accept: text/xml'), 'application/problem+xml'],
    [head('GET /events?q=a b&format=html'), 'text/html'],
    [head('POST /events/import?map=a b', 'Accept: text/html'), 'application/problem+json'],
    [head('GET /health') + head('GET /widgets/a?q=a b'), 'text/html'],
  ]) {
    const { headers, body } = await exchange(request);
    expect([headers['content-type'], headers['content-length']]).toEqual([`${type}; charset=utf-8`, `${body.length}`]);
    expect(headers['handbill-error'] ?? body).toContain('=a%20b');
  }
  expect(await exchange(head('HEAD /events?q=a b'))).toMatchObject({ status: 400, body: '' });
});

test('headers that are too large or malformed get a problem document and one log line', async () => {
  const exchange = await listening();
  for (const [request, status, cause] of [
    [head('GET /events', `Cookie: ${'secret'.repeat(3000)}`), 431, 'over the limit of 16384 bytes'],
    [head('GET /events?key=secret', 'No colon secret'), 400, 'not valid HTTP (Parse Error: Invalid header token)'],
    ['GET /events?key=secretü', 400, 'percent-encode the URL'],
    ['\x16\x03\x01secret', 400, 'not valid HTTP'],
  ] as const) {
    const { body, logged, ...answer } = await exchange(request);
    expect([answer.status, JSON.parse(body)]).toMatchObject([
      status,
      { status, detail: expect.stringContaining(cause) },
    ]);
    expect(logged).toMatchObject([{ level: 40, status, msg: JSON.parse(body).detail }]);
    expect(JSON.stringify(logged)).not.toContain('secret');
  }
});
