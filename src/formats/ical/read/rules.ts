import { quote } from '../../../lib/text/quote.js';
import {
  type Anchor,
  Expansion,
  parseRule,
  type Rule,
  RuleError,
  untilWall,
} from '../../../lib/time/recurrence/index.js';
import { DAY, formatDate, HOUR, LAST_DAY, startOfDay, type WallTime } from '../../../lib/time/wall-clock.js';
import { TYPED_RULE } from '../extensions.js';
import { portableRule } from '../portable-rule.js';
import { dateValue, localValue, utcValue } from '../write/values.js';
import type { EventContext } from './moments.js';
import { type Property, unescapeText } from './property.js';
import { parseTimeValue } from './values.js';

const KNOWN_PART = /^(?:FREQ|UNTIL|COUNT|INTERVAL|WKST|BY[A-Z]+|RSCALE|SKIP)=/;
/** Parts that some apps write to mean nothing at all. */
const IDLE_PART = /^(?:[A-Z]+=|COUNT=(?:0|-1)|INTERVAL=0|RSCALE=GREGORIAN|SKIP=OMIT)?$/;
const TIME_PART = /^BY(?:HOUR|MINUTE|SECOND)=/;
const DAY_NAME = /(?:MON|TUES?|WED(?:NES)?|THU(?:RS)?|FRI|SAT(?:UR)?|SUN)(?:DAY)?(?=,|$)/g;
const MOST_RULES = 10;
/** How far ahead of UTC a zone can be. */
const MOST_AHEAD = 14 * HOUR;

/** An event's distinct RRULEs or EXRULEs, repaired where their meaning is plain and reported where it is not. */
export function readRules(name: 'RRULE' | 'EXRULE', anchor: Anchor, context: EventContext): Rule[] {
  const rules = new Map<string, Rule>();
  for (const property of context.event.all(name)) {
    try {
      if (rules.size === MOST_RULES) throw new RuleError(`follows ${MOST_RULES} others`);
      const rule = repair(property, anchor, context);
      if (anchor.allDay && rule.repeatsWithinDay) throw new RuleError('repeats an all-day event within a day');
      rules.set(rule.text, asTyped(rule, anchor, context));
      const doubted = anchor.allDay ? dayJustPastUntil(rule, anchor) : undefined;
      if (doubted === undefined) continue;
      const cause = `the all-day series ends before ${formatDate(doubted)}, which its UNTIL may mean in another zone`;
      context.notices.warn(property.line, `${cause}; if so, import it with the calendar's time zone`);
    } catch (error) {
      if (!(error instanceof RuleError)) throw error;
      context.notices.hasGaps = true;
      context.notices.warn(property.line, `the event was read without its ${name}: ${error.message}`);
    }
  }
  return [...rules.values()];
}

/** Exchange gives a series' last day as its midnight in UTC, and does not say of which zone. */
function dayJustPastUntil({ text, until }: Rule, anchor: Anchor): WallTime | undefined {
  if (until?.form !== 'utc' || until.wall % (HOUR / 4) !== 0) return undefined;
  const next = startOfDay(until.wall) + DAY;
  if (next > LAST_DAY || next - until.wall > MOST_AHEAD || untilWall(until, anchor.zone) >= next) return undefined;
  const longer = parseRule(text.replace(/UNTIL=\w+/, `UNTIL=${dateValue(next)}`));
  return new Expansion(longer, anchor).firstFrom(next);
}

function repair({ name, value, line }: Property, anchor: Anchor, { notices }: EventContext): Rule {
  const written = unescapeText(value)
    .toUpperCase()
    .replace(/\s/g, '')
    .replace(/^RRULE:/, '')
    .split(';');
  if (!written.some((part) => part.startsWith('FREQ='))) return parseRule(value);
  const parts = [...new Set(written)].flatMap((part) => {
    // RFC 5545 says to ignore times of day in the rule of an all-day event.
    if (IDLE_PART.test(part) || (anchor.allDay && TIME_PART.test(part))) return [];
    if (part.startsWith('UNTIL=')) return `UNTIL=${repairUntil(part.slice('UNTIL='.length))}`;
    if (KNOWN_PART.test(part)) return part.replace(/,$/, '').replace(DAY_NAME, (day) => day.slice(0, 2));
    notices.warnOnce(line, `${quote(part)} is no part of an ${name}, and was left out`);
    return [];
  });
  const without = (prefix: string): Rule => parseRule(parts.filter((part) => !part.startsWith(prefix)).join(';'));
  if (parts.filter((part) => /^(?:COUNT|UNTIL)=/.test(part)).length < 2) return parseRule(parts.join(';'));
  const [counted, dated] = [without('UNTIL='), without('COUNT=')];
  const last = new Expansion(counted, anchor).latest();
  return new Expansion(dated, anchor).firstFrom(last) === undefined ? dated : counted;
}

function repairUntil(text: string): string {
  const until = parseTimeValue(text);
  if (until === undefined) return text;
  return { date: dateValue, local: localValue, utc: utcValue }[until.form](until.wall);
}

/** The rule as Handbill had it before writing this feed, unless another app has changed the RRULE since. */
function asTyped(rule: Rule, anchor: Anchor, context: EventContext): Rule {
  const typed = readTypedRule(anchor, context);
  return typed !== undefined && portableRule(typed, anchor) === rule.text ? typed : rule;
}

/** The rule that Handbill noted beside the RRULE, if there is one and it suits the event. */
export function readTypedRule({ allDay }: Anchor, { event }: EventContext): Rule | undefined {
  const property = event.first(TYPED_RULE);
  try {
    const typed = property && parseRule(unescapeText(property.value));
    return allDay && typed?.repeatsWithinDay ? undefined : typed;
  } catch (error) {
    if (error instanceof RuleError) return undefined;
    throw error;
  }
}
