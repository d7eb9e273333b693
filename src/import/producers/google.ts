import { isRecord } from '../../lib/validation/field.js';
import { wordSet } from '../rows/header-words.js';
import { bySeries } from './instances.js';
import { converted, wholeDays } from './moments.js';
import type { Json, Producer, Rewritten } from './producer.js';
import { described, hasAny, isTrue, recordOf, textOf, textsOf, without } from './values.js';

const KEYS =
  wordSet(`kind etag id status htmlLink created updated summary description location colorId creator organizer
  start end endTimeUnspecified recurrence recurringEventId originalStartTime transparency visibility iCalUID sequence
  attendees attendeesOmitted extendedProperties hangoutLink conferenceData gadget anyoneCanAddSelf guestsCanInviteOthers
  guestsCanModify guestsCanSeeOtherGuests privateCopy locked reminders source workingLocationProperties
  outOfOfficeProperties focusTimeProperties attachments birthdayProperties eventType eventLabelId`);
/** An instance's id is that of its series and its original start. */
const INSTANCE_ID = /^(.+)_\d{8}(?:T\d{6}Z)?$/;

function isTime(value: unknown): boolean {
  return isRecord(value) && hasAny(value, ['date', 'dateTime']);
}

function timeOf(value: unknown): string | undefined {
  const { date, dateTime, timeZone } = recordOf(value);
  return textOf(date) || converted(textOf(dateTime), textOf(timeZone));
}

function seriesOf({ recurringEventId, id, recurrence }: Json): string | undefined {
  return textOf(recurringEventId) || (recurrence ? undefined : INSTANCE_ID.exec(textOf(id) ?? '')?.[1]);
}

function timing(event: Json, list: Json): Rewritten {
  const start = recordOf(event.start);
  const time_zone = textOf(start.timeZone) || textOf(list.timeZone);
  const end = isTrue(event.endTimeUnspecified) ? undefined : timeOf(event.end);
  if (start.date) return { time_zone, ...wholeDays(textOf(start.date), end) };
  return { time_zone, starts_at: textOf(start.dateTime), ends_at: end };
}

/** The Events resource of Google Calendar's API, version 3. */
export const GOOGLE: Producer = {
  isMarked: (event, list) =>
    event.kind === 'calendar#event' ||
    list.kind === 'calendar#events' ||
    isTime(event.originalStartTime) ||
    (isTime(event.start) && hasAny(event, ['iCalUID', 'htmlLink', 'recurringEventId'])) ||
    // A list that was asked for a few fields only.
    (isTime(event.start) && 'summary' in event && !hasAny(event, ['title', 'name', 'subject'])),
  fits: (event) => isTime(event.start) || (event.status === 'cancelled' && event.start === undefined),
  waits: (event) => event.recurrence !== undefined || event.status === 'cancelled' || seriesOf(event) !== undefined,
  gather: (sources) => bySeries(sources, seriesOf),
  instance: (event) => ({
    original: timeOf(event.originalStartTime),
    kind: event.status === 'cancelled' ? 'removed' : 'edited',
  }),

  /** The instances of a series share its iCalUID. A deleted event may have only its id, which that is made from. */
  uid(event) {
    const [id, shared] = [textOf(event.id), textOf(event.iCalUID)];
    const byId = id ? `${id}@google.com` : undefined;
    return (seriesOf(event) === undefined ? shared || byId : byId || shared) || undefined;
  },

  withheld({ status, visibility, eventType, summary, description, location }, { accessRole }) {
    if (status === 'cancelled') return 'the event is deleted';
    if (visibility && visibility !== 'default' && visibility !== 'public') return 'the event is private';
    if (eventType && eventType !== 'default') return 'the entry is personal, as its eventType says';
    const isBare = accessRole === 'freeBusyReader' || !(summary || description || location);
    return isBare ? 'the entry only marks a time as busy' : undefined;
  },

  // Google leaves out a value that is empty.
  rewrite: (event, list, options) => ({
    title: textOf(event.summary),
    location: textOf(event.location) ?? '',
    ...described(textOf(event.description) ?? '', options),
    url: textOf(event.htmlLink),
    status: textOf(event.status),
    organizer: textOf(recordOf(event.organizer).displayName),
    ...timing(event, list),
    repeats: textsOf(event.recurrence).flatMap((lines) => lines.split(/[\r\n]+/)),
  }),

  /** `private` here names the properties of one calendar's copy, and says nothing of the event. */
  others(event) {
    const { private: own, shared } = recordOf(event.extendedProperties);
    return { ...without(event, KEYS), extendedProperties: { ...recordOf(shared), ...recordOf(own) } };
  },
};
