import type { FastifyBaseLogger, FastifyReply } from 'fastify';
import type { AnswerParts } from '../http/answer.js';
import type { Action } from '../lib/fastify/index.js';
import { contentTypeOf } from '../lib/respond/index.js';
import { lastOf, searchOf } from '../lib/routing/query.js';
import { InvalidFields } from '../lib/validation/faults.js';
import { homeOf, pageAround } from '../widgets/page.js';
import type { Today } from '../widgets/today.js';
import { pageLinker, without } from './calendar-page/links.js';
import { listingOf } from './calendar-page/listing.js';
import { calendarRecord } from './calendar-page/record.js';
import { PAGE_NAMES, readSelection, type Selection } from './calendar-page/selection.js';
import { tagsFor } from './calendar-page/tags.js';
import { queryOf } from './params.js';
import type { Service } from './service.js';
import { withPage } from './widget-answers.js';

/** No script runs. Events link to pictures anywhere, and a user's `_page.xslt` may link to their site's CSS. */
const POLICY = [
  "default-src 'none'",
  "img-src 'self' data: http: https:",
  "style-src 'self' 'unsafe-inline' https:",
  "font-src 'self' data: https:",
  "form-action 'self'",
  "base-uri 'none'",
].join('; ');
const HEADERS = { 'content-security-policy': POLICY };
const TYPE = contentTypeOf('html');

async function pageOf(
  { renderer, routes, settings }: Service,
  { given }: Selection,
  record: object,
  today?: Today,
): Promise<string> {
  const source = { ...record, name: settings.name, home: homeOf(renderer, given) };
  const body = await renderer.renderPart('_calendar', source, lastOf(given, 'lang'), today);
  const facts = { kind: 'calendar', title: settings.name, canonical: routes.eventsPageUrl() } as const;
  return pageAround(renderer, { type: TYPE, body }, given, facts, today);
}

async function calendarAnswer(service: Service, selection: Selection, log: FastifyBaseLogger): Promise<AnswerParts> {
  const listing = await listingOf(service, selection, log);
  const tags = await tagsFor(service.catalogue.lists, selection.filters, listing.events);
  const calendars = await service.catalogue.calendars.all();
  const record = calendarRecord(service, selection, { listing, tags, calendars });
  const answer = {
    type: TYPE,
    headers: HEADERS,
    goodUntil: Math.min(listing.goodUntil, tags.goodUntil),
    expires: listing.expires,
    maxAge: service.settings.maxAge,
  };
  return withPage(service, answer, (today) => pageOf(service, selection, record, today));
}

/** The usual error page quotes the wrong value, which would put a link's words on the organisation's page. */
async function refuse(
  service: Service,
  reply: FastifyReply,
  selection: Selection,
  wrong: string[],
): Promise<FastifyReply> {
  const href = pageLinker(service.routes, selection.given)(without(wrong));
  const page = await pageOf(service, selection, { refusal: { parameters: wrong, href } });
  return reply.code(422).type(TYPE).headers(HEADERS).header('cache-control', 'no-store').send(page);
}

export function calendarPageController(service: Service): Record<'show', Action> {
  return {
    show(request, reply) {
      const selection = readSelection(queryOf(request));
      if (selection.wrong.length > 0) return refuse(service, reply, selection, selection.wrong);
      const key = `events_page?${searchOf(selection.given, PAGE_NAMES)}`;
      const sent = service.cache.send(reply, key, () => calendarAnswer(service, selection, request.log));
      // Only the database knows whether a calendar exists, and a cached page must not wait for it.
      return sent?.catch((error: unknown) => {
        if (error instanceof InvalidFields) return refuse(service, reply, selection, Object.keys(error.errors));
        throw error;
      });
    },
  };
}
