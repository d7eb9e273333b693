import type { FastifyInstance } from 'fastify';
import type { Route, RouteSet } from '../lib/routing/index.js';

function isEditors({ name, meta }: Route): boolean {
  return meta.audience !== undefined && name?.startsWith('admin_') === true;
}

/** A program that runs Handbill inside it may have pages of its own under /admin. If they meet the editor's, they win. */
export function giveWayToOwnAdmin(app: FastifyInstance, routes: RouteSet): void {
  function check(pattern: string): void {
    const { route } = routes.recognize('GET', pattern.replace(/\(.*/, '').replace(/:\w+/g, '1')) ?? {};
    if (!(route && isEditors(route)) && !/^\/admin\/?[:*]/.test(pattern)) return;
    if (routes.withdraw(isEditors) > 0)
      app.log.warn({ route: pattern }, 'The editor is off, as this route has its path');
  }
  app.addHook('onRoute', ({ url, config }) => {
    if (config?.route === undefined && config?.otherMethod === undefined) check(url);
  });
  routes.onDraw(({ path }) => check(path));
}
