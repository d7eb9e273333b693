import { randomBytes } from 'node:crypto';
import { getEventListeners } from 'node:events';
import { inspect } from 'node:util';
import { brotliCompressSync, createGzip, deflateRawSync, deflateSync, gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { SourceFailed } from '../../../src/sources/fetch/errors.js';
import { fetchSource } from '../../../src/sources/fetch/fetch-source.js';
import { sends, startSource } from '../../support/source-server.js';

const FEED = 'BEGIN:VCALENDAR\r\nEND:VCALENDAR\r\n';
const NOW = Date.UTC(2027, 3, 1, 12) / 1000;
const OPTIONS = { allowList: '127.0.0.1', maxBytes: 2_000_000, timeoutMs: 5000, maxRedirects: 2, now: NOW };

const fetched = (url, options = {}) => fetchSource(url, { ...OPTIONS, ...options });
const textAt = async (url, options = {}) => String((await fetched(url, options)).bytes);
const redirectTo = (location) => sends('', { location }, 302);
const raw = (text) => (request) => request.socket.end(text);

async function failureAt(url, options = {}) {
  const error = await fetched(url, options).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(SourceFailed);
  expect(inspect(error, { showHidden: true })).not.toMatch(/s3cret|localhost/);
  return error;
}

/** Also checks that the URL stays secret, and that no connection stays open. */
async function failureOf(handler, options = {}) {
  const source = await startSource(handler);
  const error = await failureAt(`http://s3cret:s3cret@localhost:${source.port}/s3cret?key=s3cret`, options);
  await expect.poll(source.connections, { interval: 5 }).toBe(0);
  return error;
}

describe('a file', () => {
  test('comes with its charset and validators, which make the next fetch conditional', async () => {
    const validators = { etag: 'W/"1"', lastModified: 'Thu, 01 Apr 2027 10:00:00 GMT' };
    const headers = { etag: validators.etag, 'last-modified': validators.lastModified };
    const source = await startSource(sends(FEED, { ...headers, 'content-type': 'text/html; charset="koi8-r"' }));
    expect(await fetched(`${source.url}?a=1#top`)).toEqual({
      bytes: Buffer.from(FEED),
      charset: 'koi8-r',
      validators,
      hasNextPage: false,
    });
    expect(source.requests[0]).toMatchObject({
      url: '/feed?a=1',
      headers: { 'user-agent': expect.stringMatching(/^Handbill\/\d/) },
    });

    source.handler = sends('', {}, 304);
    expect(await fetched(source.url, { validators, userAgent: 'Other/1' })).toBe('unchanged');
    expect(source.requests[1].headers).toMatchObject({
      'if-none-match': 'W/"1"',
      'if-modified-since': validators.lastModified,
      'user-agent': 'Other/1',
    });
    await expect.poll(source.connections, { interval: 5 }).toBe(0);
  });

  test.each([
    ['gzip', gzipSync],
    ['deflate', deflateSync],
    ['deflate', deflateRawSync],
    ['br', brotliCompressSync],
    ['deflate, GZIP', (text) => gzipSync(deflateSync(text))],
    [['deflate', 'gzip'], (text) => gzipSync(deflateSync(text))],
    ['identity', gzipSync],
  ])('is unpacked from %s, unless it is cut off or too large', async (coding, pack) => {
    const headers = { 'content-encoding': coding };
    const source = await startSource(sends(pack(FEED), headers));
    expect(await textAt(source.url)).toBe(FEED);
    expect((await failureOf(sends(pack(FEED).subarray(0, -3), headers))).message).toMatch(/cut off/);
    expect((await failureOf(sends(pack('x'.repeat(9000)), headers), { maxBytes: 8999 })).message).toMatch(
      /--max-import-mb/,
    );
  });

  test('may be exactly as large as the limit', async () => {
    const source = await startSource(sends(FEED, { 'content-length': FEED.length, 'content-encoding': 'UTF-8' }));
    expect(await textAt(source.url, { maxBytes: FEED.length })).toBe(FEED);
    expect((await failureAt(source.url, { maxBytes: FEED.length - 1 })).message).toMatch(/--max-import-mb/);
  });

  test.each([70_000, 200_000, 1_500_000])('of %i bytes may end with its connection', async (size) => {
    const bytes = Buffer.concat([Buffer.from('x'), randomBytes(size)]);
    const head = Buffer.from('HTTP/1.0 200 OK\r\ncontent-encoding: gzip\r\n\r\n');
    const source = await startSource(raw(Buffer.concat([head, gzipSync(bytes, { level: 0 })])));
    expect((await fetched(source.url)).bytes.equals(bytes)).toBe(true);
  });

  test('that never ends is unpacked only as far as the limit', async () => {
    const endless = (_request, response) => {
      const gzip = createGzip();
      gzip.pipe(response.writeHead(200, { 'content-encoding': 'gzip' }));
      gzip.write(Buffer.alloc(3_000_000));
      gzip.flush();
    };
    expect((await failureOf(endless)).message).toMatch(/--max-import-mb/);
  });
});

describe('a fault', () => {
  const OK = 'HTTP/1.1 200 OK\r\n';
  const reset = (request) =>
    request.socket.write(`${OK}\r\nab`, () => setTimeout(() => request.socket.resetAndDestroy(), 20));
  test.each([
    ['a short body', raw(`${OK}content-length: 99\r\n\r\nab`), /cut off/],
    ['a short last body', raw(`${OK}connection: close\r\ncontent-length: 99\r\n\r\nab`), /cut off/],
    ['no last chunk', raw(`${OK}transfer-encoding: chunked\r\n\r\n2\r\nab\r\n`), /cut off/],
    [
      'no last chunk of a last body',
      raw(`${OK}connection: close\r\ntransfer-encoding: chunked\r\n\r\n2\r\nab\r\n`),
      /cut off/,
    ],
    ['a broken chunk', raw(`${OK}transfer-encoding: chunked\r\n\r\n2\r\nab\r\nzz\r\n`), /cut off/],
    ['a reset', reset, /cut off/],
    ['false gzip', sends(FEED, { 'content-encoding': 'gzip' }), /damaged/],
    ['false brotli', sends(FEED, { 'content-encoding': 'br' }), /damaged|cut off/],
    ['zstd', sends(FEED, { 'content-encoding': 'zstd' }), /not asked for/],
    ['no answer', raw(''), /closed the connection/],
    ['another protocol', raw('220 s3cret ready\r\n'), /valid HTTP/],
    ['204', sends('', {}, 204), /204 No Content: it sent no file/],
    ['206', sends(FEED, {}, 206), /only a part/],
    ['304 unasked', sends('', {}, 304), /304 .* not asked/],
    ['401', sends('', {}, 401), /user and a password/],
    ['404', raw('HTTP/1.1 404 No /s3cret\r\n\r\n'), /404 Not Found: .*copy its address again$/],
    ["a product's 404", sends('<html><head data-requesttoken="x">', {}, 404), /404 .*Nextcloud/],
    ...[403, 417, 500].map((status) => [status, sends('', {}, status), /user_agent/]),
    ['a loop', redirectTo('/s3cret'), /--max-redirects.*user_agent/],
    ['a redirect to a file', redirectTo('file:///s3cret'), /not to an http or https/],
    ['a redirect to nowhere', sends('', {}, 302), /not to an http or https/],
    [
      'a web page',
      sends('<!DOCTYPE html><p class="tribe-events">', { 'content-type': 'text/calendar' }),
      /web page.*\?ical=1/,
    ],
    ['a sign-in page', sends('<html><input type="password">'), /sign-in page.*user_agent/],
  ])('is named: %s', async (_name, handler, message) => {
    expect((await failureOf(handler)).message).toMatch(message);
  });

  const trickle = (_request, response) => {
    const timer = setInterval(() => response.write('x'), 10);
    response.on('close', () => clearInterval(timer));
  };
  test.each([
    ['hangs', () => {}],
    ['trickles', trickle],
    ['redirects slowly', (...both) => setTimeout(redirectTo('/next'), 40, ...both)],
  ])('of a source that %s ends at the deadline', async (_name, handler) => {
    expect((await failureOf(handler, { timeoutMs: 100, maxRedirects: 20 })).message).toMatch(/0\.1 s.*--fetch-timeout/);
  });

  test('is still named by its status if the error page never ends', async () => {
    const error = await failureOf((_request, response) => response.writeHead(404).write('<html>'));
    expect(error.message).toMatch(/404/);
  });

  test.each([
    ['120', 120],
    ['Thu, 01 Apr 2027 12:10:00 GMT', 600],
    ['Thursday, 01-Apr-27 12:10:00 GMT', 600],
    ['Thu Apr  1 12:10:00 2027', 600],
    ['Thu, 01 Apr 2027 11:00:00 GMT', 0],
    ['-5', undefined],
    ['soon', undefined],
  ])('with Retry-After: %s asks for %s seconds', async (text, seconds) => {
    expect((await failureOf(sends('', { 'retry-after': text }, 429))).retryAfter).toBe(seconds);
  });

  test('is not what an aborted signal gives', async () => {
    const [stopping, reason] = [new AbortController(), new Error('stopping')];
    const source = await startSource(() => stopping.abort(reason));
    await expect(fetched(source.url, { signal: stopping.signal })).rejects.toBe(reason);
    await expect(fetched(source.url, { signal: stopping.signal })).rejects.toBe(reason);
    expect(source.requests).toHaveLength(1);
    expect(getEventListeners(stopping.signal, 'abort')).toEqual([]);
    await expect.poll(source.connections, { interval: 5 }).toBe(0);
  });
});

describe('redirects', () => {
  test('are counted, and take credentials only to their own origin', async () => {
    const other = await startSource(sends(FEED));
    const source = await startSource((request, response) =>
      redirectTo(request.url === '/a' ? 'b' : other.url)(request, response),
    );
    const url = `http://ann%40x:p%3A%C3%A4%FF%@127.0.0.1:${source.port}/a`;
    expect(await textAt(url)).toBe(FEED);
    const basic = `Basic ${btoa('ann@x:p:\xc3\xa4\xff%')}`;
    expect([...source.requests, ...other.requests].map(({ headers }) => headers.authorization)).toEqual([
      basic,
      basic,
      undefined,
    ]);
    expect((await failureAt(url, { maxRedirects: 1 })).message).toMatch(/--max-redirects/);
  });

  test('to an error page point to user_agent', async () => {
    const page = await startSource(sends('<html><title>Error</title>'));
    expect((await failureOf(redirectTo(page.url))).message).toMatch(/redirects to a web page.*user_agent/);
  });
});

describe('an address that is not public', () => {
  test.each(['127.0.0.1', 'localhost', '127.1', '2130706433', '0x7f.0.0.01', '[::ffff:127.0.0.1]'])(
    'is refused as %s',
    async (host) => {
      const source = await startSource(sends(FEED));
      const error = await failureAt(`http://${host}:${source.port}/s3cret`, { allowList: undefined });
      expect(error.message).toMatch(/not a public address.*--allow-source/);
      expect(source.requests).toEqual([]);
    },
  );

  test('is refused after a redirect from a host that is allowed', async () => {
    const other = await startSource(sends(FEED));
    expect((await failureOf(redirectTo(other.url), { allowList: 'localhost' })).message).toMatch(
      /^after a redirect, .* 127\.0\.0\.1, which is not/,
    );
    expect(other.requests).toEqual([]);
  });
});

describe('webcal', () => {
  test('falls back to plain http where the host has no TLS', async () => {
    const source = await startSource(sends(FEED));
    expect(await textAt(`WebCal://127.0.0.1:${source.port}/feed`, { maxRedirects: 0 })).toBe(FEED);
  });

  test.each(['webcal://ann:s3cret@', 'webcals://', 'https://'])('does not fall back for %s', async (start) => {
    const source = await startSource(sends(FEED));
    expect((await failureAt(`${start}localhost:${source.port}/feed`)).message).toMatch(/does not speak TLS/);
    expect(source.requests).toEqual([]);
  });
});
