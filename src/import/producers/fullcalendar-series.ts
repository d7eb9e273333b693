import { type Duration, parseTimeValue } from '../../formats/ical/read/values.js';
import { dateValue, localValue, utcValue } from '../../formats/ical/write/values.js';
import { WEEKDAYS } from '../../lib/time/recurrence/index.js';
import { FREQUENCIES } from '../../lib/time/recurrence/rule.js';
import { DAY, HOUR, MINUTE, startOfDay } from '../../lib/time/wall-clock.js';
import { isRecord } from '../../lib/validation/field.js';
import { BadRow } from '../rows/row.js';
import { clockLength, lasting, momentOf } from './moments.js';
import type { Json, Rewritten } from './producer.js';
import { firstOccurrence, openStart, ruleOf, weekdayCode } from './rules.js';
import { isTrue, listOf, recordOf, textOf, textsOf } from './values.js';

const UNITS = { week: 7 * DAY, day: DAY, hour: HOUR, minute: MINUTE, second: 1, millisecond: 0.001 };
const PLAIN_PARTS = 'interval count bysetpos bymonth bymonthday byyearday byweekno byhour byminute bysecond'.split(' ');

/** `'02:30'`, milliseconds, or an object such as `{"hours": 2}`. */
function secondsIn(event: Json, key: string): number | undefined {
  const value = event[key];
  if (value === undefined || value === null || value === '') return undefined;
  const units = typeof value === 'number' ? { milliseconds: value } : recordOf(value);
  const clock = clockLength(textOf(value));
  const counted = Object.entries(UNITS).map(([unit, size]) => Number(units[`${unit}s`] ?? units[unit] ?? 0) * size);
  const seconds = clock ? clock.days * DAY + clock.seconds : Math.round(counted.reduce((a, b) => a + b));
  if (clock === undefined && !(seconds > 0) && value !== 0) throw new BadRow(`its ${key} is not written as 19:30 is`);
  return seconds;
}

function lengthOf(seconds: number | undefined): Duration | undefined {
  return seconds === undefined ? undefined : { days: 0, seconds };
}

/** A series by `daysOfWeek`, `startTime`, `endTime`, `startRecur` and `endRecur`, which is exclusive. */
export function simpleSeries(event: Json, now: number): Rewritten {
  const [first, after] = ['startRecur', 'endRecur'].map((key) => {
    const moment = momentOf(textOf(event[key]));
    if (event[key] && moment === undefined) throw new BadRow(`its ${key} is not a date such as 2027-04-23`);
    return moment?.wall;
  });
  const [from, to] = [secondsIn(event, 'startTime'), secondsIn(event, 'endTime')];
  const isAllDay = from === undefined || isTrue(event.allDay);
  const BYDAY = textsOf(event.daysOfWeek).map((day) => WEEKDAYS[Number(day)] ?? day);
  const UNTIL = after === undefined ? undefined : dateValue(after - 1);
  const rule = ruleOf({ FREQ: BYDAY.length > 0 ? 'WEEKLY' : 'DAILY', BYDAY, UNTIL });
  const start = firstOccurrence(rule, startOfDay(first ?? openStart(now, after)) + (isAllDay ? 0 : from), isAllDay);
  const length = isAllDay || to === undefined ? secondsIn(event, 'duration') : to - from + (to < from ? DAY : 0);
  return { ...lasting(start, lengthOf(length)), repeats: [`RRULE:${rule}`] };
}

/** The rrule library counts weekdays from Monday. */
function weekdayIn(day: unknown): string {
  if (isRecord(day)) return `${day.n ?? ''}${weekdayIn(day.weekday)}`;
  return typeof day === 'number' ? `${WEEKDAYS[(day + 1) % 7]}` : weekdayCode(`${day}`);
}

/** An `until` with no time is the midnight at the start of that day. */
function untilIn(text: string | undefined, isAllDay: boolean): string | undefined {
  const until = parseTimeValue(text ?? '');
  if (until === undefined) return text;
  return (until.form === 'utc' ? utcValue : isAllDay ? dateValue : localValue)(until.wall);
}

function ruleIn(options: Json, isAllDay: boolean): string {
  const { freq, byweekday, wkst, until } = options;
  return ruleOf({
    FREQ: typeof freq === 'number' ? FREQUENCIES.at(-1 - freq) : freq,
    ...Object.fromEntries(PLAIN_PARTS.map((name) => [name, options[name]])),
    BYDAY: listOf(byweekday).map(weekdayIn),
    WKST: listOf(wkst).map(weekdayIn),
    UNTIL: untilIn(textOf(until), isAllDay),
  });
}

/** A series by the rrule plugin's `rrule`, which is an object or iCalendar's lines, and `duration`, `exdate`, `exrule`. */
export function pluginSeries(event: Json, given: Rewritten): Rewritten {
  const options = recordOf(event.rrule);
  const text = textOf(event.rrule) ?? '';
  const [written = '', tzid, dtstart] = /DTSTART(?:;VALUE=[\w-]+)?(?:;TZID=([^:]+))?[:=]([\w:+-]+);?/i.exec(text) ?? [];
  const ownStart = dtstart ?? textOf(options.dtstart);
  const start = parseTimeValue(ownStart ?? given.starts_at ?? '');
  if (start === undefined) throw new BadRow('its rrule has no dtstart such as 2027-04-23T19:30');
  const isAllDay = start.form === 'date' || isTrue(event.allDay);
  const ofText = textsOf(text.replace(written, '').split(/\s+/)).map((line) => line.replace(/^(?=\w+=)/, 'RRULE:'));
  const repeats = [
    ...(isRecord(event.rrule) ? [`RRULE:${ruleIn(options, isAllDay)}`] : ofText),
    ...textsOf(event.exdate).map((date) => `EXDATE:${date}`),
    ...listOf(event.exrule).map((rule) => `EXRULE:${ruleIn(recordOf(rule), isAllDay)}`),
  ];
  if (!ownStart && given.ends_at) return { ...given, repeats };
  const rule = repeats.find((line) => /^RRULE:/i.test(line))?.slice('RRULE:'.length) ?? 'FREQ=DAILY';
  const first = firstOccurrence(rule.replace(/;$/, ''), isAllDay ? startOfDay(start.wall) : start.wall, isAllDay);
  const times = lasting(ownStart ? first : given.starts_at, lengthOf(secondsIn(event, 'duration')));
  const isInUtc = ownStart && start.form === 'utc' && !isAllDay;
  return { ...times, time_zone: tzid ?? textOf(options.tzid) ?? (isInUtc ? 'UTC' : undefined), repeats };
}
