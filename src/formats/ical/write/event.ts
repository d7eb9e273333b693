import { Expansion, parseRule } from '../../../lib/time/recurrence/index.js';
import { DAY, startOfDay, type WallTime, wallTime } from '../../../lib/time/wall-clock.js';
import { zoneNamed } from '../../../lib/time/zones.js';
import type { ArchivedEvent, Details, OccurrenceKey } from '../../../model/event.js';
import { TYPED_RULE } from '../extensions.js';
import { portableRule } from '../portable-rule.js';
import { wordingLines } from '../wording.js';
import { identityLines } from './identity.js';
import { type FeedTiming, isSecondPass, moveSpan, spanOf, timeLine, timingLines } from './timing.js';
import { line, textValue } from './values.js';

/** An event's VEVENT, followed by one for each occurrence that differs from it. */
export function writeEvent(event: ArchivedEvent, urlFor?: (event: ArchivedEvent) => string | undefined): string {
  if (event.date === null) return '';
  const span = spanOf({ ...event, date: event.date });
  const identity = identityLines(event);
  const page = urlFor?.(event);
  const component = (lines: string, details: Details): string =>
    `BEGIN:VEVENT\r\n${identity}${lines}${wordingLines(details, page)}END:VEVENT\r\n`;

  const repeats = recurrenceLines(event, span);
  const overrides = [...(event.overrides ?? [])];
  // A rule needs a local DTSTART, which cannot name the second pass of a repeated hour; an override then does.
  const first = repeats !== '' && isSecondPass(span.start, span) ? moveSpan(span, span.start.wall) : span;
  const keys = [...(event.removed_dates ?? []), ...overrides.map(({ original_date }) => original_date)];
  if (first !== span && !keys.some((key) => wallOf(key, span) === span.start.wall)) {
    overrides.unshift({ original_date: event.date });
  }
  let text = component(timingLines(first) + repeats, event);
  for (const { original_date, ...changes } of overrides) {
    const original = wallOf(original_date, span);
    const details = { ...event, starts_at: null, ends_at: null, ...changes };
    const usual = original === span.start.wall ? span : moveSpan(span, original);
    const own = changes.date ? spanOf({ ...details, date: changes.date }) : usual;
    text += component(timeLine('RECURRENCE-ID', original, span) + timingLines(own), details);
  }
  return text;
}

function recurrenceLines(event: ArchivedEvent, span: FeedTiming): string {
  const added = (event.added_dates ?? []).map((key) => wallOf(key, span));
  let text = '';
  let withinDay: Expansion | undefined;
  if (event.recurrence !== null) {
    const rule = parseRule(event.recurrence);
    const anchor = { start: span.start.wall, zone: zoneNamed(span.zoneName), allDay: span.allDay };
    const portable = portableRule(rule, anchor);
    text = line('RRULE', portable) + (portable === rule.text ? '' : line(TYPED_RULE, textValue(rule.text)));
    if (rule.repeatsWithinDay) withinDay = new Expansion(rule, anchor);
  }
  const removed = (event.removed_dates ?? []).flatMap((key) =>
    withinDay === undefined || key.includes('T') ? wallOf(key, span) : wholeDay(wallTime(key), withinDay, added),
  );
  for (const wall of added) text += timeLine('RDATE', wall, span);
  for (const wall of removed) text += timeLine('EXDATE', wall, span);
  return text;
}

/** EXDATE cannot name a whole day of a timed series, so each occurrence on it is named. */
function wholeDay(midnight: WallTime, expansion: Expansion, added: WallTime[]): WallTime[] {
  const walls = added.filter((wall) => startOfDay(wall) === midnight);
  for (const wall of expansion.from(midnight)) {
    if (wall >= midnight + DAY) break;
    walls.push(wall);
  }
  return walls;
}

function wallOf(key: OccurrenceKey, { start }: FeedTiming): WallTime {
  const [date = '', time] = key.split('T');
  return time === undefined ? wallTime(date) + start.wall - startOfDay(start.wall) : wallTime(date, time);
}
