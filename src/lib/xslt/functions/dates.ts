import { HOUR, hourOf, MINUTE, minuteOf } from '../atomic/calendar.js';
import { decimalOf } from '../atomic/decimal.js';
import { daysAndRest, durationText } from '../atomic/durations.js';
import { narrowed, WIDEST_OFFSET } from '../atomic/moments.js';
import { type Decimal, Duration, Moment, type MomentType } from '../atomic/types.js';
import { fault } from '../errors.js';
import type { Run } from '../runtime/run.js';
import { withOffset } from './date-zones.js';
import { formatMoment } from './format-date.js';
import { fn, type StandardFunction, type StandardLibrary } from './standard.js';

/** A function of one value that may be missing. */
function partOf<Value>(type: string, result: string, read: (value: Value) => unknown): StandardFunction {
  return fn(`${result}?`, `${type}?`, (value: Value | null) => (value === null ? null : read(value)));
}

const integer =
  <Value>(read: (value: Value) => number) =>
  (value: Value): bigint =>
    BigInt(Math.trunc(read(value)));

const secondsIn = (nanoseconds: number): Decimal => decimalOf(BigInt(nanoseconds % MINUTE), 9);

function zoneAt(offset: number | undefined): Duration | null {
  return offset === undefined ? null : new Duration('dayTimeDuration', 0, BigInt(offset * MINUTE));
}

function offsetOf(zone: Duration): number {
  const minutes = Number(zone.nanoseconds) / MINUTE;
  if (Number.isInteger(minutes) && Math.abs(minutes) <= WIDEST_OFFSET) return minutes;
  return fault('FODT0003', `a time zone is whole minutes from -PT14H to PT14H, not ${durationText(zone)}`);
}

function adjust(run: Run, moment: Moment | null, zone?: Duration | null): Moment | null {
  if (moment === null) return null;
  if (zone === null) return withOffset(moment, undefined);
  return withOffset(moment, zone === undefined ? run.clock.offset() : offsetOf(zone));
}

function dateTime(date: Moment | null, time: Moment | null): Moment | null {
  if (date === null || time === null) return null;
  const offset = date.offset ?? time.offset;
  if (offset !== (time.offset ?? offset)) fault('FORG0008', 'the date and the time are in different time zones');
  return new Moment('dateTime', date.year, date.month, date.day, time.nanoseconds, offset);
}

const dateParts = (type: MomentType): StandardLibrary => ({
  [`year-from-${type}`]: partOf(type, 'integer', ({ year }: Moment) => BigInt(year)),
  [`month-from-${type}`]: partOf(type, 'integer', ({ month }: Moment) => BigInt(month)),
  [`day-from-${type}`]: partOf(type, 'integer', ({ day }: Moment) => BigInt(day)),
});

const timeParts = (type: MomentType): StandardLibrary => ({
  [`hours-from-${type}`]: partOf(type, 'integer', integer(hourOf)),
  [`minutes-from-${type}`]: partOf(type, 'integer', integer(minuteOf)),
  [`seconds-from-${type}`]: partOf(type, 'decimal', ({ nanoseconds }: Moment) => secondsIn(nanoseconds)),
});

const common = (type: MomentType): StandardLibrary => ({
  [`timezone-from-${type}`]: partOf(type, 'dayTimeDuration', ({ offset }: Moment) => zoneAt(offset)),
  [`adjust-${type}-to-timezone`]: fn(`${type}?`, `run ${type}? dayTimeDuration?=`, adjust),
  [`current-${type}`]: fn(type, 'run', (run: Run) => narrowed(run.clock.read(type === 'date' ? type : 'time'), type)),
  [`format-${type}`]: fn('string?', `run site ${type}? string string?= string?= string?=`, formatMoment),
});

const durationPart = (read: (duration: Duration) => number): StandardFunction =>
  partOf('duration', 'integer', integer(read));

export const DATES: StandardLibrary = {
  ...dateParts('dateTime'),
  ...timeParts('dateTime'),
  ...common('dateTime'),
  ...dateParts('date'),
  ...common('date'),
  ...timeParts('time'),
  ...common('time'),
  'years-from-duration': durationPart(({ months }) => months / 12),
  'months-from-duration': durationPart(({ months }) => months % 12),
  'days-from-duration': durationPart((duration) => daysAndRest(duration)[0]),
  'hours-from-duration': durationPart((duration) => daysAndRest(duration)[1] / HOUR),
  'minutes-from-duration': durationPart((duration) => (daysAndRest(duration)[1] % HOUR) / MINUTE),
  'seconds-from-duration': partOf('duration', 'decimal', (duration: Duration) => secondsIn(daysAndRest(duration)[1])),
  dateTime: fn('dateTime?', 'date? time?', dateTime),
  'implicit-timezone': fn('dayTimeDuration', 'run', (run: Run) => zoneAt(run.clock.offset())),
};
