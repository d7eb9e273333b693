import { readQuery } from '../events/query.js';
import type { Action } from '../fastify/index.js';
import { sendCached } from '../http/answer.js';
import { idIn, queryOf, searchOf } from './params.js';
import { linkTo, type Service } from './service.js';
import { viewOf } from './views.js';

export function widgetsController(service: Service): Record<'index' | 'page' | 'list' | 'one', Action> {
  const { calendar, cache } = service;

  const list: Action = (request, reply) => {
    const { name = 'index' } = request.params;
    const query = queryOf(request);
    const view = viewOf(service, request, name);
    const search = searchOf(query);
    return sendCached(reply, cache, `widget/${name}?${search}#${searchOf(query, view.paramNames)}`, async () => {
      const { events, goodUntil } = await calendar.lists.upcoming(readQuery(query));
      const alternate = linkTo(service, 'upcoming_events', { format: 'xml', params: new URLSearchParams(search) });
      return { ...(await view.render(events)), goodUntil, links: { alternate } };
    });
  };

  const one: Action = (request, reply) => {
    const { name = 'show' } = request.params;
    const id = idIn(request);
    const view = viewOf(service, request, name);
    return sendCached(
      reply,
      cache,
      `event_widget/${id}/${name}#${searchOf(queryOf(request), view.paramNames)}`,
      async () => {
        const event = calendar.documents.read((await calendar.rowOf(id)).document);
        return { ...(await view.render(event)), links: { alternate: linkTo(service, 'event', id, { format: 'xml' }) } };
      },
    );
  };

  return { list, one, index: list, page: one };
}
