import { didYouMean } from '../text/nearest.js';
import { buildRoute, METHODS, optionsOf, type Scope } from './build-route.js';
import type { Drawn, ResourceOptions, RouteMap, RouteOptions, Target } from './map-types.js';
import { nestedScope, resourceRoutes } from './resources.js';
import { type Route, RoutingError } from './route.js';

type Nest = (map: RouteMap) => unknown;

/** Promises and serializers ask any object for these, and must not draw a route by asking. */
const PROBES = new Set(['then', 'toJSON']);

/**
 * The `map` that a drawing function is given. Each route that is drawn on it goes to `add`.
 * @example routeMap((route) => table.push(route)).manageUser('some/nice_url', 'users#show')
 */
export function routeMap(add: (route: Route) => void, scope: Scope = { path: '', namePrefix: '' }): RouteMap {
  const draw = (routes: readonly Route[]): Drawn<string> => {
    routes.forEach(add);
    return { names: routes.flatMap((route) => route.name ?? []) };
  };
  const route = (path: string, target: Target, fixed?: RouteOptions): Drawn<string> =>
    draw([buildRoute(scope, path, { ...optionsOf(target), ...fixed })]);

  const methods = {
    ...Object.fromEntries(
      METHODS.map((via) => [via.toLowerCase(), (path: string, target: Target) => route(path, target, { via })]),
    ),
    match: (path: string, target: Target) => route(path, target),
    root: (target: Target) => route('/', target, { as: 'root' }),
    resources(name: string, second?: ResourceOptions | Nest, third?: Nest): Drawn<string> {
      const [options = {}, nest] = typeof second === 'function' ? [{}, second] : [second, third];
      nest?.(routeMap(add, nestedScope(scope, name, options)));
      return draw(resourceRoutes(scope, name, options));
    },
  };

  const methodMissing = (as: string) => (path: string, target?: Target) => {
    const { to, action } = optionsOf(target ?? {});
    if (target !== undefined && (to ?? action) !== undefined) return route(path, target, { as });
    throw new RoutingError(
      `map.${as}() draws a route named "${as}", and needs a path, a controller and an action` +
        didYouMean(as, Object.keys(methods)),
    );
  };

  return new Proxy(methods, {
    get: (known, name) =>
      typeof name === 'symbol' || name in known || PROBES.has(name) ? Reflect.get(known, name) : methodMissing(name),
  }) as unknown as RouteMap;
}
