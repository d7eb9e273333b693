import { Expansion, parseRule, RuleError, WEEKDAYS } from '../../lib/time/recurrence/index.js';
import { DAY, formatDate, parseDate, type WallTime } from '../../lib/time/wall-clock.js';
import { zoneNamed } from '../../lib/time/zones.js';
import { BadRow } from '../rows/row.js';
import { localText } from './moments.js';
import { textsOf } from './values.js';

/** @example ruleOf({ FREQ: 'WEEKLY', BYDAY: ['MO', 'WE'], COUNT: undefined }) // 'FREQ=WEEKLY;BYDAY=MO,WE' */
export function ruleOf(parts: Record<string, unknown>): string {
  return Object.entries(parts)
    .map(([name, value]) => `${name}=${textsOf(value).join(',')}`.toUpperCase())
    .filter((part) => !part.endsWith('=') && part !== 'INTERVAL=1')
    .join(';');
}

/** A weekday as a rule names it. What is none is passed on, for the rule to refuse. */
export function weekdayCode(name: string): string {
  return WEEKDAYS.find((code) => name.toUpperCase().startsWith(code)) ?? name;
}

/**
 * The first time that a rule gives from `start` on. iCalendar counts the start of a series as an occurrence, whether or
 * not it fits the rule, and other products do not.
 */
export function firstOccurrence(rule: string, start: WallTime, allDay: boolean): string {
  try {
    const endless = parseRule(rule.replace(/;(?:COUNT|UNTIL)=[^;]*|^(?:COUNT|UNTIL)=[^;]*;/gi, ''));
    const expansion = new Expansion(endless, { start, zone: zoneNamed('UTC'), allDay });
    const first = expansion.startFitsRule() ? start : expansion.firstFrom(start + 1);
    const until = parseDate(/UNTIL=(\d{4})-?(\d\d)-?(\d\d)/i.exec(rule)?.slice(1).join('-') ?? '');
    if (first === undefined || first >= (until ?? Infinity) + DAY) throw new BadRow('its rule gives no date');
    return allDay ? formatDate(first) : localText(first);
  } catch (error) {
    throw error instanceof RuleError ? new BadRow(`its rule cannot be read: ${error.message}`) : error;
  }
}

/** Where a series that has no first day begins: at New Year, so that it does not change with each import. */
export function openStart(now: number, last: WallTime = now): WallTime {
  return parseDate(`${formatDate(Math.min(now, last - 7 * DAY)).slice(0, 4)}-01-01`) ?? 0;
}
