import type { Action } from '../lib/fastify/index.js';
import { readRevisions } from '../store/state.js';
import type { Service } from './service.js';

export function statusController({ routes, catalogue, metrics }: Service): Record<string, Action> {
  return {
    routes(_request, reply) {
      const rows = routes.toJSON();
      return reply.respondTo({ json: rows, xml: rows, txt: () => `${routes}\n` }, { root: 'routes' });
    },

    async health(_request, reply) {
      const { database } = catalogue;
      await readRevisions(database.read);
      // A load balancer's `Accept` must not fail the check, so there is one format.
      return reply.header('cache-control', 'no-store').send({ status: 'ok', database: database.engine });
    },

    async metrics(_request, reply) {
      const text = await metrics.registry.metrics();
      return reply.header('cache-control', 'no-store').type(metrics.registry.contentType).send(text);
    },
  };
}
