import type { FastifyReply } from 'fastify';
import { deleteCalendar } from '../calendars/editor.js';
import type { AnswerParts } from '../http/answer.js';
import { bytesIn, fieldsIn } from '../http/body.js';
import { readSyncQuery } from '../import/query.js';
import type { Action, RoutedRequest } from '../lib/fastify/index.js';
import { contentTypeOf, HttpError, toXml } from '../lib/respond/index.js';
import { InvalidFields } from '../lib/validation/faults.js';
import { orElse, trueOrFalse } from '../lib/validation/kinds.js';
import { Wrong } from '../lib/validation/wrong.js';
import type { Calendar } from '../model/calendar.js';
import { managedCalendar, managedCalendars, saveCalendar } from '../sources/managed-calendars.js';
import { queryOf } from './params.js';
import { sendReport } from './reports.js';
import { DATA_FORMATS, type DataFormat } from './representations.js';
import { linkTo, type Service } from './service.js';
import { sendPrivately } from './unpublished.js';

const FORCE = orElse(trueOrFalse(), false);

function asData(format: DataFormat, value: Calendar | readonly Calendar[]): AnswerParts {
  const root = Array.isArray(value) ? 'calendars' : 'calendar';
  return { type: contentTypeOf(format), body: format === 'json' ? JSON.stringify(value) : toXml(value, { root }) };
}

function slugIn({ params }: RoutedRequest): string {
  return params.slug ?? '';
}

export function calendarsController(service: Service): Record<string, Action> {
  const { catalogue, cache, gate, follower, settings } = service;

  /** Anyone gets `open`, from the cache. An admin gets `managed`, which has the source. */
  async function read(
    reply: FastifyReply,
    key: string,
    views: Record<'open' | 'managed', () => Promise<Calendar | readonly Calendar[]>>,
  ): Promise<FastifyReply> {
    const format = reply.negotiate(DATA_FORMATS);
    if ((await gate.identify(reply.request))?.role === 'admin')
      return sendPrivately(reply, asData(format, await views.managed()));
    return cache.send(reply, `${key} ${format}`, async () => asData(format, await views.open())) ?? reply;
  }

  async function write(request: RoutedRequest, reply: FastifyReply, slug?: string): Promise<FastifyReply> {
    const format = reply.negotiate(DATA_FORMATS);
    const body = fieldsIn(request, 'calendar', settings.maxNesting);
    const calendar = await catalogue.write(gate.askerOf(request), (writer) =>
      saveCalendar(catalogue, writer, slug, body),
    );
    if (slug === undefined) reply.code(201).header('location', linkTo(service, 'calendar', calendar.slug));
    return sendPrivately(reply, asData(format, calendar));
  }

  return {
    index: (_request, reply) =>
      read(reply, 'calendars', { open: () => catalogue.calendars.all(), managed: () => managedCalendars(catalogue) }),

    show(request, reply) {
      const slug = slugIn(request);
      return read(reply, `calendar/${encodeURIComponent(slug)}`, {
        open: () => catalogue.calendars.find(slug),
        managed: () => managedCalendar(catalogue, slug),
      });
    },

    create: (request, reply) => write(request, reply),

    update: (request, reply) => write(request, reply, slugIn(request)),

    async sync(request, reply) {
      reply.negotiate(DATA_FORMATS);
      const { format: _, ...parameters } = queryOf(request);
      if (bytesIn(request).length > 0 && Object.keys(fieldsIn(request, 'sync', settings.maxNesting)).length > 0)
        throw new HttpError(422, 'A sync takes no body: dry_run and force belong in the URL');
      const options = { ...readSyncQuery(parameters), asker: gate.askerOf(request) };
      return sendReport(reply, await follower.refresh(slugIn(request), options));
    },

    async destroy(request, reply) {
      const force = FORCE.read(queryOf(request).force ?? null);
      if (force instanceof Wrong) throw new InvalidFields({ force: [force.message] });
      await catalogue.write(gate.askerOf(request), (writer) => deleteCalendar(writer, slugIn(request), { force }));
      return reply.code(204).send();
    },
  };
}
