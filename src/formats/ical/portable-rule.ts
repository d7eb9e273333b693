import { type Anchor, Expansion, type Rule, untilInstant, untilWall } from '../../lib/time/recurrence/index.js';
import { dateValue, utcValue } from './write/values.js';

/**
 * A rule as other calendars must be given it: FREQ first, and UNTIL a date for an all-day series and in UTC otherwise.
 * They disagree on whether a start that is off the rule counts towards COUNT, so such a COUNT becomes an UNTIL.
 */
export function portableRule(rule: Rule, anchor: Anchor): string {
  const { zone, allDay } = anchor;
  let { until } = rule;
  if (rule.count !== undefined) {
    const expansion = new Expansion(rule, anchor);
    if (!expansion.startFitsRule()) until = { wall: expansion.latest(), form: 'floating' };
  }
  const parts = rule.text.split(';').map((part) => {
    if (until === undefined || !/^(?:UNTIL|COUNT)=/.test(part)) return part;
    return `UNTIL=${allDay ? dateValue(untilWall(until, zone)) : utcValue(untilInstant(until, zone))}`;
  });
  return parts.sort((a, b) => Number(b.startsWith('FREQ=')) - Number(a.startsWith('FREQ='))).join(';');
}
