import { type Matcher, type Params, pathOf } from './matcher.js';
import type { Route } from './route.js';

export interface Recognition {
  /** The route that takes the request; when `allowed` is set, the first that has the path. */
  readonly route: Route;
  readonly params: Params;
  /** Set when the path is known and the method is not: the methods for an `Allow` header. */
  readonly allowed?: readonly string[];
}

/**
 * The first route with the request's path and method. HEAD is taken as GET. A literal route hides its path from
 * later routes with parameters, so that `PUT /events/upcoming` is not an update of the event "upcoming".
 * @example recognize(matchers, 'GET', '/events/1.xml')?.params // { id: '1', format: 'xml' }
 */
export function recognize(matchers: readonly Matcher[], method: string, url: string): Recognition | undefined {
  const path = pathOf(url);
  if (path === undefined) return undefined;
  const wanted = method === 'HEAD' ? 'GET' : method;
  let first: Recognition | undefined;
  let owned = false;
  const methods: string[] = [];
  for (const matcher of matchers) {
    if (owned && !matcher.isLiteral && !matcher.hasGlob) continue;
    const params = matcher.match(path);
    if (params === undefined) continue;
    const { route } = matcher;
    if (route.methods.some((each) => each === wanted)) return { route, params };
    first ??= { route, params };
    owned ||= matcher.isLiteral;
    methods.push(...route.methods);
  }
  if (first === undefined) return undefined;
  const allowed = new Set(methods.flatMap((each) => (each === 'GET' ? ['GET', 'HEAD'] : each)));
  return { ...first, allowed: [...allowed, 'OPTIONS'] };
}
