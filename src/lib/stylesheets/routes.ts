import type { RouteSet } from '../routing/index.js';
import { parsePattern } from '../routing/pattern.js';

/**
 * Gives each stylesheet a route name, if the table has routes with a `:name` that are named `widget` or `…_widget`:
 * `agendaWidgetPath()` then links to the first kind, and `agendaWidgetPath(record)` to one that takes a record too.
 * @example nameWidgets(routes, folder.names);
 */
export function nameWidgets(routes: RouteSet, names: readonly string[]): void {
  const targets = [...routes.named]
    .map(([name, route]) => ({ name, required: parsePattern(route.path).required }))
    .filter(({ name, required }) => /(^w|_w|W)idget$/.test(name) && required.includes('name'))
    .sort((a, b) => b.required.length - a.required.length)
    .map(({ name }) => name);
  if (targets.length === 0) return;
  routes.setAliases(names.map((name) => ({ name: `${name}_widget`, routes: targets, params: { name } })));
}
