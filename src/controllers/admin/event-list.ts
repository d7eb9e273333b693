import type { Page } from '../../events/lists.js';
import { cursorAt, type ListQuery, readQuery } from '../../events/query.js';
import { refuseOthersCalendar } from '../../model/asker.js';
import type { Visibility } from '../../model/event.js';
import { countPending, eventsById } from '../../store/events/lookup.js';
import { rowOf } from './rows.js';
import { pages, type Visit } from './visit.js';

const UNPUBLISHED_TABS = new Map<string, Visibility>([
  ['drafts', 'draft'],
  ['pending', 'pending'],
  ['withdrawn', 'withdrawn'],
]);

export function tabOf(visibility: Visibility): string | undefined {
  return [...UNPUBLISHED_TABS].find(([, each]) => each === visibility)?.[0];
}

function pageOf({ service, user }: Visit, tab: string, query: ListQuery): Promise<Page> {
  const { lists } = service.catalogue;
  const visibility = UNPUBLISHED_TABS.get(tab);
  if (visibility !== undefined) return lists.stored({ ...query, visibility: [visibility] }, user);
  return tab === 'past' ? lists.past(query, user) : lists.upcoming(query, user);
}

/** The event that has just been saved. The query has only its id, so no link can put words on the page. */
async function savedOf(visit: Visit): Promise<object | undefined> {
  const { database, documents } = visit.service.catalogue;
  const id = /^\d{1,9}$/.test(visit.query('event')) ? Number(visit.query('event')) : undefined;
  const [row] = id === undefined ? [] : await eventsById(database.read, visit.user, [id]);
  return row && rowOf(visit, documents.read(row.document));
}

export const eventListPages = pages({
  async index(visit) {
    const { service, user } = visit;
    const tab = ['past', ...UNPUBLISHED_TABS.keys()].find((each) => each === visit.query('tab')) ?? 'upcoming';
    const values = { tab, q: visit.query('q'), calendar: visit.query('calendar'), after: visit.query('after') };
    const query = readQuery(values);
    if (values.calendar !== '') refuseOthersCalendar(user, values.calendar);
    const calendars = await visit.calendars();
    if (user.calendars !== null) query.calendar ??= calendars.map(({ slug }) => slug);
    // To a list, no calendars would mean all of them.
    const { events = [], next } = calendars.length === 0 ? {} : await pageOf(visit, tab, query);
    return visit.show('events', {
      values,
      calendars,
      events: events.map((event) =>
        rowOf(visit, event, event.series_id ? service.catalogue.lists.series(event.id) : event),
      ),
      next: next && cursorAt(next),
      pending: await countPending(service.catalogue.database.read, user),
      done: visit.query('done'),
      saved: await savedOf(visit),
    });
  },
});
