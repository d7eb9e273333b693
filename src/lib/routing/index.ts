export { drawRoutes, type RouteSet, type Routes } from './draw-routes.js';
export type { Helper } from './helpers.js';
export type { Drawn, ResourceOptions, RouteMap, RouteOptions } from './map-types.js';
export type { Alias } from './name-table.js';
export type { RouteRow } from './print.js';
export type { Recognition } from './recognize.js';
export { type Method, type Route, type RouteMeta, RoutingError } from './route.js';
