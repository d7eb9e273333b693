export type Method = 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE';

/**
 * What an app says about its routes. Declare the fields by augmenting this interface.
 * @example
 * declare module 'handbill/routing' {
 *   interface RouteMeta { access?: 'admin' }
 * }
 */
// biome-ignore lint/suspicious/noEmptyInterface: only an interface can be augmented
export interface RouteMeta {}

/** One row of the route table. */
export interface Route {
  readonly name: string | undefined;
  readonly methods: readonly Method[];
  /** The whole pattern, such as `/events/:id(.:format)`. */
  readonly path: string;
  readonly controller: string;
  readonly action: string;
  readonly defaults: Readonly<Record<string, string>>;
  readonly constraints: Readonly<Record<string, RegExp>>;
  readonly meta: RouteMeta;
}

/** A route that cannot be drawn, or a link that cannot be made. */
export class RoutingError extends Error {
  override readonly name = 'RoutingError';
}
