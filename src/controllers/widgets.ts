import { type AnswerParts, sendCached } from '../http/answer.js';
import type { Action, RoutedRequest } from '../lib/fastify/index.js';
import { HttpError, quote } from '../lib/respond/index.js';
import { idIn, queryOf, searchOf } from './params.js';
import type { Service } from './service.js';
import { inPage, PAGE_PARAMS } from './views/page.js';
import { lastOf } from './views/query.js';
import { eventAt, renderList, renderOne } from './views/render.js';
import { type View, viewOf } from './views.js';

type Render = (view: View, request: RoutedRequest) => Promise<AnswerParts>;

/** A widget has one format, so an extension counts only as the end of a name with a dot in it. */
function nameIn({ params: { name = '', format }, server }: RoutedRequest): string {
  return format !== undefined && server.stylesheets.get(`${name}.${format}`) ? `${name}.${format}` : name;
}

export function widgetsController(service: Service): Record<'list' | 'one' | 'source', Action> {
  /** `subject` tells apart the events that `render` may be given. */
  function widgetAction(subject: (request: RoutedRequest) => string, render: Render): Action {
    return (request, reply) => {
      const query = queryOf(request);
      const isPage = lastOf(query, 'layout') === 'page';
      const view = viewOf(service, request, nameIn(request), query, isPage ? PAGE_PARAMS : []);
      const key = `widget/${view.name}/${subject(request)}#${searchOf(query, view.paramNames)}`;
      return sendCached(reply, service.cache, key, async () => {
        const parts = await render(view, request);
        const title = lastOf(query, 'heading') || service.settings.name;
        return isPage ? inPage(request, parts, { kind: 'frame', title }) : parts;
      });
    };
  }

  return {
    list: widgetAction(
      (request) => `?${searchOf(queryOf(request))}`,
      (view) => renderList(service, view),
    ),

    one: widgetAction(
      (request) => `${idIn(request)}?${searchOf(queryOf(request), ['occurrence'])}`,
      async (view, request) =>
        renderOne(service, view, await eventAt(service, idIn(request), lastOf(view.query, 'occurrence'))),
    ),

    source(request, reply) {
      const name = nameIn(request);
      const source = request.server.stylesheets.get(name)?.source;
      if (source === undefined) throw new HttpError(404, `No widget that compiles is named ${quote(name)}`);
      // As XML, a browser would run any XHTML script in it.
      return reply.type('text/plain; charset=utf-8').header('cache-control', 'no-cache').send(source);
    },
  };
}
