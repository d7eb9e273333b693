import type { LookupAddress } from 'node:dns';
import type { LookupFunction } from 'node:net';
import { buildConnector, Client } from 'undici';
import { mayConnect } from '../../lib/validation/addresses.js';
import { codeOf, SourceFailed } from './errors.js';
import { resolveHost } from './resolve.js';

export interface Answer {
  status: number;
  header(name: string): string | undefined;
  /** Those of `Content-Encoding`, in the order in which they were applied. */
  codings: string[];
  /** As it was sent. It throws if it is cut off. */
  body: AsyncIterable<Buffer>;
}

export interface Connecting {
  allowList: string | undefined;
  /** Closes the connection. It must be aborted in the end, also if all went well. */
  signal: AbortSignal;
}

/** Node gives up an address for the next after 250 ms, which is too soon for a host on another continent. */
const ATTEMPT_MS = 2000;

async function allowedAddresses(url: URL, { allowList, signal }: Connecting): Promise<LookupAddress[]> {
  const host = url.hostname.replace(/^\[(.*)\]$/, '$1');
  const found = await resolveHost(host, signal).catch((error) => {
    const isUnknown = ['ENOTFOUND', 'ENODATA'].includes(codeOf(error));
    const cause = isUnknown
      ? "is not known: check the URL's spelling"
      : "could not be looked up: check this machine's DNS";
    throw new SourceFailed(`the source's host name ${cause}`);
  });
  const allowed = found.filter(({ address }) => mayConnect(host, address, allowList));
  if (allowed.length > 0) return allowed;
  throw new SourceFailed(
    `the source leads to ${found[0]?.address}, which is not a public address: if you trust it, list it in --allow-source`,
  );
}

/**
 * One GET, on a connection of its own. The socket is given the addresses that were checked, and looks up nothing
 * itself, so a name cannot lead elsewhere in between. An IP literal, which skips `lookup`, has had the same check.
 */
export async function request(url: URL, headers: Record<string, string>, connecting: Connecting): Promise<Answer> {
  const addresses = await allowedAddresses(url, connecting);
  const { signal } = connecting;
  signal.throwIfAborted();
  const lookup: LookupFunction = (_host, _options, give) => setImmediate(give, null, addresses);
  const options = { lookup, signal, timeout: 0, autoSelectFamily: true, autoSelectFamilyAttemptTimeout: ATTEMPT_MS };
  const connect = buildConnector(options);
  let socketError: Error | undefined;
  const client = new Client(url.origin, {
    headersTimeout: 0,
    bodyTimeout: 0,
    maxHeaderSize: 64 * 1024,
    connect: (target, done) =>
      connect(target, (...result) => {
        result[1]?.once('error', (error) => (socketError = error));
        done(...result);
      }),
  });
  signal.addEventListener('abort', () => void client.destroy(), { once: true });

  const answer = await client.request({ method: 'GET', path: url.pathname + url.search, headers });
  // Closing the connection fails a body that nobody reads.
  answer.body.on('error', () => {});
  const header = (name: string) => [answer.headers[name]].flat()[0];
  async function* body(): AsyncGenerator<Buffer> {
    yield* answer.body;
    // Where only the end of the connection ends the body, undici takes a reset for that too.
    const hasLength = (header('content-length') ?? header('transfer-encoding')) !== undefined;
    if (!hasLength && codeOf(socketError) === 'ECONNRESET') throw socketError;
  }
  const codings =
    String(answer.headers['content-encoding'] ?? '')
      .toLowerCase()
      .match(/[^\s,]+/g) ?? [];
  return { status: answer.statusCode, header, codings, body: body() };
}
