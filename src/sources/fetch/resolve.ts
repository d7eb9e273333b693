import dns, { type LookupAddress } from 'node:dns';
import { readFile } from 'node:fs/promises';
import { isIP } from 'node:net';
import { codeOf } from './errors.js';

const HOSTS_FILE = process.platform === 'win32' ? `${process.env.SystemRoot}/System32/drivers/etc/hosts` : '/etc/hosts';
/** DNS answered without delay, but the system may know more: a search domain, mDNS or a VPN's names. */
const ASK_SYSTEM = ['ENOTFOUND', 'ENODATA', 'ECONNREFUSED', 'EREFUSED', 'EBADNAME'];

async function isLocalName(name: string): Promise<boolean> {
  if (!name.includes('.') || /(?:^|\.)(?:localhost|local)\.?$/.test(name)) return true;
  const hosts = await readFile(HOSTS_FILE, 'latin1').catch(() => '');
  return hosts.toLowerCase().replace(/#.*/g, '').split(/\s+/).includes(name);
}

/** Gives no addresses for a name that is left to the system. */
async function askDns(name: string, signal: AbortSignal): Promise<LookupAddress[]> {
  signal.throwIfAborted();
  const resolver = new dns.promises.Resolver({ timeout: 2500, tries: 2 });
  signal.addEventListener('abort', () => resolver.cancel(), { once: true });
  const answers = await Promise.allSettled([resolver.resolve4(name), resolver.resolve6(name)]);
  const addresses = answers.flatMap((answer) => (answer.status === 'fulfilled' ? answer.value : []));
  const errors = answers.flatMap((answer) => (answer.status === 'rejected' ? [answer.reason] : []));
  const trouble = errors.find((error) => !ASK_SYSTEM.includes(codeOf(error)));
  if (addresses.length === 0 && trouble !== undefined) throw trouble;
  return addresses.map((address) => ({ address, family: isIP(address) }));
}

/**
 * The addresses of a host. `dns.lookup` cannot be cancelled, and a process runs only two at a time, so two sources whose
 * name servers hang would hold up all others, and the database too. It is kept for names that DNS does not know.
 */
export async function resolveHost(host: string, signal: AbortSignal): Promise<LookupAddress[]> {
  if (isIP(host) !== 0) return [{ address: host, family: isIP(host) }];
  const addresses = (await isLocalName(host)) ? [] : await askDns(host, signal);
  return addresses.length > 0 ? addresses : dns.promises.lookup(host, { all: true });
}
