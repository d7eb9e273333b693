import { parseDuration } from '../../formats/ical/read/values.js';
import { dateValue } from '../../formats/ical/write/values.js';
import { quote } from '../../lib/text/quote.js';
import { DAY, startOfDay } from '../../lib/time/wall-clock.js';
import { BadRow } from '../rows/row.js';
import { isDate, lasting, momentOf } from './moments.js';
import type { Json, Rewritten } from './producer.js';
import { firstOccurrence, openStart, ruleOf, weekdayCode } from './rules.js';
import { term } from './schema-org-nodes.js';
import { listOf, textOf, textsOf } from './values.js';

const FREQUENCIES = new Map(
  Object.entries({ D: 'DAILY', W: 'WEEKLY', M: 'MONTHLY', Y: 'YEARLY', TH: 'HOURLY', TM: 'MINUTELY' }),
);
const OFFSET = /(?:Z|[+-]\d\d:?\d\d)$/;

function frequencyOf({ repeatFrequency, byDay, byMonthDay, byMonthWeek }: Json): Json {
  const text = textsOf(repeatFrequency)[0]?.toUpperCase();
  if (text === undefined) return { FREQ: byMonthDay || byMonthWeek ? 'MONTHLY' : byDay ? 'WEEKLY' : 'DAILY' };
  if ([...FREQUENCIES.values()].includes(text)) return { FREQ: text };
  const [, time, count, unit] = /^P(T?)(\d+)([DWMYH])$/.exec(text) ?? [];
  const FREQ = FREQUENCIES.get(`${time}${unit}`);
  if (FREQ === undefined) throw new BadRow(`its repeatFrequency ${quote(text)} is not a period such as P1W`);
  const isWeeks = FREQ === 'DAILY' && Number(count) % 7 === 0;
  return isWeeks ? { FREQ: 'WEEKLY', INTERVAL: Number(count) / 7 } : { FREQ, INTERVAL: count };
}

function ruleIn(schedule: Json, last: number | undefined): string {
  const [days, weeks] = [listOf(schedule.byDay).map(term).map(weekdayCode), textsOf(schedule.byMonthWeek)];
  const frequency = frequencyOf(schedule);
  return ruleOf({
    ...(weeks.length > 0 && frequency.FREQ === 'WEEKLY' ? { FREQ: 'MONTHLY' } : frequency),
    BYDAY: weeks.length === 0 ? days : weeks.flatMap((week) => days.map((day) => week + day)),
    BYMONTH: schedule.byMonth,
    BYMONTHDAY: schedule.byMonthDay,
    COUNT: schedule.repeatCount,
    UNTIL: last === undefined ? undefined : dateValue(last),
  });
}

/** A time of day, which may come with a date. */
function secondsOf(value: unknown): number | undefined {
  const [text] = textsOf(value);
  if (text === undefined) return undefined;
  const wall = (momentOf(text) ?? momentOf(`1970-01-01T${text}`))?.wall;
  if (wall === undefined) throw new BadRow(`its schedule's time ${quote(text)} is not written as 19:30 is`);
  return wall - startOfDay(wall);
}

function wallOf(text: string | undefined): number | undefined {
  const wall = momentOf(text)?.wall;
  if (text && wall === undefined)
    throw new BadRow(`its schedule's date ${quote(text)} is not written as 2027-04-23 is`);
  return wall;
}

/** The dates of an event with one Schedule. What that does not say, the event may. */
export function scheduled(schedule: Json, event: Json, now: number): Rewritten {
  const [[start], [ownEnd], [eventEnd]] = [
    textsOf([schedule.startDate, event.startDate]),
    textsOf(schedule.endDate),
    textsOf(event.endDate),
  ];
  const [first, eventLast] = [wallOf(start), wallOf(eventEnd)];
  // An event's own end is that of its first occurrence, or on a later day that of the whole run.
  const isRun = eventLast !== undefined && eventLast - (wallOf(textOf(event.startDate)) ?? first ?? 0) >= DAY;
  const last = wallOf(ownEnd) ?? (isRun ? eventLast : undefined);
  const timed = (...texts: unknown[]): string | undefined => textsOf(texts).find((text) => !isDate(text));
  const time = timed(schedule.startTime, start, event.startDate);
  const [from, to] = [secondsOf(time), secondsOf(timed(schedule.endTime, ownEnd, eventEnd))];
  const repeats = ['repeatFrequency', 'byDay', 'byMonthDay', 'repeatCount'].some((key) => schedule[key]);
  const isOnce = !repeats && first !== undefined && (last ?? first) - startOfDay(first) < DAY;
  const rule = ruleIn(schedule, last);
  const begins = firstOccurrence(rule, startOfDay(first ?? openStart(now, last)) + (from ?? 0), from === undefined);
  const between = from === undefined || to === undefined ? undefined : { days: 0, seconds: (to - from + DAY) % DAY };
  const duration =
    parseDuration(textOf(schedule.duration) ?? '') ?? between ?? parseDuration(textOf(event.duration) ?? '');
  const time_zone = textOf(schedule.scheduleTimezone);
  const offset = time_zone ? '' : (OFFSET.exec(time ?? '')?.[0] ?? '');
  const removed = textsOf(schedule.exceptDate).map((date) => `EXDATE:${date}`);
  return { ...lasting(begins + offset, duration), time_zone, repeats: isOnce ? [] : [`RRULE:${rule}`, ...removed] };
}
