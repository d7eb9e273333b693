import { occurrenceOf } from '../events/editor.js';
import { QUERY_NAMES } from '../events/query.js';
import type { AnswerParts } from '../http/answer.js';
import type { Action, RoutedRequest } from '../lib/fastify/index.js';
import { HttpError } from '../lib/respond/index.js';
import { lastOf, type Query, searchOf } from '../lib/routing/query.js';
import { quote } from '../lib/text/quote.js';
import { VISITOR } from '../model/asker.js';
import { widgetNamed } from '../widgets/folder.js';
import { pageAround, withPageParams } from '../widgets/page.js';
import { idIn, queryOf } from './params.js';
import type { Service } from './service.js';
import { eventWidgetAnswer, upcomingWidgetAnswer, type WidgetCall, withPage } from './widget-answers.js';

function wantsPage(query: Query): boolean {
  return lastOf(query, 'layout') === 'page';
}

/** `subject` tells apart the events that the widget may be given. */
function cacheKey({ widget, query }: WidgetCall, subject: string): string {
  return `widget/${widget.name}/${subject}#${searchOf(query, widget.paramNames)}`;
}

export function widgetsController(service: Service): Record<'list' | 'one' | 'source', Action> {
  const { cache, catalogue, renderer, settings } = service;
  const { folder } = renderer;

  /** A widget has one format, so an extension counts only as the end of a name with a dot in it. */
  function nameIn({ params: { name = '', format } }: RoutedRequest): string {
    return format !== undefined && folder.get(`${name}.${format}`) ? `${name}.${format}` : name;
  }

  function callIn(request: RoutedRequest): WidgetCall {
    const query = queryOf(request);
    const widget = widgetNamed(folder, nameIn(request));
    return { widget: wantsPage(query) ? withPageParams(widget) : widget, query, log: request.log };
  }

  async function inLayout(answer: AnswerParts, query: Query): Promise<AnswerParts> {
    if (!wantsPage(query)) return answer;
    const title = lastOf(query, 'heading') || settings.name;
    return withPage(service, answer, (today) => pageAround(renderer, answer, query, { kind: 'frame', title }, today));
  }

  return {
    list(request, reply) {
      const call = callIn(request);
      const key = cacheKey(call, `?${searchOf(call.query, QUERY_NAMES)}`);
      return cache.send(reply, key, async () => inLayout(await upcomingWidgetAnswer(service, call), call.query));
    },

    one(request, reply) {
      const call = callIn(request);
      const id = idIn(request);
      return cache.send(reply, cacheKey(call, `${id}?${searchOf(call.query, ['occurrence'])}`), async () => {
        const stored = await catalogue.find(id, VISITOR);
        const occurrence = lastOf(call.query, 'occurrence');
        const event = occurrence ? occurrenceOf(stored, occurrence) : stored;
        return inLayout(await eventWidgetAnswer(service, call, event), call.query);
      });
    },

    source(request, reply) {
      const name = nameIn(request);
      const source = folder.get(name)?.source;
      if (source === undefined) throw new HttpError(404, `No widget that compiles is named ${quote(name)}`);
      // As XML, a browser would run any XHTML script in it.
      return reply.type('text/plain; charset=utf-8').header('cache-control', 'no-cache').send(source);
    },
  };
}
