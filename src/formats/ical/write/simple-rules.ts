import { Expansion, PERIOD_LENGTHS, parseRule, type Rule, WEEKDAYS } from '../../../lib/time/recurrence/index.js';
import { DAY, startOfDay, type WallTime } from '../../../lib/time/wall-clock.js';
import { zoneNamed } from '../../../lib/time/zones.js';

/**
 * A rule in one of the six templates that Outlook takes (MS-OXCICAL 2.1.3.2.2), with no end. It gives at most one
 * occurrence a day, and its start is one of them.
 */
export interface SimpleRule {
  text: string;
  start: WallTime;
}

/** Enough for every half hour of a day. */
export const MOST_SIMPLE_RULES = 48;

/** The rule without its COUNT or UNTIL. */
export function withoutEnd({ text }: Rule): string {
  return text
    .split(';')
    .filter((part) => !/^(?:COUNT|UNTIL)=/.test(part))
    .join(';');
}

/** The times that an endless rule gives from its start on. The start is among them only if the rule gives it. */
export function timesOf(text: string, start: WallTime): Generator<WallTime> {
  const expansion = new Expansion(parseRule(text), { start, zone: zoneNamed('UTC'), allDay: false });
  return expansion.from(expansion.startFitsRule() ? start : start + 1);
}

export function intervalPart(interval: number): string {
  return interval === 1 ? '' : `;INTERVAL=${interval}`;
}

export function greatestDivisor(a: number, b: number): number {
  return b === 0 ? a : greatestDivisor(b, a % b);
}

/** Simple rules that together give a rule which repeats itself after some days, or undefined for any other rule. */
export function splitByDays(rule: Rule, start: WallTime): SimpleRule[] | undefined {
  const days = periodInDays(rule);
  if (days === undefined) return undefined;
  const times = timesOf(withoutEnd(rule), start);
  if (isSimple(rule)) {
    const [first] = times;
    // A week's first day tells only here, and then it is safer said than left to the reader's default.
    const needsWeekStart = rule.interval > 1 && rule.byDay.length > 1 && !rule.text.includes('WKST');
    return first === undefined ? [] : [{ text: withoutEnd(rule) + (needsWeekStart ? ';WKST=MO' : ''), start: first }];
  }
  // In a period of one week, the days that share a time share a rule.
  const groups = new Map<number, WallTime[]>();
  for (const wall of times) {
    if (wall >= start + days * DAY) break;
    const key = days === 7 ? wall - startOfDay(wall) : wall;
    groups.set(key, [...(groups.get(key) ?? []), wall]);
    if (groups.size > MOST_SIMPLE_RULES) return undefined;
  }
  return [...groups.values()].map((walls) => {
    const weekdays = walls.map((wall) => WEEKDAYS[new Date(wall * 1000).getUTCDay()]);
    const text =
      days % 7 === 0 ? `FREQ=WEEKLY${intervalPart(days / 7)};BYDAY=${weekdays}` : `FREQ=DAILY${intervalPart(days)}`;
    return { text, start: Math.min(...walls) };
  });
}

function isSimple({ frequency, repeatsWithinDay, byDay, bySetPos }: Rule): boolean {
  if (repeatsWithinDay || bySetPos.length > 0) return false;
  return frequency === 'WEEKLY' || (frequency === 'DAILY' && byDay.length === 0);
}

function periodInDays(rule: Rule): number | undefined {
  const { frequency, interval, byDay } = rule;
  if ([rule.byMonth, rule.byMonthDay, rule.byYearDay, rule.byWeekNo].some((list) => list.length > 0)) return undefined;
  const step = PERIOD_LENGTHS[frequency] * interval;
  if (step === Infinity) {
    // Every Tuesday of every month is every Tuesday.
    const namesWeekdays = byDay.length > 0 && byDay.every(({ ordinal }) => ordinal === 0);
    return namesWeekdays && interval === 1 && rule.bySetPos.length === 0 ? 7 : undefined;
  }
  const days = step / greatestDivisor(step, DAY);
  return byDay.length > 0 && days % 7 !== 0 ? days * 7 : days;
}
