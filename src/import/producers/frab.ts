import { parseUrl } from '../../lib/text/url.js';
import { DAY, parseDate, parseTime } from '../../lib/time/wall-clock.js';
import { wordSet } from '../rows/header-words.js';
import { clockLength, isDate, knownZone, lasting, localText, momentOf } from './moments.js';
import type { Json, Producer, Rewritten } from './producer.js';
import { described, hostOf, joined, textOf, textsOf, uniqueId, without } from './values.js';

const KEYS = wordSet(`id guid unique_id code date start end duration room slug url title track abstract description logo
  links attachments recording recording_license do_not_record do_not_stream feedback_url origin_url answers
  video_download_url conf_url`);

/** The readers of JSON and XML put this key in the wrapper of a schedule's talks, beside the `day` and the `room`. */
export const SCHEDULE = 'frab schedule';

/** Older schedules give a talk only its time. Their days last until `day_change`, in the early morning. */
function startOf({ date, start }: Json, { day, day_change }: Json): string | undefined {
  const own = textOf(date);
  if (own && !isDate(own)) return own;
  const time = textOf(start) ?? '';
  const [midnight, seconds] = [parseDate(own || (textOf(day) ?? '')), parseTime(time.padStart(5, '0'))];
  if (midnight === undefined || seconds === undefined) return momentOf(time) ? time : joined([own || day, start], ' ');
  const isNextDay = !own && seconds < (parseTime(textOf(day_change) ?? '') ?? 0);
  return localText(midnight + seconds + (isNextDay ? DAY : 0));
}

function timing(talk: Json, conference: Json): Rewritten {
  const [start, written] = [startOf(talk, conference), textOf(talk.duration)];
  // A third part of one digit is days, which come first.
  const duration = clockLength(written?.replace(/^(\d):(?=\d\d:\d\d$)/, '$1.'));
  const zone = textOf(conference.time_zone_name ?? conference.time_zone ?? conference.timezone);
  return {
    ...(duration === undefined ? { starts_at: start, ends_at: textOf(talk.end) } : lasting(start, duration)),
    time_zone: knownZone(zone) ?? (momentOf(start)?.offset === undefined ? zone : undefined),
    warning:
      written && duration === undefined ? 'its duration is not written as 00:30 is, and was left out' : undefined,
  };
}

/** A talk in the `schedule.json` or `schedule.xml` of frab, pretalx and Pentabarf. */
export const FRAB: Producer = {
  isMarked: (talk, conference) =>
    SCHEDULE in conference ||
    ('guid' in talk && 'room' in talk && 'date' in talk && clockLength(textOf(talk.duration)) !== undefined),
  fits: (talk) => 'duration' in talk && 'room' in talk,
  uid: (talk, { acronym, base_url }) =>
    textOf(talk.guid) || uniqueId(talk.id, joined([acronym, hostOf(base_url, talk.url)], '.'), talk.title),

  rewrite(talk, conference, options) {
    const [url, image_url] = [talk.url, talk.logo].map((value) => {
      const link = textOf(value);
      return link?.startsWith('/') ? parseUrl(link, textOf(conference.base_url) || textOf(talk.url))?.href : link;
    });
    return {
      title: textOf(talk.title),
      location: textOf(talk.room) || textOf(conference.room),
      ...described(joined([talk.abstract, talk.description], '\n\n'), options),
      url,
      image_url,
      tags: talk.track === undefined ? undefined : textsOf(talk.track),
      ...timing(talk, conference),
    };
  },
  others: (talk) => without(talk, KEYS),
};
