import { isDeepStrictEqual } from 'node:util';
import { DayTimes, parseRule, type Rule, WEEKDAYS, withDefaults } from '../../../lib/time/recurrence/index.js';
import { daysInMonth, startOfDay, type WallTime } from '../../../lib/time/wall-clock.js';
import {
  greatestDivisor,
  intervalPart,
  MOST_SIMPLE_RULES,
  type SimpleRule,
  timesOf,
  withoutEnd,
} from './simple-rules.js';

/** One day of a month, as Outlook's templates can name it. */
interface MonthDay {
  parts: string;
  /** The least length of a month that has the day. */
  needs: number;
}

const MONTHS = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12];
const LEAP_YEAR = 2000;
const LONGEST_INTERVAL = 999;
const POSITIONS = [1, 2, 3, 4, -1];
/** Beside a single weekday, the sets in which Outlook can count: weekend days, working days, and all. */
const WEEKDAY_SETS = ['SU,SA', 'MO,TU,WE,TH,FR', 'SU,MO,TU,WE,TH,FR,SA'];

/** Simple rules that together give a rule of certain days in certain months, or undefined where there are none. */
export function splitByMonths(typed: Rule, start: WallTime): SimpleRule[] | undefined {
  const rule = withDefaults(typed, start);
  const isByMonths =
    ['MONTHLY', 'YEARLY'].includes(rule.frequency) || (rule.frequency === 'DAILY' && rule.interval === 1);
  if (!isByMonths || rule.interval > LONGEST_INTERVAL || rule.byYearDay.length + rule.byWeekNo.length > 0)
    return undefined;
  // These rules have the same times on every day. Their BYSETPOS is dealt with among the days.
  const times = new DayTimes({ ...rule, bySetPos: [] }, start).on(0);
  const days = rule.bySetPos.length > 0 && times.length !== 1 ? undefined : monthDays(rule);
  if (days === undefined || days.length * times.length > MOST_SIMPLE_RULES) return undefined;

  const found = days.flatMap((day) => rulesFor(day, rule));
  if (found.length * times.length > MOST_SIMPLE_RULES) return undefined;
  return found.flatMap(({ text, search }) =>
    times.flatMap((time) => {
      const [first, second] = timesOf(search, startOfDay(start) + time);
      const own = first !== undefined && first < start ? second : first;
      if (own === undefined) return [];
      return { text: own === start && saysTheSame(parseRule(text), rule) ? withoutEnd(typed) : text, start: own };
    }),
  );
}

/** `search` keeps to the rule's own interval, and so finds the month in which `text` has to start. */
function rulesFor(
  { parts, needs }: MonthDay,
  { frequency, interval, byMonth }: Rule,
): { text: string; search: string }[] {
  const isYearly = frequency === 'YEARLY';
  // Where a month is too short, RFC 5545 skips it and Outlook takes its last day. So such a month is never named.
  if (byMonth.length === 0 && needs <= 28 && (!isYearly || interval === 1)) {
    const text = `FREQ=MONTHLY${intervalPart(interval)};${parts}`;
    return [{ text, search: text }];
  }
  const years = isYearly ? interval : interval / greatestDivisor(interval, 12);
  return (byMonth.length > 0 ? byMonth : MONTHS)
    .filter((month) => daysInMonth(LEAP_YEAR, month) >= needs)
    .map((month) => {
      const step = month === 2 && needs === 29 ? (years * 4) / greatestDivisor(years, 4) : years;
      return {
        text: `FREQ=YEARLY${intervalPart(step)};BYMONTH=${month};${parts}`,
        search: `FREQ=${isYearly ? 'YEARLY' : 'MONTHLY'};INTERVAL=${interval};BYMONTH=${month};${parts}`,
      };
    });
}

function monthDays({ frequency, byMonth, byMonthDay, byDay, bySetPos }: Rule): MonthDay[] | undefined {
  const plain = WEEKDAYS.filter((_, index) => byDay.some(({ weekday, ordinal }) => weekday === index && ordinal === 0));
  const isPlain = plain.length === byDay.length;
  if (bySetPos.length > 0) {
    const countsInMonth = frequency === 'MONTHLY' || (frequency === 'YEARLY' && byMonth.length === 1);
    const isKnownSet = isPlain && (plain.length === 1 || WEEKDAY_SETS.includes(`${plain}`));
    if (!countsInMonth || !isKnownSet || byMonthDay.length > 0) return undefined;
    return nthDays(bySetPos.map((position) => [`${plain}`, position]));
  }
  if (byDay.length === 0) {
    const mayCoincide = byMonthDay.includes(-1) && byMonthDay.some((day) => day >= 28);
    if (byMonthDay.length === 0 || mayCoincide || byMonthDay.some((day) => day < -1)) return undefined;
    return byMonthDay.map((day) => ({ parts: `BYMONTHDAY=${day}`, needs: day }));
  }
  if (byMonthDay.length > 0) {
    // The Tuesday among the 8th to the 14th is the second Tuesday.
    const [first = 0] = byMonthDay;
    const isWeek = byMonthDay.length === 7 && byMonthDay[6] === first + 6;
    return isPlain && isWeek
      ? nthDays(plain.map((name) => [name, first === -7 ? -1 : first > 0 ? (first + 6) / 7 : 0]))
      : undefined;
  }
  if (frequency === 'YEARLY' && byMonth.length === 0) return undefined;
  return nthDays(byDay.map(({ weekday, ordinal }) => [`${WEEKDAYS[weekday]}`, ordinal]));
}

function nthDays(days: [weekdays: string, position: number][]): MonthDay[] | undefined {
  const nth = (weekdays: string, position: number): string => `BYDAY=${weekdays};BYSETPOS=${position}`;
  const named = new Set(days.map((day) => nth(...day)));
  // The fourth Tuesday is often the last, and would then be there twice.
  const mayCoincide = WEEKDAYS.some((name) => named.has(nth(name, 4)) && named.has(nth(name, -1)));
  if (mayCoincide || days.some(([, position]) => !POSITIONS.includes(position))) return undefined;
  return [...named].map((parts) => ({ parts, needs: 0 }));
}

function saysTheSame(a: Rule, b: Rule): boolean {
  const names = ['frequency', 'interval', 'byMonth', 'byMonthDay', 'byDay', 'bySetPos', 'repeatsWithinDay'] as const;
  return names.every((name) => isDeepStrictEqual(a[name], b[name]));
}
