import { parseUrl } from '../text/url.js';
import { RoutingError } from './route.js';

export interface Base {
  /** `https://example.org:8443`, or empty while no host is known. */
  readonly origin: string;
  /** Empty, or a path with no trailing slash. */
  readonly path: string;
}

/** @example parseBase('https://example.org/whats-on/') // { origin: 'https://example.org', path: '/whats-on' } */
export function parseBase(baseUrl: string): Base {
  if (/^(\/(?!\/)[^?#]*)?$/.test(baseUrl)) return { origin: '', path: basePath(new URL(`http://base${baseUrl}`)) };
  const url = parseUrl(baseUrl);
  if (url === undefined || !/^https?:$/.test(url.protocol) || url.search + url.hash + url.username !== '') {
    throw new RoutingError(`The base URL "${baseUrl}" must be an http or https URL, or a path, with no query or user`);
  }
  return { origin: url.origin, path: basePath(url) };
}

function basePath(url: URL): string {
  return url.pathname.replace(/\/+$/, '');
}

const ORIGIN = /^(?:([a-z][a-z\d+.-]*):\/\/)?([^\s/\\?#@:[\]]+|\[[\da-f:.]+\])(?::(\d+))?\/?$/i;

/**
 * The start of a URL: the base's origin, with the parts that a helper's options replace.
 * @example originOf(base, 'example.com', 'https', '443') // 'https://example.com'
 */
export function originOf(base: Base, host?: string, protocol?: string, port?: string): string {
  if (host === undefined && base.origin === '') {
    throw new RoutingError('Missing host to link to: set baseUrl on the routes, or pass the option "host"');
  }
  if (host === undefined && protocol === undefined && port === undefined) return base.origin;
  const [, ownScheme, name, ownPort] = ORIGIN.exec(host ?? base.origin) ?? [];
  if (name === undefined) throw new RoutingError(`The option "host" is not a host: "${host}"`);
  const scheme = protocol?.replace(/:?(\/\/)?$/, '') ?? ownScheme ?? ORIGIN.exec(base.origin)?.[1] ?? 'http';
  const number = port ?? ownPort ?? '';
  if (!/^[a-z\d+.-]*$/i.test(scheme)) throw new RoutingError(`The option "protocol" is not a protocol: "${protocol}"`);
  if (!/^\d*$/.test(number)) throw new RoutingError(`The option "port" is not a number: "${port}"`);
  const implied = number === '' || ['http:80', 'https:443'].includes(`${scheme}:${number}`);
  return `${scheme === '' ? '' : `${scheme}:`}//${name}${implied ? '' : `:${number}`}`;
}
