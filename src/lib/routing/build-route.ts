import { didYouMean } from '../text/nearest.js';
import type { RouteOptions, Target } from './map-types.js';
import { parsePattern } from './pattern.js';
import { type Method, type Route, type RouteMeta, RoutingError } from './route.js';

/** What the routes nested in a resource take from it. */
export interface Scope {
  readonly path: string;
  readonly namePrefix: string;
  readonly controller?: string;
  readonly constraints?: Route['constraints'];
  readonly meta?: RouteMeta;
}

export const METHODS: readonly Method[] = ['GET', 'POST', 'PUT', 'PATCH', 'DELETE'];
const OPTIONS = ['to', 'controller', 'action', 'as', 'via', 'defaults', 'constraints', 'format', 'meta'];

/** @example optionsOf('users#show') // { to: 'users#show' } */
export function optionsOf(target: Target): RouteOptions {
  return typeof target === 'string' ? { to: target } : target;
}

/** @example refuseUnknown(['onyl'], ['only'], 'option of resources("events")') // throws, and suggests "only" */
export function refuseUnknown(given: readonly string[], known: readonly string[], what: string): void {
  const unknown = given.find((name) => !known.includes(name));
  if (unknown !== undefined) throw new RoutingError(`"${unknown}" is no ${what}${didYouMean(unknown, known)}`);
}

/** @example buildRoute(scope, 'users/:id', { to: 'users#show' }).path // '/users/:id(.:format)' */
export function buildRoute(scope: Scope, path: string, options: RouteOptions): Route {
  if (typeof path !== 'string') throw new RoutingError(`A route needs a path, and got ${typeof path}`);
  refuseUnknown(Object.keys(options), OPTIONS, `option of the route "${path}"`);
  const [controller = scope.controller, action] = options.to?.split('#') ?? [options.controller, options.action];
  if (!controller || !action) {
    throw new RoutingError(`The route "${path}" needs a controller and an action, such as { to: 'users#show' }`);
  }
  if (options.as !== undefined && !/^[A-Za-z]\w*$/.test(options.as)) {
    throw new RoutingError(`"${options.as}" cannot name a route: use letters, digits and "_", and start with a letter`);
  }
  const verbs = [options.via ?? 'GET'].flat().map((verb) => verb.toUpperCase());
  refuseUnknown(verbs, METHODS, `method for the route "${path}"`);
  if (verbs.length === 0) throw new RoutingError(`The route "${path}" needs a method`);
  return {
    name: options.as === undefined ? undefined : scope.namePrefix + options.as,
    methods: METHODS.filter((method) => verbs.includes(method)),
    path: patternOf(scope.path, path, options.format ?? true),
    controller,
    action,
    defaults: Object.fromEntries(Object.entries(options.defaults ?? {}).map(([key, value]) => [key, String(value)])),
    constraints: { ...scope.constraints, ...options.constraints },
    meta: { ...scope.meta, ...options.meta },
  };
}

function patternOf(prefix: string, path: string, format: boolean): string {
  // As in Rails, the slash before an optional group belongs to it: `(:locale)/events` is `(/:locale)/events`.
  const own = `/${path}`.replace(/\/+(\(*)\/*/g, '$1/');
  const whole = (prefix + own).replace(/\/$/, '');
  if (whole === '') return '/';
  return format && !parsePattern(whole).params.includes('format') ? `${whole}(.:format)` : whole;
}
