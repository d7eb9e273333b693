import type { FastifyReply, FastifyRequest } from 'fastify';
import { type Route, RoutingError } from '../routing/index.js';
import { didYouMean } from '../text/nearest.js';

/** A request that the route table took: its parameters are text, and the format is among them. */
export type RoutedRequest = FastifyRequest<{ Params: Readonly<Record<string, string | undefined>> }>;
export type Action = (request: RoutedRequest, reply: FastifyReply) => unknown;

/** By name, objects (or modules, or instances) whose methods are actions. */
export type Controllers = Readonly<Record<string, object>>;

/** @example actionOf(route, { events: { show(request, reply) { … } } }) */
export function actionOf(route: Route, controllers: Controllers): Action {
  const subject = `The route ${route.methods.join('|')} ${route.path}`;
  const controller = Object.hasOwn(controllers, route.controller) ? controllers[route.controller] : undefined;
  if (controller === undefined) {
    const hint = didYouMean(route.controller, Object.keys(controllers));
    throw new RoutingError(`${subject} needs the controller "${route.controller}", which is missing${hint}`);
  }
  const action: unknown = route.action in Object.prototype ? undefined : Reflect.get(controller, route.action);
  if (typeof action !== 'function') {
    const hint = didYouMean(route.action, Object.keys(controller));
    throw new RoutingError(
      `${subject} needs the action "${route.controller}#${route.action}", which is missing${hint}`,
    );
  }
  return action.bind(controller);
}
