import type { Singular } from '../respond/inflect.js';
import type { Method, RouteMeta } from './route.js';

export type Verb = Method | Lowercase<Method>;
export type ResourceAction = 'index' | 'create' | 'new' | 'edit' | 'show' | 'update' | 'destroy';

export interface RouteOptions<Name extends string = string> {
  /** `'users#show'`, short for `controller` and `action`. */
  readonly to?: `${string}#${string}`;
  readonly controller?: string;
  readonly action?: string;
  readonly as?: Name;
  /** GET by default. */
  readonly via?: Verb | readonly Verb[];
  readonly defaults?: Readonly<Record<string, string | number>>;
  readonly constraints?: Readonly<Record<string, RegExp>>;
  /** `false` leaves out the `(.:format)` that ends every other pattern. */
  readonly format?: boolean;
  readonly meta?: RouteMeta;
}

export type Target<Name extends string = string> = RouteOptions<Name> | `${string}#${string}`;
type ExtraActions = Readonly<Record<string, Verb | readonly Verb[]>>;

export interface ResourceOptions extends Pick<RouteOptions, 'controller' | 'constraints' | 'defaults' | 'format'> {
  readonly only?: readonly ResourceAction[];
  readonly except?: readonly ResourceAction[];
  /** Actions on one record: `{ page: 'get' }` is `/events/:id/page`, named `page_event`. */
  readonly member?: ExtraActions;
  /** Actions on the list: `{ upcoming: 'get' }` is `/events/upcoming`, named `upcoming_events`. */
  readonly collection?: ExtraActions;
  readonly singular?: string;
  /** For every action, and for nested routes. */
  readonly meta?: RouteMeta;
  /** By action, laid over `meta`. */
  readonly metaFor?: Readonly<Record<string, RouteMeta>>;
}

/** The names that a call on the map drew. Returning these from the drawing function makes the helpers static. */
export interface Drawn<Name extends string> {
  readonly names: readonly Name[];
}

/** A drawing function that returns nothing may have drawn any name. */
export type NamesOf<Result> =
  Result extends Drawn<infer Name> ? Name : Result extends readonly (infer Item)[] ? NamesOf<Item> : string;

type Listed<Options, Key extends string, Otherwise> =
  Options extends Record<Key, readonly (infer Item)[]> ? Item : Otherwise;
type Keys<Options, Key extends string> = Options extends Record<Key, infer Actions> ? keyof Actions & string : never;
type Kept<Options> = Exclude<Listed<Options, 'only', ResourceAction>, Listed<Options, 'except', never>>;
type One<Many extends string, Options> = Options extends { singular: infer Name extends string }
  ? Name
  : Singular<Many>;

type ActionName<Action, Many extends string, Each extends string> = Action extends 'index' | 'create'
  ? Many extends Each
    ? `${Many}_index`
    : Many
  : Action extends 'new' | 'edit'
    ? `${Action}_${Each}`
    : Each;

type ResourceNames<Many extends string, Each extends string, Options> =
  | ActionName<Kept<Options>, Many, Each>
  | `${Keys<Options, 'member'>}_${Each}`
  | `${Keys<Options, 'collection'>}_${Many}`;

type DrawRoute<Prefix extends string> = <const Name extends string = never>(
  path: string,
  target: Target<Name>,
) => Drawn<NoInfer<`${Prefix}${Name}`>>;

export interface MapMethods<Free extends string, Prefix extends string>
  extends Readonly<Record<Lowercase<Method> | 'match', DrawRoute<Prefix>>> {
  root(target: Target<never>): Drawn<`${Prefix}root`>;
  resources<const Many extends string, Nested = never>(
    name: Many,
    nest?: (map: RouteMap<Free, `${Prefix}${Singular<Many>}_`>) => Nested,
  ): Drawn<NoInfer<ResourceNames<`${Prefix}${Many}`, `${Prefix}${Singular<Many>}`, object> | NamesOf<Nested>>>;
  resources<const Many extends string, const Options extends ResourceOptions, Nested = never>(
    name: Many,
    options: Options & ResourceOptions,
    nest?: (map: RouteMap<Free, `${Prefix}${One<Many, Options>}_`>) => Nested,
  ): Drawn<NoInfer<ResourceNames<`${Prefix}${Many}`, `${Prefix}${One<Many, Options>}`, Options> | NamesOf<Nested>>>;
}

/**
 * What routes are drawn on. Any name that is not one of its methods draws a route of that name.
 * TypeScript cannot learn a name from such a call, so a static table lists them: `RouteMap<'manageUser'>`.
 */
export type RouteMap<Free extends string = string, Prefix extends string = ''> = MapMethods<Free, Prefix> & {
  readonly [Name in Free]: (path: string, target: Target<never>) => Drawn<`${Prefix}${Name}`>;
};
