import type { FastifyInstance, FastifyReply, FastifyRequest, RouteShorthandOptions } from 'fastify';
import { HttpError } from '../respond/index.js';
import type { Route, RouteSet } from '../routing/index.js';
import { actionOf, type Controllers, type RoutedRequest } from './controllers.js';
import { mendHeadLength } from './head-length.js';
import { RouteConstraint } from './route-constraint.js';
import { routeUrls } from './route-urls.js';

export interface ServeOptions {
  readonly controllers?: Controllers;
  /** Fastify's options for a route, such as `bodyLimit` or hooks, worked out from its `meta`. */
  readonly routeOptions?: (route: Route) => RouteShorthandOptions | undefined;
  /** The instance to add a route to, where it needs plugins or hooks that the others must not have. */
  readonly scopeOf?: (route: Route) => FastifyInstance | undefined;
}

/** Fastify holds 31 constrained routes on one URL. Those that only catch long values may take half of the places. */
const MOST_SPARE_ROUTES = 15;

/**
 * Registers every route of the table with Fastify, and those that are drawn later.
 * @example serveRoutes(app, routes, { controllers: { events } });
 */
export function serveRoutes(app: FastifyInstance, routes: RouteSet, options: ServeOptions): void {
  const constraint = new RouteConstraint(app, routes);
  const spares = new Map<string, number>();
  let refusesOtherMethods = false;

  function answerOtherMethod(request: FastifyRequest, reply: FastifyReply): void {
    const allow = constraint.recognition(request.raw)?.allowed?.join(', ') ?? '';
    if (request.method === 'OPTIONS') reply.code(204).header('allow', allow).send();
    else reply.send(new HttpError(405, `${request.method} is not allowed here; use ${allow}`, { headers: { allow } }));
  }

  function serve(route: Route): void {
    const handler = actionOf(route, options.controllers ?? {});
    const own = options.routeOptions?.(route);
    const scope = options.scopeOf?.(route) ?? app;
    for (const method of route.methods) {
      for (const [index, url] of routeUrls(route).entries()) {
        const taken = (spares.get(method + url) ?? 0) + index;
        if (index > 0 && taken > MOST_SPARE_ROUTES) continue;
        spares.set(method + url, taken);
        scope.route({
          ...own,
          method,
          url: app.prefix === '' && url === '*' ? '/*' : url,
          exposeHeadRoute: true,
          config: { ...own?.config, route },
          constraints: { ...own?.constraints, ...constraint.for(route) },
          handler: (request, reply) => handler(request as RoutedRequest, reply),
        });
      }
    }
    if (refusesOtherMethods) return;
    refusesOtherMethods = true;
    app.route({
      method: app.supportedMethods,
      url: app.prefix === '' ? '/*' : '*',
      config: { otherMethod: true },
      constraints: constraint.for(),
      // Answered before the body is read, so that its size or type cannot hide the 405.
      onRequest: answerOtherMethod,
      handler: answerOtherMethod,
    });
  }

  app.addHook('onRequest', (request, _reply, done) => {
    const found = constraint.recognition(request.raw);
    // An ordinary Fastify route may have taken a path that the table knows too, and it keeps its own parameters.
    if (found !== undefined && isOurs(request)) request.params = found.params;
    done();
  });
  app.addHook('onRoute', mendHeadLength);
  routes.table.forEach(serve);
  const stop = routes.onDraw(serve);
  app.addHook('onClose', async () => stop());
}

function isOurs(request: FastifyRequest): boolean {
  const { config } = request.routeOptions;
  return config.route !== undefined || config.otherMethod === true;
}
