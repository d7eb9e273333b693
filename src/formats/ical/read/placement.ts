import { DAY } from '../../../lib/time/wall-clock.js';
import { OWN_ZONE } from '../extensions.js';
import { CustomZone } from '../zones/custom-zone.js';
import { clockNamed, type ZoneClock } from '../zones/zone-book.js';
import { type EventContext, instantOf } from './moments.js';
import type { Period } from './period.js';
import type { Schedule } from './schedule.js';

const YEAR = 365.2425 * DAY;
/** Zones are compared up to 2040, or for ten years if that is later; by then each has a plain yearly rule. */
const HORIZON = 70 * YEAR;
const LEAST_COMPARED = 10 * YEAR;
const MOST_COMPARED = 100 * YEAR;

/** The IANA zone in which to keep something that happens once. Its instants are the same in any. */
export function placeSingle({ start }: Period, context: EventContext, usual: ZoneClock = context.home): ZoneClock {
  const own = context.event.first(OWN_ZONE);
  if (start.form !== 'local') return (own && iana(context.zones.find(own.value, context.calendar))) ?? usual;
  if (iana(start.clock)) return start.clock;
  const at = instantOf(start);
  const name =
    context.zones.match(start.clock, ...wholeYears(at, at), usual) ??
    context.zones.match(start.clock, Math.floor(at / DAY) * DAY, Math.floor(at / DAY + 1) * DAY, usual);
  if (name !== undefined) return clockNamed(name);
  context.notices.warnOnce(context.event.line, noMatch(`its times were converted to ${usual.name}`));
  return usual;
}

/**
 * The IANA zone in which a rule gives the instants that it gives in the file. Where there is none, the rule is
 * given up for a list of dates in UTC.
 */
export function placeSeries(schedule: Schedule, context: EventContext): ZoneClock {
  const { start } = schedule.period;
  if (start.form === 'date' || (start.form === 'utc' && schedule.rule === undefined)) {
    return placeSingle(schedule.period, context);
  }
  if (iana(start.clock)) return start.clock;
  const { zones, home, notices, event } = context;
  const first = instantOf(start);
  const last = Math.min(schedule.latest() + DAY, Math.max(HORIZON, first + LEAST_COMPARED), first + MOST_COMPARED);
  const name =
    zones.match(start.clock, ...wholeYears(first, last), home) ?? zones.match(start.clock, first, last, home);
  if (name !== undefined) return clockNamed(name);

  // Outlook defines a zone by today's rules alone, which no real zone has kept since a series began long ago.
  const lately = schedule.rule?.isEndless
    ? zones.match(start.clock, ...wholeYears(last - LEAST_COMPARED, last), home)
    : undefined;
  if (lately !== undefined) {
    notices.warn(event.line, noMatch(`it was put in ${lately}, which differs only in the series' early years`));
    return clockNamed(lately);
  }
  notices.warn(event.line, noMatch('its occurrences were listed one by one in UTC'));
  schedule.flatten('the RRULE');
  return clockNamed('UTC');
}

function iana(clock: ZoneClock | undefined): ZoneClock | undefined {
  return clock?.zone instanceof CustomZone ? undefined : clock;
}

/** Whole years tell zones apart by their summer time, and let the events of one year share an answer. */
function wholeYears(from: number, to: number): [number, number] {
  return [Math.round(Math.floor(from / YEAR) * YEAR), Math.round(Math.floor(to / YEAR + 1) * YEAR)];
}

function noMatch(outcome: string): string {
  return `no IANA time zone has the offsets of the event's zone, so ${outcome}`;
}
