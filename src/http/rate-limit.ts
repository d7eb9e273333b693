import ipaddr from 'ipaddr.js';
import { LRUCache } from 'lru-cache';
import type { Instant } from '../lib/time/zone.js';

const MOST_KEYS = 20_000;

/** One household has a whole IPv6 network, and can take a new address for each request. */
export function networkOf(ip: string | undefined = ''): string {
  if (!ipaddr.isValid(ip)) return ip;
  const address = ipaddr.process(ip);
  return address instanceof ipaddr.IPv6 ? address.parts.slice(0, 4).join(':') : String(address);
}

/** Allows each key so many tries in a stretch of time, which begins with its first. It counts in this process only. */
export class RateLimit {
  readonly #windows = new LRUCache<string, { since: Instant; count: number }>({ max: MOST_KEYS });

  constructor(
    readonly most: number,
    readonly seconds: number,
    readonly now: () => Instant,
  ) {}

  /** Counts a try. If none is left, it gives the seconds until there is. */
  take(key: string): number | undefined {
    const [now, last] = [this.now(), this.#windows.get(key)];
    const window = last !== undefined && now < last.since + this.seconds ? last : { since: now, count: 0 };
    this.#windows.set(key, window);
    if (window.count >= this.most) return window.since + this.seconds - now;
    window.count++;
    return undefined;
  }

  /** A try is counted before its outcome is known, or many at once would all pass. This takes one back. */
  giveBack(key: string): void {
    const window = this.#windows.get(key);
    if (window !== undefined && --window.count <= 0) this.#windows.delete(key);
  }
}
