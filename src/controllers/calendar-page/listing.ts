import type { FastifyBaseLogger } from 'fastify';
import type { Page } from '../../events/lists.js';
import { readQuery } from '../../events/query.js';
import { lastOf, type Query } from '../../lib/routing/query.js';
import { VISITOR } from '../../model/asker.js';
import { widgetNamed } from '../../widgets/folder.js';
import { monthOf } from '../../widgets/functions/days.js';
import { readSpan } from '../../widgets/spans.js';
import { Today } from '../../widgets/today.js';
import type { Service } from '../service.js';
import { widgetAnswer } from '../widget-answers.js';
import type { Selection } from './selection.js';

/** Fills the last row of cards in one to four columns. */
const EVENTS_A_PAGE = '24';
const EVENTS_A_MONTH = '1000';

export interface Listing extends Page {
  /** The events as the view's widget shows them. */
  html: string;
  /** When what the widget read of the clock has changed. */
  expires?: number | undefined;
  /** In the month view: its first day, and that of today's month. */
  month?: { first: string; current: string; nextBusy: string | undefined };
}

type Read = (query: Query) => Promise<Page>;

async function monthPage(read: Read, given: Query, today: Today): Promise<Omit<Listing, 'html'>> {
  const current = monthOf(today.read(), 0).first;
  const { first, last } = monthOf(lastOf(given, 'from') ?? current, 0);
  const { page } = await readSpan('month', { ...given, from: first, to: last, limit: EVENTS_A_MONTH }, today, read);
  const later = { ...given, from: last, to: undefined, after: undefined, limit: '1' };
  const date = page.events.length > 0 ? undefined : (await read(later)).events[0]?.date;
  const nextBusy = date && date > last ? monthOf(date, 0).first : undefined;
  return { ...page, month: { first, current, nextBusy }, goodUntil: today.goodUntil };
}

/** The events that a visitor asked for, shown by `cards` or `month`. */
export async function listingOf(service: Service, selection: Selection, log: FastifyBaseLogger): Promise<Listing> {
  const { catalogue, renderer, routes, settings } = service;
  const { view, given } = selection;
  const today = new Today(catalogue.now(), settings.timeZone);
  const read: Read = (query) => catalogue.lists.upcoming(readQuery(query), VISITOR);
  const page: Omit<Listing, 'html'> =
    view === 'month' ? await monthPage(read, given, today) : await read({ limit: EVENTS_A_PAGE, ...given });
  const look = { lang: lastOf(given, 'lang'), theme: lastOf(given, 'theme') };
  // Widgets link to an event's `url`. From here every event leads to its own page, which offers that link.
  const events = page.events.map((event) => ({
    ...event,
    url: routes.eventPageUrl(event.id, { occurrence: event.original_date, ...look }),
  }));
  // The widget is not told the filters, whose words a stylesheet might show.
  const query = { lang: look.lang, from: page.month?.first ?? given.from };
  const widget = widgetNamed(renderer.folder, view === 'month' ? 'month' : 'cards');
  const { body, expires } = await widgetAnswer(service, { widget, query, log }, { events, now: today.now });
  return { ...page, html: body, expires };
}
