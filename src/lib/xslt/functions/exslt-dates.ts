import { daysInMonth } from '../../time/wall-clock.js';
import { dayOfYear, hourOf, MINUTE, minuteOf, SECOND, weekdayOf, weekOfYear } from '../atomic/calendar.js';
import type { Moment, MomentType } from '../atomic/types.js';
import type { Run } from '../runtime/run.js';
import { parseNumber } from '../runtime/values.js';
import type { ClockReading } from '../types.js';
import { add, addDurations, difference, durationOf, secondsOf, sum } from './exslt-date-arithmetic.js';
import { dayName, formatByPattern, monthName, weekInMonth } from './exslt-date-pattern.js';
import {
  changed,
  readDate,
  readDuration,
  WITH_DATE,
  WITH_DAY,
  WITH_MONTH,
  WITH_TIME,
  WITH_YEAR,
  writeDate,
  writeDuration,
  writtenYear,
} from './exslt-date-values.js';
import { define, type Library, type LibraryFunction } from './signature.js';

/** In whole seconds. */
function now(run: Run, reading: ClockReading): Moment {
  const moment = run.clock.read(reading);
  const nanoseconds = moment.nanoseconds - (moment.nanoseconds % SECOND);
  return changed(moment, { nanoseconds, offset: moment.offset || undefined });
}

/** Undefined unless it is of one of the types. libexslt takes `+00:00` for no zone, though it keeps a `Z`. */
function dateOf(text: string, types = WITH_YEAR): Moment | undefined {
  const moment = readDate(text);
  if (moment === undefined || !types.includes(moment.type)) return undefined;
  return moment.offset === 0 && !text.endsWith('Z') ? changed(moment, { offset: undefined }) : moment;
}

/** A function of a date that is now if it is left out. For anything but a date it gives '' or NaN. */
function part(
  returns: 'string' | 'number' | 'any',
  types: readonly MomentType[],
  read: (moment: Moment) => string | number | boolean,
): LibraryFunction {
  return define(returns, ['run', 'string?'], (run: Run, text?: string) => {
    const moment = text === undefined ? now(run, types === WITH_TIME ? 'time' : 'date') : dateOf(text, types);
    if (moment !== undefined) return read(moment);
    return returns === 'string' ? '' : Number.NaN;
  });
}

function seconds(run: Run, text?: string): number {
  return secondsOf(text === undefined ? now(run, 'time') : (dateOf(text) ?? readDuration(text)));
}

const TWO_TEXTS = ['string', 'string'] as const;

export const EXSLT_DATES: Library = {
  'date-time': define('string', ['run'], (run: Run) => writeDate(now(run, 'time'))),
  date: part('string', WITH_DATE, (moment) => writeDate(changed(moment, { type: 'date' }))),
  time: part('string', WITH_TIME, (moment) => writeDate(changed(moment, { type: 'time' }))),
  year: part('number', WITH_YEAR, writtenYear),
  'leap-year': part('any', WITH_YEAR, ({ year }) => daysInMonth(year, 2) === 29),
  'month-in-year': part('number', WITH_MONTH, ({ month }) => month),
  'month-name': part('string', WITH_MONTH, monthName),
  'month-abbreviation': part('string', WITH_MONTH, (moment) => monthName(moment).slice(0, 3)),
  'week-in-year': part('number', WITH_DATE, weekOfYear),
  'week-in-month': part('number', WITH_DATE, weekInMonth),
  'day-in-year': part('number', WITH_DATE, ({ year, month, day }) => dayOfYear(year, month, day)),
  'day-in-month': part('number', WITH_DAY, ({ day }) => day),
  'day-of-week-in-month': part('number', WITH_DATE, ({ day }) => Math.ceil(day / 7)),
  'day-in-week': part('number', WITH_DATE, (moment) => (weekdayOf(moment) % 7) + 1),
  'day-name': part('string', WITH_DATE, dayName),
  'day-abbreviation': part('string', WITH_DATE, (moment) => dayName(moment).slice(0, 3)),
  'hour-in-day': part('number', WITH_TIME, hourOf),
  'minute-in-hour': part('number', WITH_TIME, minuteOf),
  'second-in-minute': part('number', WITH_TIME, ({ nanoseconds }) => (nanoseconds % MINUTE) / SECOND),
  add: define('string', TWO_TEXTS, (date: string, duration: string) => add(dateOf(date), readDuration(duration))),
  difference: define('string', TWO_TEXTS, (start: string, end: string) => difference(dateOf(start), dateOf(end))),
  'add-duration': define('string', TWO_TEXTS, (a: string, b: string) =>
    writeDuration(addDurations(readDuration(a), readDuration(b))),
  ),
  sum: define('string', ['run', 'nodes'], sum),
  seconds: define('number', ['run', 'string?'], seconds),
  duration: define('string', ['run', 'string?'], (run: Run, text?: string) =>
    durationOf(text === undefined ? seconds(run) : parseNumber(text)),
  ),
  'format-date': define('string', ['run', ...TWO_TEXTS], formatByPattern),
};
