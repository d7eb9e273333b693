import { isRecord } from '../../lib/validation/field.js';
import { wordSet } from '../rows/header-words.js';
import { pluginSeries, simpleSeries } from './fullcalendar-series.js';
import { isDate, localText, momentOf, wholeDays } from './moments.js';
import type { Json, Producer, Rewritten } from './producer.js';
import { isStructural } from './structural.js';
import { hasAny, isTrue, listOf, recordOf, textOf, uniqueId, without } from './values.js';

/** Keys that a list of events made for anything else is not likely to have, as it may have `color`. */
const MARKS = wordSet(`allDay extendedProps backgroundColor borderColor textColor className classNames startEditable
  durationEditable resourceEditable startRecur endRecur`);
const KEYS = new Set([
  ...MARKS,
  ...wordSet(`id groupId title url start end display rendering color editable interactive overlap constraint allow
    resourceId resourceIds source daysOfWeek rrule exdate exrule`),
]);
const SERIES_KEYS = new Set([...KEYS, 'startTime', 'endTime', 'duration']);
/** As MySQL writes it. */
const NO_DATE = /^0000-00-00.*/;
const DISPLAYS = /^(?:auto|block|list-item|(?:inverse-)?background|none)$/;

function hasWeekdays({ daysOfWeek }: Json): boolean {
  return Array.isArray(daysOfWeek) && daysOfWeek.length > 0 && daysOfWeek.every((day) => /^[0-6]$/.test(`${day}`));
}

function hasStart({ start, date }: Json): boolean {
  return Boolean(start ?? date);
}

/** Beside a start, a `startTime` alone is that day's. FullCalendar would repeat it daily, which nobody means. */
function isSimpleSeries(event: Json): boolean {
  return hasWeekdays(event) || Boolean(event.startRecur || event.endRecur);
}

function hasPluginRule({ rrule }: Json): boolean {
  return isRecord(rrule) ? 'freq' in rrule : /DTSTART/i.test(textOf(rrule) ?? '');
}

/** A number is milliseconds. One that is too small for that is left to be read as any other file's. */
function timeOf(value: unknown): string | undefined {
  return typeof value === 'number' && value > 1e11 && value < 1e14
    ? `${localText(Math.floor(value / 1000))}Z`
    : textOf(value);
}

function fits(event: Json): boolean {
  const isSeries = hasPluginRule(event) || isSimpleSeries(event);
  if (!hasStart(event)) return isSeries && !hasAny(event, ['startDate', 'start_date']);
  return isSeries || momentOf(timeOf(event.start ?? event.date)) !== undefined;
}

function once({ start: written, date, end: writtenEnd, allDay }: Json): Rewritten {
  const [start, end] = [timeOf(written ?? date), timeOf(writtenEnd)?.replace(NO_DATE, '') || undefined];
  const hasOnlyDays = isDate(start) && (end === undefined || isDate(end));
  if (isTrue(allDay)) return wholeDays(start, end);
  if (hasOnlyDays) return { ...wholeDays(start, end), all_day: undefined };
  const [from, to] = [momentOf(start), momentOf(end)];
  if (from === undefined || to === undefined) return { starts_at: start, ends_at: end };
  const [starts_at = '', ends_at = ''] = [start, end].map((text) => (isDate(text) ? `${text}T00:00` : text));
  // FullCalendar drops an end that is not after the start.
  return { starts_at, ends_at: from.offset === to.offset && to.wall <= from.wall ? undefined : ends_at };
}

function timing(event: Json, now: number): Rewritten {
  if (isSimpleSeries(event) && !hasPluginRule(event)) return simpleSeries(event, now);
  if (hasPluginRule(event) || /FREQ=/i.test(textOf(event.rrule) ?? '')) return pluginSeries(event, once(event));
  return { ...once(event), repeats: 'rrule' in event && !event.rrule ? [] : undefined };
}

/** The event objects of FullCalendar's JSON feeds. It has no words for a place or a description, so sites add theirs. */
export const FULLCALENDAR: Producer = {
  isMarked: (event) =>
    (hasAny(event, MARKS) ||
      ('groupId' in event && 'title' in event && Object.keys(event).every((key) => KEYS.has(key))) ||
      hasWeekdays(event) ||
      hasPluginRule(event) ||
      DISPLAYS.test(textOf(event.display ?? event.rendering) ?? '')) &&
    // With a `date` in place of a `start`, `allDay` is as likely anyone's.
    (event.date === undefined || 'extendedProps' in event || 'display' in event) &&
    fits(event),
  fits,
  uid: (event) => (hasAny(event, ['uid', 'uuid', 'guid']) ? undefined : uniqueId(event.id, undefined, event.title)),

  withheld({ display, rendering }) {
    const ways = listOf([display, rendering]).join(' ');
    if (ways.includes('none')) return 'the event is hidden';
    return ways.includes('background') ? 'the entry only shades the background' : undefined;
  },

  rewrite: (event, _, { now }) => ({ title: textOf(event.title), url: textOf(event.url), ...timing(event, now) }),

  others(event) {
    const isSeries = isSimpleSeries(event) || hasPluginRule(event) || /FREQ=/i.test(textOf(event.rrule) ?? '');
    const { date, ...own } = without(event, isSeries ? SERIES_KEYS : KEYS);
    const added = Object.entries(recordOf(event.extendedProps));
    // Neither of two values may hide the other, as one may say "private".
    const isApart = (key: string): boolean => Object.hasOwn(own, key) || isStructural(key);
    const named = added.map(([key, value]) => [isApart(key) ? `extendedProps.${key}` : key, value]);
    return { ...own, ...(!isSeries && event.rrule ? { rrule: event.rrule } : {}), ...Object.fromEntries(named) };
  },
};
