import { deleteOccurrence, type OccurrenceTarget, occurrenceOf, patchOccurrence } from '../events/editor.js';
import { fieldsIn } from '../http/body.js';
import { preconditionOf, versionOf } from '../http/preconditions.js';
import type { Action, RoutedRequest } from '../lib/fastify/index.js';
import { idIn } from './params.js';
import { DATA_FORMATS, representationOf, SHOWN_FORMATS, sendWritten } from './representations.js';
import type { Service } from './service.js';

function targetOf(request: RoutedRequest): OccurrenceTarget {
  return { id: idIn(request), key: request.params.date ?? '', precondition: preconditionOf(request) };
}

export function occurrencesController(service: Service): Record<string, Action> {
  const { catalogue, cache, settings } = service;
  return {
    show(request, reply) {
      const shown = representationOf(service, request, reply.negotiate(SHOWN_FORMATS), 'show');
      const { id, key } = targetOf(request);
      return cache.send(reply, `event_occurrence/${id}/${encodeURIComponent(key)} ${shown.key}`, async () => {
        const series = await catalogue.find(id);
        return { ...(await shown.render(occurrenceOf(series, key))), version: versionOf(series) };
      });
    },

    async update(request, reply) {
      const format = reply.negotiate(DATA_FORMATS);
      const target = targetOf(request);
      const series = await patchOccurrence(catalogue, target, fieldsIn(request, 'event', settings.maxNesting));
      return sendWritten(reply, format, occurrenceOf(series, target.key), series);
    },

    async destroy(request, reply) {
      await deleteOccurrence(catalogue, targetOf(request));
      return reply.code(204).send();
    },
  };
}
