import { createEvent, deleteEvent, patchEvent, replaceEvent } from '../events/editor.js';
import { fieldsIn } from '../http/body.js';
import { preconditionOf, versionOf } from '../http/preconditions.js';
import type { Action } from '../lib/fastify/index.js';
import { listAction } from './event-lists.js';
import { idIn } from './params.js';
import { asFeed, DATA_FORMATS, READ_FORMATS, representationOf, sendWritten } from './representations.js';
import { linkTo, type Service } from './service.js';

export function eventsController(service: Service): Record<string, Action> {
  const { catalogue, cache, settings } = service;
  const { lists, documents } = catalogue;
  return {
    index: listAction(service, {
      route: 'events',
      page: (query) => lists.stored(query),
      feed: (query) => lists.storedFeed(query),
    }),

    upcoming: listAction(service, {
      route: 'upcoming_events',
      page: (query) => lists.upcoming(query),
      feed: (query) => lists.upcomingFeed(query),
    }),

    show(request, reply) {
      const format = reply.negotiate(READ_FORMATS);
      const id = idIn(request);
      const shown = format === 'ics' ? undefined : representationOf(service, request, format, 'show');
      return cache.send(reply, `event/${id} ${shown?.key ?? format}`, async () => {
        const row = await catalogue.rowOf(id);
        const event = documents.read(row.document);
        const parts = await (shown === undefined ? asFeed(service, [documents.archived(row)]) : shown.render(event));
        const alternate = format === 'html' ? linkTo(service, 'event', id, { format: 'xml' }) : undefined;
        return { ...parts, version: versionOf(event), links: { alternate } };
      });
    },

    async create(request, reply) {
      const format = reply.negotiate(DATA_FORMATS);
      const event = await createEvent(catalogue, fieldsIn(request, 'event', settings.maxNesting));
      return sendWritten(reply.code(201).header('location', linkTo(service, 'event', event.id)), format, event);
    },

    async update(request, reply) {
      const format = reply.negotiate(DATA_FORMATS);
      const target = { id: idIn(request), precondition: preconditionOf(request) };
      const change = request.method === 'PUT' ? replaceEvent : patchEvent;
      return sendWritten(
        reply,
        format,
        await change(catalogue, target, fieldsIn(request, 'event', settings.maxNesting)),
      );
    },

    async destroy(request, reply) {
      await deleteEvent(catalogue, { id: idIn(request), precondition: preconditionOf(request) });
      return reply.code(204).send();
    },
  };
}
