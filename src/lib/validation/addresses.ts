import { isIP } from 'node:net';
import ipaddr from 'ipaddr.js';
import { parseUrl } from '../text/url.js';
import { shown, Wrong } from './wrong.js';

type Address = ipaddr.IPv4 | ipaddr.IPv6;
type Range = [first: Address, bits: number];

const GLOBAL_UNICAST = ipaddr.parseCIDR('2000::/3');
/** Where a network that has only IPv6 finds the IPv4 hosts. */
const NAT64 = ipaddr.parseCIDR('64:ff9b::/96');
/** Azure serves each machine's own configuration at this address, which is in no private range. */
const AZURE_HOST = '168.63.129.16';

const isIn = (address: Address, range: Range): boolean => address.kind() === range[0].kind() && address.match(range);
const lastFourBytes = (address: Address): Address => ipaddr.fromByteArray(address.toByteArray().slice(-4));

/** Only the usual spellings count: ipaddr.js alone would take `10.1`, and read `::1.2.3.4` as IPv4-mapped. */
function parseAddress(text: string): Address | undefined {
  if (isIP(text) === 4) return ipaddr.parse(text);
  const inHex = isIP(text) === 6 ? parseUrl(`http://[${text.replace(/%.*/, '')}]`)?.hostname : undefined;
  return inHex === undefined ? undefined : ipaddr.parse(inHex.slice(1, -1));
}

function parseRange(text: string): Range | undefined {
  const [, first = '', bits] = /^([^/%]+)(?:\/(\d+))?$/.exec(text) ?? [];
  const address = parseAddress(first.replace(/^\[(.*)\]$/, '$1'));
  if (address === undefined) return undefined;
  const longest = address.toByteArray().length * 8;
  return Number(bits ?? 0) > longest ? undefined : [address, Number(bits ?? longest)];
}

/** A host's name as a URL has it: in lower case and Punycode. */
function parseName(text: string): string | undefined {
  if (!/^(?:[\p{L}\p{M}\p{N}_-]+\.)*[\p{L}\p{M}\p{N}_-]+\.?$/u.test(text)) return undefined;
  const name = parseUrl(`http://${text}`)?.hostname.replace(/\.$/, '');
  return name === undefined || isIP(name) !== 0 ? undefined : name;
}

function isPublic(address: Address): boolean {
  if (address.kind() === 'ipv4') return address.range() === 'unicast' && address.toString() !== AZURE_HOST;
  if (isIn(address, NAT64)) return isPublic(lastFourBytes(address));
  return isIn(address, GLOBAL_UNICAST) && address.range() === 'unicast';
}

const entriesOf = (list: string): string[] => list.split(',').map((entry) => entry.trim());

export function checkAllowList(text: string): string | Wrong {
  const wrong = entriesOf(text).find((entry) => (parseRange(entry) ?? parseName(entry)) === undefined);
  if (wrong === undefined) return text;
  return new Wrong(`must list host names, addresses or CIDR ranges, with no scheme or port, not ${shown(wrong)}`);
}

/**
 * Whether `host` may be reached at `address`: that is public, or the list has the name or a range with the address.
 * @example mayConnect('intranet.example', '10.1.2.3', '10.0.0.0/8') // true
 */
export function mayConnect(host: string, address: string, allowList: string | undefined): boolean {
  const written = parseAddress(address);
  if (written === undefined) return false;
  const reached = written.range() === 'ipv4Mapped' ? lastFourBytes(written) : written;
  if (isPublic(reached)) return true;
  const name = parseName(host);
  return entriesOf(allowList ?? '').some((entry) => {
    const range = parseRange(entry);
    if (range !== undefined) return isIn(reached, range) || isIn(written, range);
    return name !== undefined && parseName(entry) === name;
  });
}
