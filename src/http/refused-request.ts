import { isUtf8 } from 'node:buffer';
import type { ConnectionError } from 'fastify';
import iconv from 'iconv-lite';
import type { FormatWish } from '../lib/respond/index.js';
import { quote } from '../lib/text/quote.js';
import { pathOf } from './logging.js';

/** What can be made out of a request that Node's parser gave up on. */
export interface RefusedRequest {
  method: string;
  url: string;
  wish: FormatWish;
}

const END_OF_HEAD = '\r\n\r\n';
const NOT_IN_URLS = /[^!-~]/;

/** Node hands over only the last packet, which may hold earlier requests too, or lack the start of this one. */
export function readRefusedRequest({ rawPacket, bytesParsed }: ConnectionError): RefusedRequest | undefined {
  if (!Buffer.isBuffer(rawPacket)) return undefined;
  const earlier = rawPacket.subarray(0, bytesParsed).lastIndexOf(END_OF_HEAD);
  const rest = rawPacket.toString('latin1', earlier === -1 ? 0 : earlier + END_OF_HEAD.length);
  const [head = ''] = rest.split(END_OF_HEAD, 1);
  const [, method, target] = /^([A-Z-]{1,20}) (.+) HTTP\/\d\.\d(?:\r?\n|$)/.exec(head) ?? [];
  if (method === undefined || target === undefined) return undefined;

  // An include is passed on in the bytes of its page, and a page that is not UTF-8 is most often this.
  const bytes = Buffer.from(target, 'latin1');
  const url = iconv.decode(bytes, isUtf8(bytes) ? 'utf-8' : 'windows-1252');
  const wish = { format: /[?&]format=(\w+)/.exec(url)?.[1], accept: /^accept:(.*)/im.exec(head)?.[1]?.trim() };
  return { method, url, wish };
}

/** @example percentEncoded('/events?q=100% Bühne') // '/events?q=100%25%20B%C3%BChne' */
export function percentEncoded(url: string): string {
  return url.replace(/[^!-~]+|%(?![\da-f]{2})/gi, encodeURIComponent);
}

function placeOfFault(url: string): string {
  const path = pathOf({ url });
  if (NOT_IN_URLS.test(path)) return 'The path';
  const pairs = url.slice(path.length + 1).split('&');
  const name = /^([^=]+)=/.exec(pairs.find((pair) => NOT_IN_URLS.test(pair)) ?? '')?.[1];
  return name === undefined ? 'The query' : `The parameter ${quote(name)}`;
}

/** Names the first character that a URL cannot hold, and its place, but no value from the query. */
export function encodingFault(url: string): string | undefined {
  const [found] = NOT_IN_URLS.exec(url) ?? [];
  if (found === undefined) return undefined;
  const kind = found === ' ' ? 'a space' : found > '\x7f' ? 'a character outside ASCII' : 'a control character';
  return `${placeOfFault(url)} has ${kind}; percent-encode it as ${found === ' ' ? '%20' : 'UTF-8'}`;
}
