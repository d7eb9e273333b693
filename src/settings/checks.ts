import { statSync } from 'node:fs';
import { isIP } from 'node:net';
import { parseWebUrl } from '../lib/text/url.js';
import { shown, Wrong } from '../lib/validation/wrong.js';

export function checkFolder(path: string): string | Wrong {
  const isFolder = statSync(path, { throwIfNoEntry: false })?.isDirectory();
  return isFolder ? path : new Wrong(`must be a folder, and ${JSON.stringify(path)} is not one`);
}

export function checkBaseUrl(text: string): string | Wrong {
  const url = parseWebUrl(text.trimEnd());
  if (url !== undefined && url.search + url.hash + url.username + url.password === '') return text;
  return new Wrong('must be an http or https URL with no query or user, such as https://example.org/whats-on');
}

/** Over http, anyone on the way could say who has signed in. */
export function checkIssuer(text: string): string | Wrong {
  const url = parseWebUrl(text);
  const isLoopback = /^(?:localhost|127(?:\.\d+){3}|\[::1\])$/.test(url?.hostname ?? '');
  return url?.protocol === 'https:' || isLoopback
    ? text
    : new Wrong('must be an https URL, or an http one on loopback');
}

/** The message leaves the value out, as it is a secret. */
export function checkToken(token: string): string | Wrong {
  return /^[!-~]+$/.test(token.trim()) ? token.trim() : new Wrong('must be printable ASCII with no spaces');
}

function isProxy(text: string): boolean {
  const [, address = '', bits = '1'] = /^([^/]+)(?:\/(\d+))?$/.exec(text) ?? [];
  const longest = { 4: 32, 6: 128 }[isIP(address)] ?? 0;
  return ['loopback', 'linklocal', 'uniquelocal'].includes(text) || (Number(bits) >= 1 && Number(bits) <= longest);
}

export function checkProxies(list: string): string | Wrong {
  const wrong = list.split(',').find((each) => !isProxy(each.trim()));
  if (wrong === undefined) return list;
  return new Wrong(`must list addresses, CIDR ranges, loopback, linklocal or uniquelocal, not ${shown(wrong)}`);
}
