import { DAY } from '../../lib/time/wall-clock.js';
import { isRecord } from '../../lib/validation/field.js';
import { wordSet } from '../rows/header-words.js';
import { graphRule } from './graph-rule.js';
import { bySeries } from './instances.js';
import { converted, dayOf, knownZone, lasting, momentOf, wholeDays } from './moments.js';
import type { Entry, Json, Producer, Rewritten } from './producer.js';
import { firstOccurrence } from './rules.js';
import { hasAny, isTrue, joined, listOf, recordOf, textOf, textsOf, without } from './values.js';

const KEYS = wordSet(`id createdDateTime lastModifiedDateTime changeKey categories transactionId originalStartTimeZone
  originalEndTimeZone originalStart iCalUId uid reminderMinutesBeforeStart isReminderOn hasAttachments subject bodyPreview
  importance sensitivity isAllDay isCancelled isOrganizer responseRequested seriesMasterId showAs type webLink
  onlineMeetingUrl isOnlineMeeting onlineMeetingProvider allowNewTimeProposals occurrenceId isDraft hideAttendees
  responseStatus body start end location locations recurrence attendees organizer onlineMeeting cancelledOccurrences
  exceptionOccurrences attachments calendar instances singleValueExtendedProperties
  multiValueExtendedProperties`);
const MARKS = ['subject', 'iCalUId', 'seriesMasterId', 'originalStartTimeZone'];
const UTC = /^(?:Etc\/)?UTC$/;

function hasTime({ start }: Json): boolean {
  return isRecord(start) && 'dateTime' in start;
}

function seriesOf({ seriesMasterId }: Json): string | undefined {
  return textOf(seriesMasterId) || undefined;
}

/** An occurrence's id is `OID.`, its series' id, a dot and its original day. */
function dayInId(id: unknown): string | undefined {
  return /\d{4}-\d\d-\d\d$/.exec(textOf(id) ?? '')?.[0];
}

/** Times come in UTC, or in the zone that the request preferred. A series keeps to the clock that it was made on. */
function zoneOf({ start, recurrence, originalStartTimeZone: original }: Json): Rewritten & { time_zone?: string } {
  const given = textOf(recordOf(start).timeZone) ?? '';
  const wanted = isRecord(recurrence) ? [recordOf(recurrence.range).recurrenceTimeZone, original] : [];
  const known = knownZone(...wanted, UTC.test(given) ? original : undefined);
  const isLost = known === undefined && textsOf(wanted).length > 0;
  const warning = `its series' time zone is not known, so it repeats by the clock of ${given}, and may be an hour off`;
  return { time_zone: known ?? given, warning: isLost ? warning : undefined };
}

function timing(event: Json): Rewritten {
  const [zone, isAllDay] = [zoneOf(event), isTrue(event.isAllDay)];
  const [start, end] = [event.start, event.end].map((time) => {
    const [text, from] = [textOf(recordOf(time).dateTime), textOf(recordOf(time).timeZone)];
    // A whole day begins at midnight, whichever zone is named beside it.
    return isAllDay && (momentOf(text)?.wall ?? 1) % DAY === 0 ? text : converted(text, from, zone.time_zone);
  });
  const times = { ...zone, ...(isAllDay ? wholeDays(start, end) : { starts_at: start, ends_at: end }) };
  const [from, to] = [momentOf(start), momentOf(end)];
  if (!isRecord(event.recurrence) || from === undefined)
    return { ...times, repeats: event.recurrence === null ? [] : undefined };
  const rule = graphRule(event.recurrence);
  const removed = listOf(event.cancelledOccurrences).map((id) => `EXDATE;VALUE=DATE:${dayInId(id) ?? id}`);
  const first = firstOccurrence(rule, from.wall, isAllDay);
  const moved = dayOf(first) === dayOf(start) ? {} : lasting(first, to && { days: 0, seconds: to.wall - from.wall });
  return { ...times, ...moved, repeats: [`RRULE:${rule}`, ...removed] };
}

function wording({ body, bodyPreview, location: main, locations }: Json): Rewritten {
  const location = [main, ...listOf(locations)].find((each) => recordOf(each).displayName) ?? main;
  const { content, contentType } = recordOf(body);
  const text = textOf(content);
  const { displayName, address } = recordOf(location);
  const { street, city, state, postalCode, countryOrRegion } = recordOf(address);
  return {
    ...(textOf(contentType)?.toLowerCase() === 'html' && text
      ? { description_html: text, description: '' }
      : { description: text ?? textOf(bodyPreview) }),
    location: textOf(displayName) ?? textOf(location),
    address: joined([street, city, state, postalCode, countryOrRegion]),
  };
}

/** `$expand=exceptionOccurrences` puts the exceptions inside their series. */
function withExpanded(entry: Entry): Entry {
  const { place, wrapper, instances = [] } = entry;
  const inside = listOf(entry.open().exceptionOccurrences)
    .filter(isRecord)
    .map((event, index) => ({ place: `${place}, exception ${index + 1}`, wrapper, open: () => event }));
  return { ...entry, instances: [...inside, ...instances] };
}

/** The event resource of Microsoft Graph, which serves Outlook's calendars. */
export const GRAPH: Producer = {
  isMarked: (event, list) =>
    (hasTime(event) && hasAny(event, MARKS)) ||
    event['@odata.type'] === '#microsoft.graph.event' ||
    ('@removed' in event && 'id' in event) ||
    (hasTime(event) && '@odata.context' in list),
  fits: hasTime,
  waits: (event) => isRecord(event.recurrence) || seriesOf(event) !== undefined,
  *gather(sources) {
    for (const entry of bySeries(sources, seriesOf)) yield withExpanded(entry);
  },
  instance: (event) => ({
    original: dayInId(event.occurrenceId) ?? (textOf(event.originalStart) || undefined),
    kind:
      '@removed' in event ? 'removed' : event.type === 'occurrence' && !isTrue(event.isCancelled) ? 'plain' : 'edited',
  }),
  uid: (event) => textsOf(seriesOf(event) ? [event.id, event.iCalUId] : [event.iCalUId, event.uid, event.id])[0],

  withheld(event) {
    if ('@removed' in event) return 'the event is deleted';
    if (isTrue(event.isDraft)) return 'the event is a draft';
    const sensitivity = textOf(event.sensitivity)?.toLowerCase();
    return sensitivity && sensitivity !== 'normal' ? 'the event is private' : undefined;
  },

  rewrite: (event) => ({
    title: textOf(event.subject),
    ...wording(event),
    url: textOf(event.webLink),
    status: event.isCancelled === undefined ? undefined : isTrue(event.isCancelled) ? 'cancelled' : 'confirmed',
    tags: event.categories === undefined ? undefined : textsOf(event.categories),
    organizer: textOf(recordOf(recordOf(event.organizer).emailAddress).name),
    ...timing(event),
  }),
  others: (event) => without(event, KEYS),
};
