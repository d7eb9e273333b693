import type { IncomingMessage } from 'node:http';
import type { FastifyInstance } from 'fastify';
import type { Recognition, Route, RouteSet } from '../routing/index.js';

type Strategy = Parameters<FastifyInstance['addConstraintStrategy']>[0];
type Store = ReturnType<Strategy['storage']>;
type Recognised = IncomingMessage & Record<symbol, Recognition | undefined>;

/** Stands for "the path is in the table, but not with this method". */
const OTHER_METHOD = 'other method';

/**
 * Lets the route table choose among Fastify's routes. Fastify's own router knows nothing of order, formats or
 * optional groups, but it can ask a constraint; so each route stays a Fastify route, with its own hooks and limits.
 */
export class RouteConstraint {
  readonly #name: string;
  readonly #keys = new Map<Route, string>();
  /** A property of the raw request, which costs a request far less than an entry in a WeakMap. */
  readonly #found = Symbol('recognition');

  constructor(app: FastifyInstance, routes: RouteSet) {
    let number = 1;
    while (app.hasConstraintStrategy(`handbill${number}`)) number++;
    this.#name = `handbill${number}`;
    const prefix = app.prefix.replace(/\/$/, '');
    app.addConstraintStrategy({
      name: this.#name,
      storage: (): Store => {
        const handlers = new Map<unknown, Parameters<Store['set']>[1]>();
        return { get: (key) => handlers.get(key) ?? null, set: (key, handler) => void handlers.set(key, handler) };
      },
      deriveConstraint: (raw) => {
        const { method = '', url = '' } = raw;
        const found = url.startsWith(prefix) ? routes.recognize(method, withoutPrefix(url, prefix)) : undefined;
        if (found === undefined) return '';
        (raw as Recognised)[this.#found] = found;
        return found.allowed === undefined ? (this.#keys.get(found.route) ?? '') : OTHER_METHOD;
      },
    });
  }

  /** The `constraints` of the Fastify route that serves `route`, or that refuses other methods. */
  for(route?: Route): Record<string, string> {
    if (route !== undefined && !this.#keys.has(route)) this.#keys.set(route, String(this.#keys.size));
    return { [this.#name]: (route && this.#keys.get(route)) ?? OTHER_METHOD };
  }

  /** What the table made of a request, if a Fastify route with this constraint took it. */
  recognition(raw: IncomingMessage): Recognition | undefined {
    return (raw as Recognised)[this.#found];
  }
}

function withoutPrefix(url: string, prefix: string): string {
  const rest = url.slice(prefix.length);
  return rest === '' || rest.startsWith('?') ? '/' : rest;
}
