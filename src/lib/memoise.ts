import { LRUCache } from 'lru-cache';

/**
 * Remembers the latest `most` results. The bound matters, as the arguments can come from a query.
 * @example const localeOf = memoise(100, (tag) => new Intl.Locale(tag));
 */
export function memoise<Args extends string[], Result extends NonNullable<unknown>>(
  most: number,
  compute: (...args: Args) => Result,
): (...args: Args) => Result {
  const results = new LRUCache<string, Result>({ max: most });
  return (...args) => {
    const key = args.join('\0');
    let result = results.get(key);
    if (result === undefined) {
      result = compute(...args);
      results.set(key, result);
    }
    return result;
  };
}
