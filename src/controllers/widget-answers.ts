import type { FastifyBaseLogger } from 'fastify';
import { cursorAt, QUERY_NAMES, readQuery } from '../events/query.js';
import type { AnswerParts } from '../http/answer.js';
import { type Query, searchParamsOf } from '../lib/routing/query.js';
import { VISITOR } from '../model/asker.js';
import type { EventRecord } from '../model/event.js';
import { checkMonthAsked, fillQuery, spanOf } from '../widgets/declared-query.js';
import type { Widget } from '../widgets/folder.js';
import { listParamsOf, type Rendered, type WidgetInput } from '../widgets/renderer.js';
import { readSpan } from '../widgets/spans.js';
import { Today } from '../widgets/today.js';
import { linkTo, type Service } from './service.js';

/** A widget as one request asks for it. */
export interface WidgetCall {
  widget: Widget;
  query: Query;
  /** Takes the stylesheet's messages. */
  log: FastifyBaseLogger;
}

type WidgetAnswer = AnswerParts & Rendered;

/** The widget applied to `/events/upcoming.xml`. The `alternate` link names that XML, with the query as it was used. */
export async function upcomingWidgetAnswer(service: Service, call: WidgetCall): Promise<WidgetAnswer> {
  const { catalogue, settings } = service;
  const { name, stylesheet, paramNames } = call.widget;
  const today = new Today(catalogue.now(), settings.timeZone);
  const filledQuery = fillQuery(stylesheet, call.query, today);
  const read = (query: Query) => catalogue.lists.upcoming(readQuery(query), VISITOR);
  const { page, query } = await readSpan(spanOf(stylesheet), filledQuery, today, read);
  const { events, next, goodUntil } = page;
  const answer = await widgetAnswer(service, call, { events, filledQuery, now: today.now });

  const nextParams = next && listParamsOf({ ...filledQuery, after: cursorAt(next) }, paramNames);
  const links = {
    alternate: linkTo(service, 'upcoming_events', { format: 'xml', params: searchParamsOf(query, QUERY_NAMES) }),
    next: nextParams && linkTo(service, 'widget', name, { params: nextParams }),
  };
  return { ...answer, links, goodUntil: Math.min(goodUntil, today.goodUntil, answer.goodUntil) };
}

/** The widget applied to the XML of one event or occurrence, which the `alternate` link names. */
export async function eventWidgetAnswer(service: Service, call: WidgetCall, event: EventRecord): Promise<WidgetAnswer> {
  checkMonthAsked(call.widget.stylesheet, call.query);
  const { id, original_date: key } = event;
  const alternate =
    key === undefined
      ? linkTo(service, 'event', id, { format: 'xml' })
      : linkTo(service, 'event_occurrence', id, key, { format: 'xml' });
  const answer = await widgetAnswer(service, call, { events: event, now: service.catalogue.now() });
  return { ...answer, links: { alternate } };
}

/** Renders the widget, and notes for `/metrics` how long that took. */
export async function widgetAnswer(
  { catalogue, renderer, metrics, settings }: Service,
  { widget, query, log }: WidgetCall,
  input: Omit<WidgetInput, 'query' | 'calendars'>,
): Promise<WidgetAnswer> {
  const onMessage = (message: string): void => log.warn({ stylesheet: widget.name }, message);
  const calendars = await catalogue.calendars.all();
  const started = performance.now();
  const rendered = await renderer.renderWidget(widget, { ...input, query, calendars }, onMessage);
  metrics.noteRender(widget.name, performance.now() - started);
  return { ...rendered, expires: rendered.goodUntil, maxAge: settings.maxAge };
}

/** An answer with a body from parts such as `_page.xslt`. It expires when what they have read of the clock does. */
export async function withPage(
  { catalogue, settings }: Service,
  answer: Omit<AnswerParts, 'body'>,
  render: (today: Today) => Promise<string>,
): Promise<AnswerParts> {
  const today = new Today(catalogue.now(), settings.timeZone);
  const body = await render(today);
  return { ...answer, body, expires: Math.min(answer.expires ?? Infinity, today.goodUntil) };
}
