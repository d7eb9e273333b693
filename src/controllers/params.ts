import type { RoutedRequest } from '../lib/fastify/index.js';
import { HttpError } from '../lib/respond/index.js';
import type { Query } from '../lib/routing/query.js';
import { quote } from '../lib/text/quote.js';

/** `tag[]=a` is read as `tag=a`: that is how the route helpers, and many clients, write a list. */
export function queryOf(request: RoutedRequest): Query {
  const query = request.query as Query;
  if (query['tag[]'] === undefined && query['status[]'] === undefined) return query;
  const listed = (name: string): string[] => [query[name] ?? [], query[`${name}[]`] ?? []].flat();
  const { 'tag[]': tags, 'status[]': statuses, ...others } = query;
  return { ...others, ...(tags && { tag: listed('tag') }), ...(statuses && { status: listed('status') }) };
}

/** The number in `1` or `1-lantern-night`. */
export function idIn(request: RoutedRequest, param = 'id'): number {
  const text = request.params[param] ?? '';
  const id = Number.parseInt(text, 10);
  if (!Number.isSafeInteger(id)) throw new HttpError(404, `Nothing has the id ${quote(text)}`);
  return id;
}
