import type { FastifyReply } from 'fastify';
import { deleteCalendar } from '../../calendars/editor.js';
import { CalendarInUse } from '../../calendars/errors.js';
import { colorFor } from '../../calendars/fields.js';
import { marksOf } from '../../forms/merge.js';
import { mayEdit, refuseOthersCalendar } from '../../model/asker.js';
import type { Calendar } from '../../model/calendar.js';
import { SourceFailed } from '../../sources/fetch/errors.js';
import { type ManagedCalendar, managedCalendar, saveCalendar } from '../../sources/managed-calendars.js';
import { blankSource, type Source, sourceOf, sourcesByCalendar, USUAL_REFRESH_MINUTES } from '../../sources/source.js';
import { openCalendars } from '../../store/calendars.js';
import { calendarBodyOf, calendarValuesIn, calendarValuesOf, trialOf } from './calendar-form.js';
import { type Refusal, refusalFor, refusalOf } from './refusals.js';
import { pages, type Visit } from './visit.js';

/** How a calendar's source is doing, without its address. */
function stateOf({ service }: Visit, calendar: Calendar, source: Source, is_open: boolean): object {
  const { url, hold, last_sync: last, last_changes: news, due_at } = source;
  const stamp = (instant?: number | null): string | undefined =>
    instant ? service.catalogue.zone.format(instant) : undefined;
  return {
    slug: calendar.slug,
    name: calendar.name,
    color: calendar.color,
    is_open,
    follows: url !== null,
    hold: hold && { count: hold.count, upcoming: hold.upcoming, missing: hold.missing },
    last: last && {
      ...last,
      report: last.report && { ...last.report, changes: [] },
      at: stamp(last.at),
      succeeded_at: stamp(last.succeeded_at),
    },
    news: news && { ...news, at: stamp(news.at) },
    due_at: url === null ? undefined : stamp(due_at),
  };
}

/** The calendar in the URL, if the user may edit it. */
async function storedIn({ service, request, user }: Visit): Promise<ManagedCalendar> {
  const calendar = await managedCalendar(service.catalogue, request.params.slug ?? '');
  refuseOthersCalendar(user, calendar.slug);
  return calendar;
}

/** Only an admin's page has the form, and with it the source's address. */
async function show(
  visit: Visit,
  stored: ManagedCalendar | undefined,
  facts: Partial<Refusal> & { values?: object; preview?: object },
): Promise<FastifyReply> {
  const { catalogue } = visit.service;
  const { read } = catalogue.database;
  const calendar = stored && stateOf(visit, stored, await sourceOf(read, stored.slug), stored.takes_submissions);
  const values = stored && visit.user.role === 'admin' ? calendarValuesOf(stored) : undefined;
  const record = { calendar, values, opened: values && marksOf(values), done: visit.query('done'), ...facts };
  return visit.show('calendar', record, facts);
}

/** A failure is stored with the source, and the calendar's page tells of it. */
async function fetchNow({ service, user }: Visit, slug: string, force = false): Promise<void> {
  await service.follower.refresh(slug, { asker: user, force }).catch((error: unknown) => {
    if (!(error instanceof SourceFailed)) throw error;
  });
}

export const calendarPages = pages({
  async index(visit) {
    const { read } = visit.service.catalogue.database;
    const [sources, open] = [await sourcesByCalendar(read), await openCalendars(read)];
    const calendars = (await visit.calendars()).map((each) =>
      stateOf(
        visit,
        each,
        { ...(sources.get(each.slug) ?? blankSource(each.slug)), last_changes: undefined },
        open.includes(each.slug),
      ),
    );
    return visit.show('calendars', { calendars, done: visit.query('done') });
  },

  async new(visit) {
    const color = colorFor(await visit.service.catalogue.calendars.all());
    return show(visit, undefined, { values: { color, refresh_minutes: USUAL_REFRESH_MINUTES } });
  },

  show: async (visit) => show(visit, await storedIn(visit), {}),

  async save(visit) {
    const { service, request, user } = visit;
    const { catalogue } = service;
    const stored = request.params.slug === undefined ? undefined : await storedIn(visit);
    const values = calendarValuesIn(visit, stored);
    let saved: ManagedCalendar;
    try {
      if (visit.field('intent') === 'test')
        return await show(visit, stored, { values, preview: await trialOf(visit, values, stored) });
      const body = calendarBodyOf(values, stored);
      saved = await catalogue.write(user, (writer) => saveCalendar(catalogue, writer, stored?.slug, body));
    } catch (error) {
      return show(visit, stored, { values, ...refusalFor(visit, error) });
    }
    // An admin may be limited to some calendars, of which a new one is none.
    if (!mayEdit(user, saved.slug)) return visit.redirect('admin_calendars', { done: 'saved' });
    const sourceIn = (each?: ManagedCalendar): string => JSON.stringify([each?.source_url, each?.source_options]);
    if (saved.source_url !== null && sourceIn(saved) !== sourceIn(stored)) await fetchNow(visit, saved.slug);
    return visit.redirect('admin_calendar', saved.slug, { done: 'saved' });
  },

  async sync(visit) {
    const { slug } = await storedIn(visit);
    await fetchNow(visit, slug);
    // The source may have lost more since the page was shown, and only what was shown is confirmed.
    const { hold } = await sourceOf(visit.service.catalogue.database.read, slug);
    if (hold?.missing === visit.field('confirmed')) await fetchNow(visit, slug, true);
    return visit.redirect('admin_calendar', slug);
  },

  async destroy(visit) {
    const stored = await storedIn(visit);
    const force = visit.fields.has('calendar[force]');
    try {
      await visit.service.catalogue.write(visit.user, (writer) => deleteCalendar(writer, stored.slug, { force }));
      return visit.redirect('admin_calendars', { done: 'removed' });
    } catch (error) {
      if (!(error instanceof CalendarInUse) || force) throw error;
      return show(visit, stored, refusalOf(409, 'force', 'It has events: move them first, or tick this box'));
    }
  },
});
