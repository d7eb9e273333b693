import { parseDuration } from '../../formats/ical/read/values.js';
import { isRecord } from '../../lib/validation/field.js';
import { wordSet } from '../rows/header-words.js';
import { dayOf, isDate, lasting, wholeDays } from './moments.js';
import type { Json, Producer, Rewritten } from './producer.js';
import { isEvent, Nodes, term, typesOf } from './schema-org-nodes.js';
import { scheduled } from './schema-org-schedule.js';
import {
  described,
  hasAny,
  isId,
  isTrue,
  joined,
  listOf,
  plainLine,
  recordOf,
  textOf,
  textsOf,
  without,
} from './values.js';

const KEYS = wordSet(`type id identifier name alternateName description disambiguatingDescription url sameAs image
  startDate endDate doorTime duration previousStartDate eventSchedule eventStatus eventAttendanceMode location organizer
  offers isAccessibleForFree keywords about attendee attendees subEvent subEvents superEvent hasPart inLanguage
  additionalType mainEntityOfPage potentialAction subjectOf aggregateRating review recordedIn maximumAttendeeCapacity
  maximumPhysicalAttendeeCapacity maximumVirtualAttendeeCapacity remainingAttendeeCapacity datePublished dateModified
  dateCreated publisher author isPartOf`);
const STATUSES = new Map([
  ['EventCancelled', 'cancelled'],
  ['EventPostponed', 'tentative'],
  ['EventMovedOnline', 'confirmed'],
]);

function first(value: unknown): string | undefined {
  return value === undefined ? undefined : (textsOf(value)[0] ?? '');
}

/** A thing may be given by its name alone. */
function nameOf(thing: unknown): string | undefined {
  return plainLine(first(isRecord(thing) ? thing.name : thing));
}

/** A place or an organizer may also be given by the `@id` of a node that is not in the file. */
function withoutIds(things: unknown): unknown[] {
  return listOf(things).filter((thing) => !isId(textOf(thing)));
}

function addressOf(address: unknown): string | undefined {
  if (!isRecord(address)) return nameOf(address);
  const { streetAddress, addressLocality, addressRegion, postalCode, addressCountry } = address;
  return joined([streetAddress, addressLocality, addressRegion, postalCode, addressCountry].map(nameOf));
}

function placeOf({ location }: Json): Rewritten {
  const all = withoutIds(location);
  const isVirtual = (place: unknown): boolean => typesOf(recordOf(place)).includes('VirtualLocation');
  const place = all.find((each) => !isVirtual(each));
  const url = first(recordOf(all.find(isVirtual)).url);
  if (all.length === 0) return location === undefined ? {} : { location: '' };
  if (place === undefined) return { location: nameOf(all[0]) || 'Online', url };
  const address = addressOf(listOf(recordOf(place).address)[0] ?? recordOf(place));
  return { location: nameOf(place), address, url };
}

function priceOf({ price, lowPrice, highPrice, priceCurrency }: Json): string | undefined {
  const amount = joined([first(price) || first(lowPrice), first(highPrice)], '–');
  if (!amount || !/^[\d.,–]+$/.test(amount)) return plainLine(amount);
  return /[1-9]/.test(amount) ? joined([amount, first(priceCurrency)], ' ') : 'Free';
}

function ticketsOf({ offers: given, isAccessibleForFree }: Json): Rewritten {
  const offers = listOf(given).map(recordOf);
  const stock = offers.map(({ availability }) => term(listOf(availability)[0]));
  return {
    price: joined(offers.map(priceOf), ' / ') || (isTrue(isAccessibleForFree) ? 'Free' : undefined),
    ticket_url: textsOf(offers.flatMap(({ url }) => url))[0],
    sold_out: stock.some(Boolean) ? stock.every((word) => word === 'SoldOut' || word === 'OutOfStock') : undefined,
  };
}

/** The end is the last day, where it has no time. */
function timing(event: Json, now: number): Rewritten {
  if (isRecord(event.eventSchedule)) return scheduled(event.eventSchedule, event, now);
  const [start, end] = [first(event.startDate), first(event.endDate)];
  if (!end) return lasting(start, parseDuration(first(event.duration) ?? ''));
  // WordPress writes whole days as their first and last second.
  if (/T00:00/.test(start ?? '') && /T23:59:59/.test(end)) return wholeDays(start, end);
  return { starts_at: start, ends_at: isDate(start) ? dayOf(end) : end };
}

/** A series that only holds its events is not one itself. An event with several schedules is a series for each. */
function complete(event: Json, whole: Json): Json[] {
  const isSeries = (node: Json): boolean => typesOf(node).includes('EventSeries');
  const isDated = hasAny(event, ['startDate', 'eventSchedule']);
  const hasParts = listOf(event.subEvent ?? event.subEvents).length > 0;
  if (isSeries(event) ? !event.eventSchedule && (hasParts || !isDated) : hasParts && !isDated) return [];
  const { name, description, image, location, organizer, eventStatus } = whole;
  const taken = {
    ...without(whole, KEYS),
    location,
    organizer,
    eventStatus,
    ...(isSeries(whole) && { name, description, image }),
  };
  const all = { ...Object.fromEntries(Object.entries(taken).filter(([, value]) => value !== undefined)), ...event };
  const schedules = listOf(event.eventSchedule).filter(isRecord);
  return schedules.length === 0 ? [all] : schedules.map((eventSchedule) => ({ ...all, eventSchedule }));
}

/** schema.org's Event and its subtypes, in JSON-LD. */
export const SCHEMA_ORG: Producer = {
  isMarked(node, wrapper) {
    const context = node['@context'] ?? wrapper['@context'];
    const isTyped = hasAny(node, ['@type', '@graph', '@id', 'type']);
    if (context !== undefined && isTyped && JSON.stringify(context).includes('schema.org')) return true;
    if (!('@type' in node)) return false;
    // JSCalendar has an "Event" too, with a title and a start.
    return (
      (isEvent(node) && Object.keys(node).some((key) => /startDate$|eventSchedule$/.test(key))) ||
      'itemListElement' in node ||
      'item' in node
    );
  },
  fits: (node) => hasAny(node, ['@type', '@graph', '@id']),
  waits: () => true,
  gather: (sources) => new Nodes(sources, complete).events(),
  uid: (event) => textsOf([event['@id'], event.id]).find((id) => /^(?:https?|urn|tag):/i.test(id)),

  rewrite(event, _, options) {
    const [place, [image], status] = [placeOf(event), listOf(event.image), term(listOf(event.eventStatus)[0])];
    const picture = recordOf(image);
    const keywords = listOf(event.keywords).flatMap((keyword) => nameOf(keyword)?.split(',') ?? []);
    return {
      title: nameOf(event),
      // WordPress escapes the line break after a paragraph twice.
      ...described(first(event.description)?.replaceAll('&gt;\\n', '&gt;'), options),
      ...place,
      url: first(event.url) || place.url,
      status: STATUSES.get(status) ?? status,
      tags: event.keywords === undefined ? undefined : textsOf(keywords),
      organizer: event.organizer === undefined ? undefined : textsOf(withoutIds(event.organizer).map(nameOf)),
      image_url: first(isRecord(image) ? (picture.contentUrl ?? picture.url) : image),
      image_alt: nameOf(picture.caption),
      ...ticketsOf(event),
      ...timing(event, options.now),
    };
  },
  others({ audience, creativeWorkStatus, ...event }) {
    const audiences = listOf(audience).map((each) => first(recordOf(each).audienceType) ?? nameOf(each));
    const own = { audience: joined(audiences), creativeWorkStatus: nameOf(creativeWorkStatus) };
    return { ...without(event, KEYS), ...Object.fromEntries(Object.entries(own).filter(([, text]) => text)) };
  },
};
