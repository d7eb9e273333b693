import { alignColumns } from '../text/columns.js';
import type { Route } from './route.js';

/** A route as plain data, fit for JSON or XML. */
export interface RouteRow extends Pick<Route, 'methods' | 'path' | 'controller' | 'action'> {
  readonly name: string | null;
}

/** @example rowOf(route) // { name: 'event', methods: ['GET'], path: '/events/:id(.:format)', … } */
export function rowOf({ name, methods, path, controller, action }: Route): RouteRow {
  return { name: name ?? null, methods, path, controller, action };
}

/** @example printRows(rows) // 'Name   Method  Path                   Action\nevent  GET     /events/:id(.:format) …' */
export function printRows(rows: readonly RouteRow[]): string {
  return alignColumns([
    ['Name', 'Method', 'Path', 'Action'],
    ...rows.map((row) => [row.name ?? '', row.methods.join('|'), row.path, `${row.controller}#${row.action}`]),
  ]);
}
