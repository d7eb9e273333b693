import { formatDate, startOfDay } from '../../lib/time/wall-clock.js';
import { wordSet } from '../rows/header-words.js';
import { dayOf, knownZone, momentOf } from './moments.js';
import type { Json, Producer, Rewritten } from './producer.js';
import {
  described,
  hasAny,
  hostOf,
  isId,
  isTrue,
  joined,
  listOf,
  plainLine,
  recordOf,
  textOf,
  uniqueId,
  without,
} from './values.js';

const MARKS = wordSet('global_id_lineage hide_from_listings start_date_details utc_start_date cost_details');
const KEYS = new Set([
  ...MARKS,
  ...wordSet(`id global_id author status date date_utc modified modified_utc url rest_url title description excerpt slug
    image all_day start_date end_date end_date_details utc_start_date_details utc_end_date utc_end_date_details timezone
    timezone_abbr cost website show_map show_map_link sticky featured categories tags venue organizer custom_fields
    json_ld is_virtual virtual_url virtual_video_source ticketed attendance subevents password`),
]);

/** A site may let its days begin after midnight, and a whole day then ends early on the next. */
function lastDay(start: string | undefined, end: string | undefined): string | undefined {
  const [from, to] = [momentOf(start), momentOf(end)];
  if (from === undefined || to === undefined) return end;
  const last = Math.max(from.wall, to.wall - (from.wall - startOfDay(from.wall)));
  return startOfDay(last) === startOfDay(from.wall) ? undefined : formatDate(last);
}

function timing(event: Json): Rewritten {
  const [start, end, known] = [textOf(event.start_date), textOf(event.end_date), knownZone(event.timezone)];
  if (isTrue(event.all_day))
    return { starts_at: dayOf(start), ends_at: lastDay(start, end), time_zone: known, all_day: true };
  // WordPress also has offsets such as UTC+5.5 for zones.
  if (known === undefined && event.timezone && event.utc_start_date) {
    const [starts_at, ends_at] = [event.utc_start_date, event.utc_end_date].map((time) => (time ? `${time}Z` : ''));
    return { starts_at, ends_at };
  }
  return { starts_at: start, ends_at: end, time_zone: known ?? textOf(event.timezone) };
}

/** A missing venue or organizer is an empty list, and one that is not written out is its id. */
function namesIn(value: unknown, key: string): string[] | undefined {
  if (value === undefined) return undefined;
  return [
    ...new Set(
      listOf(value).flatMap(
        (each) => plainLine(recordOf(each)[key] ?? (each && !isId(textOf(each)) ? each : null)) || [],
      ),
    ),
  ];
}

function placeOf({ venue }: Json): Rewritten {
  if (venue === undefined) return {};
  const { address, city, stateprovince, state, province, zip, country } = recordOf(listOf(venue)[0]);
  const parts = [address, city, stateprovince || state || province, zip, country];
  return { location: namesIn(venue, 'venue')?.join(', '), address: joined(parts.map(plainLine)) ?? '' };
}

/** The REST API of The Events Calendar, a plugin for WordPress: `/wp-json/tribe/events/v1/events`. */
export const EVENTS_CALENDAR: Producer = {
  isMarked: (event, page) =>
    typeof event.title === 'string' &&
    'start_date' in event &&
    (hasAny(event, MARKS) ||
      event.status === 'publish' ||
      'venue' in recordOf(event.venue) ||
      /tribe(?:\/|%2F)events/i.test(`${textOf(page.rest_url)} ${textOf(event.rest_url)}`)),
  fits: (event) => 'start_date' in event,
  uid: (event, page) =>
    textOf(event.global_id) || uniqueId(event.id, hostOf(event.rest_url, page.rest_url, event.url), event.title),

  withheld({ status, hide_from_listings, password }) {
    if (status && status !== 'publish') return 'the event is not published';
    if (isTrue(hide_from_listings)) return 'the event is hidden from listings';
    return password ? 'the event is behind a password' : undefined;
  },

  rewrite(event, _, options) {
    const { image, categories, tags } = event;
    return {
      title: plainLine(event.title),
      ...described(textOf(event.description) || (textOf(event.excerpt) ?? textOf(event.description)), options),
      ...placeOf(event),
      url: textOf(event.url) || (textOf(event.website) ?? textOf(event.url)),
      status: 'confirmed',
      tags: (categories ?? tags) === undefined ? undefined : namesIn([categories, tags].flat(), 'name'),
      organizer: namesIn(event.organizer, 'organizer'),
      image_url: image === false ? '' : (textOf(recordOf(image).url) ?? textOf(image)),
      price: plainLine(event.cost),
      ...timing(event),
    };
  },

  others(event) {
    const custom = Object.values(recordOf(event.custom_fields)).map(recordOf);
    const custom_fields = Object.fromEntries(custom.map(({ label, value }) => [`${label}`, value]));
    return { ...without(event, KEYS), custom_fields };
  },
};
