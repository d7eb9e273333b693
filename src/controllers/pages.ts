import { occurrenceOf } from '../events/editor.js';
import { isSeries } from '../events/series/schedule.js';
import { Series } from '../events/series/series.js';
import { comparePositions } from '../events/series/source.js';
import type { Action } from '../lib/fastify/index.js';
import { lastOf, searchOf } from '../lib/routing/query.js';
import type { Instant } from '../lib/time/zone.js';
import { VISITOR } from '../model/asker.js';
import type { EventRecord } from '../model/event.js';
import { ownImage } from '../model/image-name.js';
import { widgetNamed } from '../widgets/folder.js';
import { clockIn, formatRange } from '../widgets/functions/dates.js';
import { isUtc } from '../widgets/functions/local-times.js';
import { excerpt } from '../widgets/functions/text.js';
import { type PageFacts, pageAround } from '../widgets/page.js';
import { idIn, queryOf } from './params.js';
import type { Service } from './service.js';
import { eventWidgetAnswer, withPage } from './widget-answers.js';

const DESCRIPTION_LENGTH = 160;

/** A visitor wants to know when a series is next on, and not when it began. */
export function current(event: EventRecord, now: Instant): { event: EventRecord; goodUntil: Instant } {
  if (!isSeries(event)) return { event, goodUntil: Infinity };
  const { regular, edited } = new Series(event);
  const [slot] = [regular, ...edited]
    .flatMap((source) => source.firstFrom(source.earliestStart({ instant: now })) ?? [])
    .sort(comparePositions);
  if (slot === undefined) return { event, goodUntil: Infinity };
  return { event: slot.source.recordOf(slot), goodUntil: slot.source.endOf(slot) };
}

/** What the preview of a shared link says: the description, or else when and where. */
function summaryOf(event: EventRecord, lang: string, timeZone: string): string {
  const { description, location, starts_at } = event;
  // As in the widgets, a time in UTC is read on the service's clock.
  const date = starts_at !== null && isUtc(event.time_zone) ? clockIn(timeZone, starts_at).date : event.date;
  const facts = [formatRange(date ?? '', '', 'yMMMMd', lang), location].filter(Boolean).join(' · ');
  return excerpt(description?.trim() || facts, DESCRIPTION_LENGTH);
}

function imageOf({ image_url: url, image_alt: alt }: EventRecord, baseUrl: string): PageFacts['image'] {
  if (url === null) return undefined;
  const { width, height } = ownImage(url, baseUrl) ?? {};
  return { url, alt, width, height };
}

export function pagesController(service: Service): Record<'event', Action> {
  const { catalogue, cache, renderer, routes, settings } = service;
  return {
    event(request, reply) {
      const id = idIn(request);
      const query = queryOf(request);
      const widget = widgetNamed(renderer.folder, 'detail');
      return cache.send(reply, `event_page/${id}?${searchOf(query, ['occurrence', 'lang', 'theme'])}`, async () => {
        const stored = await catalogue.find(id, VISITOR);
        const occurrence = lastOf(query, 'occurrence');
        const asked = occurrence ? occurrenceOf(stored, occurrence) : stored;
        const { event, goodUntil } = occurrence
          ? { event: asked, goodUntil: Infinity }
          : current(asked, catalogue.now());
        // No words from the query reach this page, or a link could put them in the organisation's mouth.
        const call = { widget, query: { level: '1', lang: query.lang }, log: request.log };
        const answer = await eventWidgetAnswer(service, call, event);
        const facts: PageFacts = {
          kind: 'event',
          title: event.title,
          description: summaryOf(event, lastOf(query, 'lang') ?? '', settings.timeZone),
          image: imageOf(event, routes.baseUrl),
          canonical: routes.eventPageUrl(id, { occurrence: asked.original_date }),
        };
        const page = await withPage(service, answer, (today) => pageAround(renderer, answer, query, facts, today));
        return { ...page, goodUntil: Math.min(goodUntil, answer.goodUntil) };
      });
    },
  };
}
