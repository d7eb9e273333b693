import type { Moment } from '../atomic/types.js';
import { fault } from '../errors.js';
import type { Run } from '../runtime/run.js';
import { ENGLISH, namesIn } from './date-names.js';
import { compilePicture } from './date-picture.js';
import { seenFrom } from './date-zones.js';
import { remembered } from './remembered.js';
import type { StaticContext } from './standard.js';

/** The calendars that the specification names, but for the two that are supported. */
const OTHER_CALENDARS = /^(?:AH|AME|AM|AP|AS|BE|CB|CE|CL|CS|EE|FE|JE|KE|KY|ME|MS|NS|OS|RS|SE|SH|SS|TE|VE|VS)$/;
const MOST_LANGUAGES = 50;
const MOST_PICTURES = 100;
const LONGEST_TAG = 64;

const picturesIn = remembered(MOST_LANGUAGES, (language) => {
  const names = namesIn(language);
  return {
    isKnown: names !== undefined,
    pictureOf: remembered(MOST_PICTURES, (text) => compilePicture(text, names ?? ENGLISH)),
  };
});

/** A result must say so if it is not in the calendar that was asked for. */
function calendarNote(calendar: string, { scope }: StaticContext): string {
  const [, uri, prefix, local = ''] = /^(?:Q\{([^{}]*)\}|([^\s:]+):)?([^\s:{}]+)$/.exec(calendar.trim()) ?? [];
  const isForeign = prefix === undefined ? Boolean(uri) : scope.get(prefix) !== undefined;
  if (isForeign || (prefix === undefined && OTHER_CALENDARS.test(local))) return '[Calendar: AD]';
  if (prefix === undefined && (local === 'AD' || local === 'ISO')) return '';
  return fault('FOFD1340', `there is no calendar named "${calendar}"; use AD, ISO or the empty sequence`);
}

/** `format-date()`, `format-time()` and `format-dateTime()`. */
export function formatMoment(
  run: Run,
  site: StaticContext,
  moment: Moment | null,
  text: string,
  language?: string | null,
  calendar?: string | null,
  place?: string | null,
): string | null {
  if (language !== undefined && place === undefined) {
    fault('XPST0017', "after a date's picture give a language, a calendar and a place; each of them may be ()");
  }
  if (moment === null) return null;
  const { isKnown, pictureOf } = picturesIn(language?.slice(0, LONGEST_TAG) ?? '');
  const { ofDate, ofTime, parts } = pictureOf(text);
  const lacking = moment.type === 'date' ? ofTime : moment.type === 'time' ? ofDate : undefined;
  if (lacking !== undefined) fault('FOFD1350', `an xs:${moment.type} has no [${lacking}] to format`);
  const shown = place ? seenFrom(place, moment, () => run.clock.read('date')) : moment;
  let result = typeof calendar === 'string' ? calendarNote(calendar, site) : '';
  if (!isKnown) result += '[Language: en]';
  for (const part of parts) result += typeof part === 'string' ? part : part(shown, place ?? '');
  return run.fit(result);
}
