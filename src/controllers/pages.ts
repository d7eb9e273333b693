import { isSeries } from '../events/series/schedule.js';
import { Series } from '../events/series/series.js';
import { comparePositions } from '../events/series/source.js';
import { sendCached } from '../http/answer.js';
import type { Action } from '../lib/fastify/index.js';
import type { Instant } from '../lib/time/zone.js';
import type { EventRecord } from '../model/event.js';
import { excerpt } from '../widgets/functions/text.js';
import { idIn, queryOf, searchOf } from './params.js';
import type { Service } from './service.js';
import { inPage } from './views/page.js';
import { lastOf } from './views/query.js';
import { eventAt, renderOne } from './views/render.js';
import { viewOf } from './views.js';

const DESCRIPTION_LENGTH = 160;

/** A visitor wants to know when a series is next on, and not when it began. */
function current(event: EventRecord, now: Instant): { event: EventRecord; goodUntil: Instant } {
  if (!isSeries(event)) return { event, goodUntil: Infinity };
  const { regular, edited } = new Series(event);
  const [slot] = [regular, ...edited]
    .flatMap((source) => source.firstFrom(source.earliestStart({ instant: now })) ?? [])
    .sort(comparePositions);
  if (slot === undefined) return { event, goodUntil: Infinity };
  return { event: slot.source.recordOf(slot), goodUntil: slot.source.endOf(slot) };
}

export function pagesController(service: Service): Record<'event', Action> {
  const { catalogue, cache, routes } = service;
  return {
    event(request, reply) {
      const id = idIn(request);
      const query = queryOf(request);
      const occurrence = lastOf(query, 'occurrence') || undefined;
      // No words from the query reach this page, or a link could put them in the organisation's mouth.
      const view = viewOf(service, request, 'detail', { level: '1', lang: query.lang });
      return sendCached(
        reply,
        cache,
        `event_page/${id}?${searchOf(query, ['occurrence', 'lang', 'theme'])}`,
        async () => {
          const asked = await eventAt(service, id, occurrence);
          const { event, goodUntil } = occurrence
            ? { event: asked, goodUntil: Infinity }
            : current(asked, catalogue.now());
          const page = await inPage(request, await renderOne(service, view, event), {
            kind: 'event',
            title: event.title,
            description: excerpt(event.description ?? '', DESCRIPTION_LENGTH),
            canonical: routes.eventPageUrl(id, { occurrence: asked.original_date }),
          });
          return { ...page, goodUntil: Math.min(goodUntil, page.goodUntil ?? Infinity) };
        },
      );
    },
  };
}
