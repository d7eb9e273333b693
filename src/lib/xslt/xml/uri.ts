import { pathToFileURL } from 'node:url';
import { XML_NAMESPACE } from './names.js';
import { attributeValue } from './navigate.js';
import type { XmlNode } from './nodes.js';

const PARTS = /^([a-z][a-z\d+.-]*:)?(\/\/[^/?#]*)?([^?#]*)(\?[^#]*)?(#.*)?$/is;
const XML_BASE = `{${XML_NAMESPACE}}base`;

export function isUrl(location: string): boolean {
  return /^[a-z][a-z\d+.-]+:\/\//i.test(location);
}

export function isAbsoluteUri(uri: string): boolean {
  return /^[a-z][a-z\d+.-]*:/i.test(uri);
}

/** False only for what no escaping could mend: a broken `%`, a second `#`, or a colon that ends no scheme. */
export function isUriReference(uri: string): boolean {
  return !/%(?![\da-f]{2})|#[^#]*#/i.test(uri) && (isAbsoluteUri(uri) || !/^[^/?#:]*:/.test(uri));
}

/** For the `file` of a document, which is a path unless a caller gave some other URL. */
export function uriOf(file: string | undefined): string | undefined {
  return file === undefined || isUrl(file) ? file : pathToFileURL(file).href;
}

function withoutDots(path: string): string {
  const kept: string[] = [];
  const floor = path.startsWith('/') ? 1 : 0;
  const segments = path.split('/');
  for (const segment of segments) {
    if (segment === '..' && kept.length > floor) kept.pop();
    if (segment !== '.' && segment !== '..') kept.push(segment);
  }
  if (segments.at(-1) === '.' || segments.at(-1) === '..') kept.push('');
  return kept.join('/');
}

/** By section 5.2 of RFC 3986. `URL` would also escape characters, fold the host's case and add a slash. */
export function resolveUri(reference: string, base: string | undefined): string {
  if (base === undefined || isAbsoluteUri(reference)) return reference;
  const [, , authority, path = '', query, fragment = ''] = PARTS.exec(reference) ?? [];
  const [, scheme = '', baseAuthority = '', basePath = '', baseQuery = ''] = PARTS.exec(base) ?? [];
  if (authority === undefined && path === '')
    return scheme + baseAuthority + basePath + (query ?? baseQuery) + fragment;
  const folder = baseAuthority !== '' && basePath === '' ? '/' : basePath.slice(0, basePath.lastIndexOf('/') + 1);
  const whole = authority !== undefined || path.startsWith('/') ? path : folder + path;
  return scheme + (authority ?? baseAuthority) + withoutDots(whole) + (query ?? '') + fragment;
}

/** The `xml:base` attributes that bear on a node, outermost first. */
export function basesOf(node: XmlNode): string[] {
  const bases: string[] = [];
  for (let up: XmlNode | null = node; up !== null; up = up.parent) {
    const base = attributeValue(up, XML_BASE);
    if (base !== undefined) bases.push(base.trim());
  }
  return bases.reverse();
}
