import type { RouteSet } from '../../lib/routing/index.js';
import { type Pattern, parsePattern } from '../../lib/routing/pattern.js';

const patterns = new WeakMap<RouteSet, ReadonlyMap<string | undefined, Pattern>>();

function patternOf(routes: RouteSet, name: string): Pattern | undefined {
  if (!patterns.get(routes)?.has(name)) {
    patterns.set(routes, new Map(routes.table.map((route) => [route.name, parsePattern(route.path)])));
  }
  return patterns.get(routes)?.get(name);
}

/** @example pairsOf(['lang', 'de']) // [['lang', 'de']] */
export function pairsOf(texts: readonly string[]): [name: string, value: string][] {
  if (texts.length % 2 === 1) throw new RangeError(`"${texts.at(-1)}" needs a value after it`);
  const pairs: [string, string][] = [];
  for (let at = 0; at < texts.length; at += 2) pairs.push([texts[at] ?? '', texts[at + 1] ?? '']);
  return pairs;
}

/** A URL with some query parameters replaced. An empty value removes one. */
export function withParams(address: string, changes: readonly [name: string, value: string][]): string {
  const url = new URL(address);
  for (const [name, value] of changes) {
    if (value === '') url.searchParams.delete(name);
    else url.searchParams.set(name, value);
  }
  return url.href;
}

/**
 * A link by the name of its route. `args` holds the required parameters in order, then pairs of a name and a value.
 * Pairs with an empty value are left out. None can change the host.
 * @example routeUrl(routes, 'event', ['1', 'format', 'ics']) // 'https://example.org/events/1.ics'
 */
export function routeUrl(routes: RouteSet, name: string, args: readonly string[]): string {
  const pattern = patternOf(routes, name);
  // The table knows what else the name may be: a widget's own name, or a typo.
  if (pattern === undefined) return routes.url(name, ...args);
  const { required, params } = pattern;
  const pairs = pairsOf(args.slice(required.length)).filter(([, value]) => value !== '');
  const inPath = Object.fromEntries(pairs.filter(([key]) => params.includes(key)));
  const query = new URLSearchParams(pairs.filter(([key]) => !params.includes(key)));
  return routes.url(name, ...args.slice(0, required.length), { ...inPath, params: query });
}
