import { parseRule, type Rule, untilInstant, untilWall, WEEKDAYS } from '../lib/time/recurrence/index.js';
import { DAY, daysInMonth, formatDate, parseDate, startOfDay, wallTime } from '../lib/time/wall-clock.js';
import { zoneNamed } from '../lib/time/zones.js';
import { Faults } from '../lib/validation/faults.js';
import type { EventRecord } from '../model/event.js';

/** The controls of a repetition, for an event that has none. */
export const NO_REPEAT = {
  /** A key of `FREQUENCIES`, or `rule` for one that the other controls cannot express. */
  repeat: '',
  repeat_interval: '1',
  /** Such as `TU TH`. Without any, it is the weekday of the first date. */
  repeat_days: '',
  /** Which day of the month: the same `date`, the same `weekday` counted from the start, or the `last` such weekday. */
  repeat_on: 'date',
  repeat_until: '',
  repeat_count: '',
  recurrence: '',
};
export type Repeat = typeof NO_REPEAT;

const FREQUENCIES = new Map(Object.entries({ day: 'DAILY', week: 'WEEKLY', month: 'MONTHLY', year: 'YEARLY' }));
const MONDAY = 1;
const WEEKDAY_NAMES = ['Sunday', 'Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday'];

export function weekdayName(code: string): string {
  return WEEKDAY_NAMES[WEEKDAYS.indexOf(code)] ?? '';
}

/** Where a date stands in its week and its month. */
interface DayFacts {
  weekday: string;
  day: number;
  month: number;
  /** 2 for a second Tuesday. */
  nth: number;
  isLast: boolean;
}

export function factsOf(date: string): DayFacts {
  const utc = new Date(wallTime(date) * 1000);
  const [day, month] = [utc.getUTCDate(), utc.getUTCMonth() + 1];
  const isLast = day + 7 > daysInMonth(utc.getUTCFullYear(), month);
  return { weekday: WEEKDAYS[utc.getUTCDay()] ?? '', day, month, nth: Math.ceil(day / 7), isLast };
}

/** The days that a rule chooses, as controls. Undefined if they cannot say it. */
function daysOf(rule: Rule, first: DayFacts): Partial<Repeat> | undefined {
  const { frequency, byDay, byMonthDay, byMonth } = rule;
  const isOnly = (values: number[], wanted: number): boolean => values.every((value) => value === wanted);
  if ([rule.byYearDay, rule.byWeekNo, rule.bySetPos].flat().length > 0 || rule.repeatsWithinDay) return undefined;
  if (frequency === 'YEARLY') {
    const isOnce = isOnly(byMonth, first.month) && byMonthDay.length <= byMonth.length;
    return isOnce && byDay.length === 0 && isOnly(byMonthDay, first.day) ? {} : undefined;
  }
  if (byMonth.length > 0) return undefined;
  if (byDay.length === 0) return isOnly(byMonthDay, frequency === 'MONTHLY' ? first.day : 0) ? {} : undefined;
  const days = byDay.map(({ weekday }) => WEEKDAYS[weekday]);
  if (byMonthDay.length > 0 || !days.includes(first.weekday)) return undefined;
  if (frequency === 'WEEKLY') {
    if (days.length === 1) return {};
    // Where weeks are skipped, it matters on which day a week begins.
    const isPlain = rule.interval === 1 || rule.weekStart === MONDAY || (rule.weekStart === 0 && !days.includes('SU'));
    return isPlain ? { repeat_days: days.sort().join(' ') } : undefined;
  }
  const ordinal = frequency === 'MONTHLY' && days.length === 1 ? byDay[0]?.ordinal : undefined;
  if (ordinal === -1 && first.isLast) return { repeat_on: 'last' };
  return ordinal === first.nth && ordinal < 5 ? { repeat_on: 'weekday' } : undefined;
}

/** The last day on which a series may start. */
function lastDayOf({ until }: Rule, { start_time, time_zone }: EventRecord): string {
  if (until === undefined) return '';
  const zone = zoneNamed(time_zone);
  if (start_time === null) return formatDate(untilWall(until, zone));
  return formatDate(startOfDay(zone.toWall(untilInstant(until, zone)) - (wallTime('1970-01-01', start_time) % DAY)));
}

/** @example repeatOf({ ...event, recurrence: 'FREQ=WEEKLY;INTERVAL=2' }) // { repeat: 'week', repeat_interval: '2', … } */
export function repeatOf(event: EventRecord): Repeat {
  const { recurrence, date, added_dates = [] } = event;
  if (recurrence === null || date === null) return { ...NO_REPEAT, repeat: added_dates.length > 0 ? 'rule' : '' };
  const rule = parseRule(recurrence);
  const [repeat] = [...FREQUENCIES].find(([, frequency]) => frequency === rule.frequency) ?? [];
  const days = daysOf(rule, factsOf(date));
  const repeat_until = lastDayOf(rule, event);
  const hasOddEnd =
    repeat_until !== '' && (rule.count !== undefined || !parseDate(repeat_until) || repeat_until < date);
  if (repeat === undefined || days === undefined || hasOddEnd) return { ...NO_REPEAT, repeat: 'rule', recurrence };
  const numbers = { repeat_interval: String(rule.interval), repeat_count: String(rule.count ?? '') };
  return { ...NO_REPEAT, repeat, ...numbers, repeat_until, ...days };
}

function byDayOf({ repeat, repeat_days, repeat_on }: Repeat, first: DayFacts, faults: Faults): string {
  const weekday = weekdayName(first.weekday);
  if (repeat === 'week' && repeat_days !== '') {
    const days = WEEKDAYS.filter((day) => repeat_days.split(' ').includes(day));
    if (!days.includes(first.weekday)) faults.add('repeat_days', `must include ${weekday}, the day of the first date`);
    return days.join();
  }
  if (repeat !== 'month' || repeat_on === 'date') return '';
  if (repeat_on === 'weekday' && first.nth < 5) return first.nth + first.weekday;
  if (!first.isLast) faults.add('repeat_on', `cannot be the last ${weekday}, as the first date is an earlier one`);
  return `-1${first.weekday}`;
}

/**
 * The rule that the controls give for a series that begins on `date`. Throws `InvalidFields`.
 * @example ruleOf({ ...NO_REPEAT, repeat: 'month', repeat_on: 'weekday' }, '2027-04-13') // 'FREQ=MONTHLY;BYDAY=2TU'
 */
export function ruleOf(controls: Repeat, date: string): string | null {
  const { repeat, repeat_interval: interval, repeat_until: until, repeat_count: count } = controls;
  if (repeat === '' || repeat === 'rule') return (repeat && controls.recurrence) || null;
  const faults = new Faults();
  if (!FREQUENCIES.has(repeat)) faults.add('repeat', `must be one of ${[...FREQUENCIES.keys()].join(', ')}`);
  if (parseDate(date) === undefined) faults.add('date', 'is needed for an event that repeats');
  faults.throwIfAny();
  for (const name of ['repeat_interval', 'repeat_count'] as const) {
    if (!/^(?:[1-9]\d{0,8})?$/.test(controls[name])) faults.add(name, 'must be a whole number, from 1');
  }
  if (until !== '' && parseDate(until) === undefined) faults.add('repeat_until', 'must be a date written YYYY-MM-DD');
  else if (until !== '' && until < date) faults.add('repeat_until', 'must not be before the first date');
  if (until !== '' && count !== '') faults.add('repeat_count', 'cannot go with a last day: empty one of the two');
  const parts = {
    FREQ: FREQUENCIES.get(repeat),
    INTERVAL: interval === '1' ? '' : interval,
    BYDAY: byDayOf(controls, factsOf(date), faults),
    UNTIL: until.replaceAll('-', ''),
    COUNT: count,
  };
  faults.throwIfAny();
  return Object.entries(parts)
    .flatMap(([name, value]) => (value ? `${name}=${value}` : []))
    .join(';');
}
