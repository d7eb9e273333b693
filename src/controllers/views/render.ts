import { occurrenceOf } from '../../events/editor.js';
import { cursorAt, QUERY_NAMES, readQuery } from '../../events/query.js';
import type { AnswerParts } from '../../http/answer.js';
import type { EventRecord } from '../../model/event.js';
import { type Query, searchOf } from '../params.js';
import { linkTo, type Service } from '../service.js';
import type { View } from '../views.js';
import { checkMonthAsked, effectiveQuery } from './query.js';

/** A stylesheet applied to `/events/upcoming.xml`. The `alternate` link names that XML, with the query as it was used. */
export async function renderList(service: Service, view: View): Promise<AnswerParts> {
  const host = view.hostFor();
  const query = effectiveQuery(view.stylesheet, view.query, () => host.today());
  const { events, next, goodUntil } = await service.catalogue.lists.upcoming(readQuery(query));
  const parts = await view.renderWith(events, query, host);
  const params = new URLSearchParams(searchOf(query));
  const links = {
    alternate: linkTo(service, 'upcoming_events', { format: 'xml', params }),
    next: next && nextLink(service, view, { ...query, after: cursorAt(next) }),
  };
  return { ...parts, links, goodUntil: Math.min(goodUntil, host.goodUntil) };
}

function nextLink(service: Service, { name, paramNames }: View, query: Query): string {
  const params = new URLSearchParams(searchOf(query, [...new Set([...QUERY_NAMES, ...paramNames])]));
  return linkTo(service, 'widget', name, { params });
}

/** An event, or the occurrence of it that `key` names. */
export async function eventAt({ catalogue }: Service, id: number, key: string | undefined): Promise<EventRecord> {
  const event = await catalogue.find(id);
  return key ? occurrenceOf(event, key) : event;
}

/** A stylesheet applied to the XML of one event or occurrence. */
export async function renderOne(service: Service, view: View, event: EventRecord): Promise<AnswerParts> {
  checkMonthAsked(view.stylesheet, view.query);
  const { id, original_date: key } = event;
  const alternate =
    key === undefined
      ? linkTo(service, 'event', id, { format: 'xml' })
      : linkTo(service, 'event_occurrence', id, key, { format: 'xml' });
  return { ...(await view.render(event)), links: { alternate } };
}
