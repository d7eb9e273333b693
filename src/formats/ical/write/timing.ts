import { DAY, type WallTime, wallTime } from '../../../lib/time/wall-clock.js';
import type { Instant } from '../../../lib/time/zone.js';
import { zoneNamed } from '../../../lib/time/zones.js';
import type { Timing } from '../../../model/event.js';
import { IMPLIED, OWN_ZONE } from '../extensions.js';
import { dateValue, line, localValue, utcValue } from './values.js';
import type { FeedZone } from './vtimezone.js';

/** A start or an end. `instant` matters only where the wall-clock time happens twice. */
interface Edge {
  wall: WallTime;
  instant: Instant;
}

/** When an event or one occurrence happens. The end of an all-day one is the midnight after it. */
export interface FeedTiming {
  zoneName: string;
  allDay: boolean;
  start: Edge;
  end: Edge | undefined;
  /** The event has a last day but no end time. */
  isEndImplied: boolean;
}

/** The feed's definition of a timing's zone, or undefined if its times need none. */
export type ZoneFinder = (timing: FeedTiming) => FeedZone | undefined;

interface Dated extends Timing {
  date: string;
  starts_at?: string | null;
  ends_at?: string | null;
}

export function feedTimingOf({
  date,
  start_time,
  end_date,
  end_time,
  time_zone,
  starts_at,
  ends_at,
}: Dated): FeedTiming {
  const allDay = start_time === null;
  const edge = (wall: WallTime, timestamp?: string | null): Edge => {
    if (allDay) return { wall, instant: wall };
    return { wall, instant: timestamp ? Date.parse(timestamp) / 1000 : zoneNamed(time_zone).toInstant(wall) };
  };
  let end: Edge | undefined;
  if (!allDay && end_time !== null) end = edge(wallTime(end_date ?? date, end_time), ends_at);
  else if (allDay || end_date !== null) end = edge(wallTime(end_date ?? date) + DAY);
  const start = edge(wallTime(date, start_time), starts_at);
  return { zoneName: time_zone, allDay, start, end, isEndImplied: !allDay && end_time === null };
}

/** The timing of a series' occurrence at another time. It lasts exactly as long as the first. */
export function moveTiming(timing: FeedTiming, wall: WallTime): FeedTiming {
  const { start, end, allDay, isEndImplied } = timing;
  const zone = zoneNamed(allDay ? 'UTC' : timing.zoneName);
  const moved = { ...timing, start: { wall, instant: zone.toInstant(wall) } };
  if (end === undefined) return moved;
  const days = Math.floor(wall / DAY) - Math.floor(start.wall / DAY);
  const instant = isEndImplied
    ? zone.toInstant(end.wall + days * DAY)
    : moved.start.instant + end.instant - start.instant;
  return { ...moved, end: { wall: zone.toWall(instant), instant } };
}

/** A property whose value is a time on the timing's own clock, in the same form as its DTSTART. */
export function timeLine(name: string, wall: WallTime, { allDay, zoneName }: FeedTiming): string {
  if (allDay) return line(`${name};VALUE=DATE`, dateValue(wall));
  return zoneName === 'UTC' ? line(name, utcValue(wall)) : line(`${name};TZID=${zoneName}`, localValue(wall));
}

export function isSecondPass({ wall, instant }: Edge, { allDay, zoneName }: FeedTiming): boolean {
  return !allDay && zoneNamed(zoneName).toInstant(wall) !== instant;
}

/** Whether a time is in the gap of a clock change. UTC could not give it back as it was typed. */
export function isSkipped(wall: WallTime, { zoneName }: FeedTiming): boolean {
  const zone = zoneNamed(zoneName);
  return zone.toWall(zone.toInstant(wall)) !== wall;
}

/** DTSTART and DTEND of something that happens once. */
export function timingLines(timing: FeedTiming, zone: FeedZone | undefined): string {
  const startsInUtc = needsUtc(timing.start, timing, zone);
  const endsInUtc = (end: Edge): boolean =>
    needsUtc(end, timing, zone) || (startsInUtc && !isSkipped(end.wall, timing));
  return edgeLines(timing, startsInUtc, timing.end !== undefined && endsInUtc(timing.end));
}

/** DTSTART and DTEND beside an RRULE. The start has to be local, and the end is there to give the length. */
export function firstTimingLines(timing: FeedTiming, zone: FeedZone | undefined): string {
  const trusted = zone?.misreads(timing.start.wall) ? undefined : zone;
  return edgeLines(timing, false, timing.end !== undefined && needsUtc(timing.end, timing, trusted));
}

/** A local time names the first pass of a repeated hour, and is of no use where Outlook would misread it. */
function needsUtc(edge: Edge, timing: FeedTiming, zone: FeedZone | undefined): boolean {
  return isSecondPass(edge, timing) || (zone?.misreads(edge.wall) === true && !isSkipped(edge.wall, timing));
}

function edgeLines(timing: FeedTiming, startsInUtc: boolean, endsInUtc: boolean): string {
  const { start, end, allDay, zoneName } = timing;
  let text = startsInUtc ? line('DTSTART', utcValue(start.instant)) : timeLine('DTSTART', start.wall, timing);
  // DTEND has to be later than DTSTART.
  if (end?.instant === start.instant) text += line('DURATION', 'PT0S');
  else if (end !== undefined) {
    const name = timing.isEndImplied ? `DTEND;${IMPLIED}=TRUE` : 'DTEND';
    text += endsInUtc ? line(name, utcValue(end.instant)) : timeLine(name, end.wall, timing);
  }
  return allDay || startsInUtc || zoneName === 'UTC' ? text + line(OWN_ZONE, zoneName) : text;
}
