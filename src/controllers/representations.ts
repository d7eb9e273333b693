import type { FastifyReply } from 'fastify';
import { type Events, eventXml } from '../formats/event-xml.js';
import { writeCalendar } from '../formats/ical/index.js';
import { type AnswerParts, answerOf, sendAnswer } from '../http/answer.js';
import { versionOf } from '../http/preconditions.js';
import type { RoutedRequest } from '../lib/fastify/index.js';
import { contentTypeOf } from '../lib/respond/index.js';
import { searchOf } from '../lib/routing/query.js';
import type { ArchivedEvent, EventRecord } from '../model/event.js';
import { widgetNamed } from '../widgets/folder.js';
import { queryOf } from './params.js';
import type { Service } from './service.js';
import { widgetAnswer } from './widget-answers.js';

export const DATA_FORMATS = ['json', 'xml'] as const;
export const SHOWN_FORMATS = [...DATA_FORMATS, 'html'] as const;
export const READ_FORMATS = [...SHOWN_FORMATS, 'ics'] as const;

export type DataFormat = (typeof DATA_FORMATS)[number];

/** One way to show events, as a request chose it. */
export interface Representation {
  /** What tells it from the others, for a cache key. */
  readonly key: string;
  /** The query parameters that it depends on. */
  readonly search: string;
  render(events: Events): AnswerParts | Promise<AnswerParts>;
}

function asData(format: DataFormat, events: Events): AnswerParts {
  return { type: contentTypeOf(format), body: format === 'json' ? JSON.stringify(events) : eventXml(events) };
}

export function representationOf(
  service: Service,
  request: RoutedRequest,
  format: (typeof SHOWN_FORMATS)[number],
  stylesheet: 'show' | 'index',
): Representation {
  if (format !== 'html') return { key: format, search: '', render: (events) => asData(format, events) };
  const call = { widget: widgetNamed(service.renderer.folder, stylesheet), query: queryOf(request), log: request.log };
  const search = searchOf(call.query, call.widget.paramNames);
  const render = (events: Events) => widgetAnswer(service, call, { events, now: service.catalogue.now() });
  return { key: `html#${search}`, search, render };
}

export async function asFeed({ settings, routes }: Service, events: ArchivedEvent[]): Promise<AnswerParts> {
  // A link to the address that the server happens to listen on is of no use in someone's calendar.
  const urlFor = ({ id }: ArchivedEvent): string | undefined => settings.baseUrl && routes.eventPageUrl(id);
  const body = await writeCalendar(events, { name: settings.name, urlFor });
  return { type: contentTypeOf('ics'), body, maxAge: settings.maxAge };
}

/** Answers a write with what it made. `stored` is the series, where `shown` is one of its occurrences. */
export function sendWritten(reply: FastifyReply, format: DataFormat, shown: EventRecord, stored = shown): FastifyReply {
  return sendAnswer(reply, answerOf({ ...asData(format, shown), version: versionOf(stored) }));
}
