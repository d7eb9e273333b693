/** `URL` forgives line breaks and missing slashes, which would reach pages and feeds as typed. */
const WEB_URL = /^https?:\/\/[^\s/\\][^\t\n\r]*$/i;
/** What RFC 3986 does not allow in a path, a query or a fragment, and a `%` that begins no escape. */
const NOT_URI = /[^\w\-.~!$&'()*+,;=:@/?%]|%(?![\dA-Fa-f]{2})/gu;
const PLAIN_URI = /^https?:\/\/[a-z\d.-]+(?::\d+)?([/?][^#]*)?(?:#(.*))?$/i;

/**
 * The URL that some text is, or undefined. Node's own `canParse` must not be used for this: on Node 20 and 22, once it
 * has been called a few thousand times, it refuses a host with a Latin-1 letter in it.
 */
export function parseUrl(text: string, base?: string): URL | undefined {
  try {
    return new URL(text, base);
  } catch {
    return undefined;
  }
}

/**
 * An http or https URL that works as it was typed, or undefined.
 * @example parseWebUrl('https://www.bücherei-köln.de/')?.host // 'www.xn--bcherei-kln-zfb3e.de'
 */
export function parseWebUrl(text: string): URL | undefined {
  return WEB_URL.test(text) ? parseUrl(text) : undefined;
}

function escapePart(part: string): string {
  return part.replace(NOT_URI, (char) => Buffer.from(char).toString('hex').toUpperCase().replace(/../g, '%$&'));
}

/**
 * A web address as an RFC 3986 URI that leads where a browser would go. One that is a URI already stays as it is.
 * @example toUri('https://köln.example/Große Bühne') // 'https://xn--kln-sna.example/Gro%C3%9Fe%20B%C3%BChne'
 */
export function toUri(address: string): string {
  const plain = PLAIN_URI.exec(address);
  if (plain?.slice(1).every((part = '') => escapePart(part) === part)) return address;
  const url = parseUrl(address);
  if (url === undefined) return escapePart(address);
  const user = url.password === '' ? url.username : `${url.username}:${url.password}`;
  // Brackets belong to a URI only round an IPv6 address.
  const host = url.host.startsWith('[') ? url.host : escapePart(url.host);
  const [rest = '', ...fragment] = url.href.slice(url.href.indexOf('/', url.protocol.length + 2)).split('#');
  const hash = fragment.length === 0 ? '' : `#${escapePart(fragment.join('#'))}`;
  return `${url.protocol}//${user && `${escapePart(user)}@`}${host}${escapePart(rest)}${hash}`;
}
