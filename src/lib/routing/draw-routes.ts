import { parseBase } from './base-url.js';
import { defineHelpers, type Helpers, withHelperMissing } from './helpers.js';
import type { NamesOf, RouteMap } from './map-types.js';
import { Matcher } from './matcher.js';
import { type Alias, NameTable } from './name-table.js';
import { parsePattern } from './pattern.js';
import { printRows, type RouteRow, rowOf } from './print.js';
import { type Recognition, recognize } from './recognize.js';
import { type Route, RoutingError } from './route.js';
import { routeMap } from './route-map.js';

/** A route table, without its helpers. */
export interface RouteSet {
  /** Where links start: a URL, or a path alone. It may be set at any time. */
  baseUrl: string;
  /** The routes, in the order in which they are tried. */
  readonly table: readonly Route[];
  /** The first route of each name, aliases included. */
  readonly named: ReadonlyMap<string, Route>;
  /** Calls a helper by the name of its route, which may come from anywhere: `path('event', 1)`. */
  path(name: string, ...args: readonly unknown[]): string;
  url(name: string, ...args: readonly unknown[]): string;
  recognize(method: string, url: string): Recognition | undefined;
  /** Draws more routes at the end of the table. */
  draw(drawing: (map: RouteMap) => unknown): void;
  /** Calls `listener` for each route from now on, which it can refuse by throwing. Returns the way to stop. */
  onDraw(listener: (route: Route) => void): () => void;
  /** Takes routes out of the table, and says how many. Their helpers stay, for the links that others make. */
  withdraw(isMeant: (route: Route) => boolean): number;
  /** Replaces the names that come and go while the app runs. */
  setAliases(aliases: readonly Alias[]): void;
  /** The table and its aliases as plain data. */
  toJSON(): RouteRow[];
  /** The table and its aliases as aligned text. */
  toString(): string;
}

export type Routes<Name extends string = string> = RouteSet & Helpers<Name>;

/**
 * Draws a route table, and returns it with its helpers. When `drawing` returns a list of its calls,
 * TypeScript knows each helper, and a mistyped one does not compile.
 * @example
 * const routes = drawRoutes((map) => [map.root('events#index'), map.resources('events')]);
 * routes.eventPath(1, { format: 'xml' }); // '/events/1.xml'
 */
export function drawRoutes<Result, Free extends string = string>(
  drawing: (map: RouteMap<Free>) => Result,
  options: { readonly baseUrl?: string } = {},
): Routes<NamesOf<Result>> {
  const matchers: Matcher[] = [];
  const names = new NameTable();
  const listeners = new Set<(route: Route) => void>();
  let aliases: readonly Alias[] = [];
  let base = parseBase(options.baseUrl ?? '');

  function link(name: string, args: readonly unknown[], absolute: boolean): string {
    const { maker, preferred } = names.get(name);
    return (preferred.find((each) => each.takes(args)) ?? maker).link(args, base, absolute);
  }

  function add(route: Route): void {
    const matcher = new Matcher(route, parsePattern(route.path));
    names.refuseClash(route);
    refuseRepeat(route, routes.table);
    for (const listener of listeners) listener(route);
    matchers.push(matcher);
    names.add(route);
  }

  const routes: RouteSet = withHelperMissing<RouteSet>({
    get baseUrl() {
      return base.origin + base.path;
    },
    set baseUrl(url) {
      base = parseBase(url);
    },
    get table() {
      return matchers.map(({ route }) => route);
    },
    get named() {
      return new Map(names.entries.map(([name, { route }]) => [name, route]));
    },
    path: (name, ...args) => link(name, args, false),
    url: (name, ...args) => link(name, args, true),
    recognize: (method, url) => recognize(matchers, method, url),
    draw(more) {
      try {
        more(routeMap(add));
      } finally {
        routes.setAliases(aliases);
      }
    },
    onDraw(listener) {
      listeners.add(listener);
      return () => void listeners.delete(listener);
    },
    withdraw(isMeant) {
      const kept = matchers.filter(({ route }) => !isMeant(route));
      return matchers.splice(0, matchers.length, ...kept).length - kept.length;
    },
    setAliases(latest) {
      names.index(latest);
      aliases = latest;
      defineHelpers(routes, [...routes.named.keys()], (name, absolute) => {
        return (...args) => link(name, args, absolute);
      });
    },
    toJSON: () => [...routes.table, ...names.aliasRoutes].map(rowOf),
    toString: () => printRows(routes.toJSON()),
  });
  routes.draw((map) => drawing(map as RouteMap<Free>));
  return routes as Routes<NamesOf<Result>>;
}

/** A path and method may be drawn again only to give them another name. */
function refuseRepeat(route: Route, table: readonly Route[]): void {
  const earlier = table.filter(({ path, constraints }) => path === route.path && Object.keys(constraints).length === 0);
  const method = route.methods.find((each) => earlier.some(({ methods }) => methods.includes(each)));
  if (method !== undefined && earlier.some(({ name }) => name === route.name)) {
    throw new RoutingError(`${method} ${route.path} is drawn twice${route.name ? `, as "${route.name}"` : ''}`);
  }
}
