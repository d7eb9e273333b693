/** A parsed query string. A parameter that was given several times has a list. */
export type Query = Readonly<Record<string, string | string[] | undefined>>;

/** The value of a parameter that takes only one. */
export function lastOf(query: Query, name: string): string | undefined {
  const value = Object.hasOwn(query, name) ? query[name] : undefined;
  return typeof value === 'string' ? value : value?.at(-1);
}

/**
 * The query string of the parameters among `names`, in that order. As a cache key this leaves out what makes no
 * difference to the answer, such as a tracking code.
 * @example searchOf({ fbclid: 'x', tag: ['a', 'b'] }, ['limit', 'tag']) // 'tag=a&tag=b'
 */
export function searchOf(query: Query, names: readonly string[]): string {
  // A stylesheet declares dozens of names and a query has few, so this is cheaper than asking the query for each.
  const present = Object.keys(query);
  if (present.length === 0) return '';
  let search = '';
  for (const name of names) {
    const given = present.includes(name) ? query[name] : undefined;
    if (given === undefined) continue;
    for (const value of typeof given === 'string' ? [given] : given) {
      search += `${search === '' ? '' : '&'}${encodeURIComponent(name)}=${encodeURIComponent(value)}`;
    }
  }
  return search;
}

/** The same parameters, as the `params` option of a route helper takes them. */
export function searchParamsOf(query: Query, names: readonly string[]): URLSearchParams {
  return new URLSearchParams(searchOf(query, names));
}
