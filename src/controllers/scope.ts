import type { RoutedRequest } from '../lib/fastify/index.js';
import type { Query } from '../lib/routing/query.js';
import { InvalidFields } from '../lib/validation/faults.js';
import { shown } from '../lib/validation/wrong.js';

function scopeIn(request: RoutedRequest): unknown {
  // Nothing else reads the body of a DELETE.
  if (request.method === 'DELETE' && Buffer.isBuffer(request.body) && request.body.includes('scope')) {
    throw new InvalidFields({ scope: ['belongs in the query, not in the body'] });
  }
  const query = request.query as Query;
  return query['scope[]'] === undefined ? query.scope : [query['scope[]']];
}

/** Whether a write is for the later occurrences too. Unlike a filter, an empty or misspelled scope is never passed over. */
export function isForFollowing(request: RoutedRequest): boolean {
  const scope = scopeIn(request) ?? 'this';
  if (scope === 'this' || scope === 'following') return scope === 'following';
  throw new InvalidFields({ scope: [`must be this or following, not ${shown(scope)}`] });
}

/** At an event's own URL, a write that was meant for some occurrences would change them all. */
export function refuseScope(request: RoutedRequest): void {
  if (scopeIn(request) === undefined) return;
  throw new InvalidFields({ scope: ['belongs on the URL of an occurrence, /events/:id/occurrences/:date'] });
}
