import { singular } from '../respond/inflect.js';
import { buildRoute, refuseUnknown, type Scope } from './build-route.js';
import type { ResourceAction, ResourceOptions, Verb } from './map-types.js';
import { type Route, RoutingError } from './route.js';

type Row = readonly [action: string, via: Verb | readonly Verb[], path: string, name: string];

const ACTIONS: readonly ResourceAction[] = ['index', 'create', 'new', 'edit', 'show', 'update', 'destroy'];
const SHARED_OPTIONS = ['controller', 'constraints', 'defaults', 'format', 'meta'];
const OPTIONS = [...SHARED_OPTIONS, 'only', 'except', 'member', 'collection', 'singular', 'metaFor'];

/**
 * The routes of a resource in Rails' order, which puts `/events/upcoming` before `/events/:id`.
 * @example resourceRoutes(scope, 'events', { only: ['show'] })[0].name // 'event'
 */
export function resourceRoutes(scope: Scope, plural: string, options: ResourceOptions): Route[] {
  const { only = ACTIONS, except = [], member = {}, collection = {}, metaFor = {}, defaults, format } = options;
  refuseUnknown(Object.keys(options), OPTIONS, `option of resources("${plural}")`);
  if (!Array.isArray(only) || !Array.isArray(except)) {
    throw new RoutingError(`"only" and "except" of resources("${plural}") take a list, such as ['show']`);
  }
  refuseUnknown([...only, ...except], ACTIONS, `action of resources("${plural}")`);
  const many = scope.namePrefix + plural;
  const one = scope.namePrefix + (options.singular ?? singular(plural));
  const list = many === one ? `${many}_index` : many;
  const standard: (Row & { 0: ResourceAction })[] = [
    ['index', 'get', '', list],
    ['create', 'post', '', list],
    ['new', 'get', '/new', `new_${one}`],
    ['edit', 'get', '/:id/edit', `edit_${one}`],
    ['show', 'get', '/:id', one],
    ['update', ['put', 'patch'], '/:id', one],
    ['destroy', 'delete', '/:id', one],
  ];
  const rows = [
    ...Object.entries(collection).map(([action, via]): Row => [action, via, `/${action}`, `${action}_${many}`]),
    ...Object.entries(member).map(([action, via]): Row => [action, via, `/:id/${action}`, `${action}_${one}`]),
    ...standard.filter(([action]) => only.includes(action) && !except.includes(action)),
  ];
  // Metadata may say who is let in, so a mistyped action must not pass.
  const drawn = rows.map(([action]) => action);
  refuseUnknown(Object.keys(metaFor), drawn, `action of resources("${plural}")`);

  const { id, ...others } = options.constraints ?? {};
  return rows.map(([action, via, path, as]) =>
    buildRoute({ ...scope, namePrefix: '' }, plural + path, {
      controller: options.controller ?? plural,
      constraints: id !== undefined && path.includes(':id') ? { ...others, id } : others,
      meta: { ...options.meta, ...metaFor[action] },
      action,
      via,
      as,
      defaults,
      format,
    }),
  );
}

/** @example nestedScope(scope, 'events', {}).path // '/events/:event_id' */
export function nestedScope(scope: Scope, plural: string, options: ResourceOptions): Scope {
  const one = options.singular ?? singular(plural);
  const id = options.constraints?.id;
  return {
    path: `${scope.path}/${plural}/:${one}_id`,
    namePrefix: `${scope.namePrefix}${one}_`,
    controller: options.controller ?? plural,
    constraints: id === undefined ? scope.constraints : { ...scope.constraints, [`${one}_id`]: id },
    meta: { ...scope.meta, ...options.meta },
  };
}
