import { generateKeyPairSync, sign } from 'node:crypto';
import dns from 'node:dns';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { createServer as createTlsServer } from 'node:tls';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { fetchSource } from '../../../src/sources/fetch/fetch-source.js';
import { onEnd } from '../../support/lifetime.js';
import { sends, startSource } from '../../support/source-server.js';

const OPTIONS = { allowList: '127.0.0.1', maxBytes: 1000, timeoutMs: 5000, maxRedirects: 2, now: 0 };

const fetched = (url, options = {}) => fetchSource(url, { ...OPTIONS, ...options });

afterEach(() => vi.restoreAllMocks());

describe('a name', () => {
  const failing = (code) => () => Promise.reject(Object.assign(new Error(`${code} cal.test`), { code }));

  /** No question leaves the process. */
  function fakeDns(resolve4, system = failing('ENOTFOUND')) {
    const { prototype } = dns.promises.Resolver;
    vi.spyOn(prototype, 'resolve6').mockImplementation(failing('ENODATA'));
    return {
      asked: vi.spyOn(prototype, 'resolve4').mockImplementation(resolve4),
      cancelled: vi.spyOn(prototype, 'cancel'),
      system: vi.spyOn(dns.promises, 'lookup').mockImplementation(system),
      bySocket: vi.spyOn(dns, 'lookup').mockImplementation((_name, _options, done) => done(new Error('asked again'))),
    };
  }

  test('is looked up once, and only its allowed addresses are tried', async () => {
    const source = await startSource(sends('file'));
    const { asked, system, bySocket } = fakeDns(async () => ['127.0.0.1', '127.0.0.2']);
    const url = `http://cal.test:${source.port}/`;
    await expect(fetched(url, { allowList: '127.0.0.2', timeoutMs: 300 })).rejects.toThrow(/^the source/);
    expect(source.requests).toEqual([]);

    expect(String((await fetched(url)).bytes)).toBe('file');
    expect(source.requests[0].headers.host).toBe(`cal.test:${source.port}`);
    expect([asked, system, bySocket].map((spy) => spy.mock.calls.length)).toEqual([2, 0, 0]);
  });

  test('that DNS does not know is left to the system', async () => {
    const source = await startSource(sends('file'));
    fakeDns(failing('ENOTFOUND'), async () => [{ address: '127.0.0.1', family: 4 }]);
    expect(String((await fetched(`http://cal.test:${source.port}/`)).bytes)).toBe('file');
  });

  test.each([
    ['ENOTFOUND', /^the source's host name is not known/, 1],
    ['ETIMEOUT', /^the source's host name could not be looked up/, 0],
  ])('that fails with %s is not quoted', async (code, message, threads) => {
    const { system } = fakeDns(failing(code));
    await expect(fetched('http://cal.test/')).rejects.toThrow(message);
    expect(system).toHaveBeenCalledTimes(threads);
  });

  test('whose name server hangs is given up at the deadline, and takes no thread', async () => {
    const { cancelled, system } = fakeDns(() => new Promise(() => {}));
    await expect(fetched('http://cal.test/', { timeoutMs: 200 })).rejects.toThrow(/--fetch-timeout/);
    expect([cancelled, system].map((spy) => spy.mock.calls.length)).toEqual([1, 0]);
  });
});

describe('TLS', () => {
  /** The least that X.509 allows, since Node cannot make a certificate. */
  function selfSigned() {
    const der = (tag, ...parts) => {
      const body = Buffer.concat(parts.map((part) => Buffer.from(part)));
      return Buffer.from([tag, ...(body.length < 128 ? [] : [0x81]), body.length, ...body]);
    };
    const { publicKey, privateKey } = generateKeyPairSync('ed25519');
    const ed25519 = der(0x30, der(6, [43, 101, 112]));
    const name = der(0x30, der(0x31, der(0x30, der(6, [85, 4, 3]), der(12, 'test'))));
    const validity = der(0x30, der(23, '200101000000Z'), der(23, '491231000000Z'));
    const signed = der(
      0x30,
      der(2, [1]),
      ed25519,
      name,
      validity,
      name,
      publicKey.export({ type: 'spki', format: 'der' }),
    );
    const cert = der(0x30, signed, ed25519, der(3, [0], sign(null, signed, privateKey))).toString('base64');
    return {
      key: privateKey.export({ type: 'pkcs8', format: 'pem' }),
      cert: `-----BEGIN CERTIFICATE-----\n${cert}\n-----END CERTIFICATE-----\n`,
    };
  }

  async function listen(server) {
    const sockets = [];
    server.on('connection', (socket) => sockets.push(socket.on('error', () => {})));
    await once(server.listen(0, '127.0.0.1'), 'listening');
    onEnd(() => void server.close());
    return { sockets, url: `webcal://127.0.0.1:${server.address().port}/feed` };
  }

  test('with a bad certificate fails, and webcal does not fall back', async () => {
    const { sockets, url } = await listen(createTlsServer(selfSigned()));
    await expect(fetched(url)).rejects.toThrow(/certificate that is not trusted/);
    expect(sockets).toHaveLength(1);
  });

  test('whose handshake hangs is closed at the deadline', async () => {
    const { sockets, url } = await listen(createServer((socket) => socket.resume()));
    await expect(fetched(url, { timeoutMs: 200 })).rejects.toThrow(/--fetch-timeout/);
    await expect.poll(() => sockets.map((socket) => socket.destroyed), { interval: 5 }).toEqual([true]);
  });
});
