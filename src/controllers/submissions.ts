import type { FastifyReply } from 'fastify';
import { openCalendar, submitEvent } from '../events/submissions.js';
import { bodyOf } from '../forms/body.js';
import { startingValues } from '../forms/plan.js';
import { asProse, type Name, typedIn } from '../forms/values.js';
import { networkOf, RateLimit } from '../http/rate-limit.js';
import type { Action } from '../lib/fastify/index.js';
import { HttpError } from '../lib/respond/index.js';
import { HOUR, MINUTE } from '../lib/time/wall-clock.js';
import { refusalFor } from './admin/refusals.js';
import { pages, type Visit } from './admin/visit.js';
import type { Service } from './service.js';

/** All that a visitor may say of an event. Anything else that a form sends is passed over. */
const PROPOSED = new Set<Name>([
  ...(['title', 'description', 'location', 'address', 'organizer', 'price', 'url', 'ticket_url'] as const),
  ...(['date', 'start_time', 'end_time', 'end_date'] as const),
]);

/** The visitors' form. */
export function submissionsController({ catalogue, settings }: Service): Record<string, Action> {
  const limit = new RateLimit(settings.maxSubmissions, HOUR, () => catalogue.now());
  const slugIn = ({ request }: Visit): string => request.params.slug ?? '';

  /** Only what is stored counts, so a slip in the form costs no turn. */
  async function limited({ request }: Visit, work: () => Promise<void>): Promise<void> {
    const address = networkOf(request.ip);
    const wait = limit.take(address);
    if (wait !== undefined) {
      const detail = `Too many events have come from your address: try again in ${Math.ceil(wait / MINUTE)} minutes`;
      const headers = { 'retry-after': String(wait) };
      throw new HttpError(429, `${detail}. The limit is ${limit.most} an hour (--max-submissions)`, { headers });
    }
    try {
      await work();
    } catch (error) {
      limit.giveBack(address);
      throw error;
    }
  }

  return pages({
    async new(visit): Promise<FastifyReply> {
      const calendar = await openCalendar(catalogue.database.read, slugIn(visit));
      return visit.show('submit', { calendar, done: visit.query('done') });
    },

    async create(visit): Promise<FastifyReply> {
      const calendar = await openCalendar(catalogue.database.read, slugIn(visit));
      const values = { ...startingValues(catalogue.validator, {}), ...typedIn(visit.fields, { wholeForm: false }) };
      const { homepage, ...typed } = visit.group('submission', 'name', 'contact', 'note', 'homepage');
      const sender = { ...typed, note: asProse(typed.note) };
      try {
        await limited(visit, async () => {
          // No person sees this field. A program that fills it in is thanked like anyone else, and so learns nothing.
          if (homepage !== '') return;
          const body = bodyOf(values, PROPOSED);
          await submitEvent(catalogue, calendar.slug, { body, sender, mostPending: settings.maxPending });
        });
        return visit.redirect('submit_calendar', calendar.slug, { done: 'sent' });
      } catch (error) {
        const refusal = refusalFor(visit, error);
        return visit.show('submit', { calendar, values: { ...values, ...sender }, ...refusal }, refusal);
      }
    },
  });
}
