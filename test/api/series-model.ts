import fc from 'fast-check';
import { WEEKDAYS } from '../../src/lib/time/recurrence/index.js';
import {
  DAY,
  formatDate,
  formatTime,
  HOUR,
  startOfDay,
  type WallTime,
  wallTime,
} from '../../src/lib/time/wall-clock.js';
import { zoneNamed } from '../../src/lib/time/zones.js';

/** Random events, and their occurrences found the slow way: by trying every day. */

export interface Occurrence {
  id: number;
  /** Zero for an event that is no series. */
  original: WallTime;
  title: string;
  status: string;
  tags: string[];
  start: number;
  end: number;
  firstDate: string;
  lastDate: string;
}

export interface Sample {
  body: Record<string, unknown>;
  /** The id is left to fill in. */
  occurrences: Omit<Occurrence, 'id'>[];
}

/** The weeks that follow hold a clock change of each zone that has any: forward in the north, back in the south. */
const ORIGIN = wallTime('2027-03-05');
const DAYS = 45;
/** Every series is expanded this far. */
export const HORIZON = formatDate(ORIGIN + DAYS * DAY);

const ZONES = [
  'UTC',
  'Europe/Berlin',
  'America/New_York',
  'Australia/Sydney',
  'Pacific/Kiritimati',
  'Pacific/Pago_Pago',
];
const day = fc.noBias(fc.nat(DAYS)).map((days) => ORIGIN + days * DAY);
const title = fc.constantFrom('Choir', 'Market');
const status = fc.constantFrom('confirmed', 'cancelled');

export const anyDate = day.map(formatDate);

const plan = fc.record({
  title,
  status,
  tags: fc.subarray(['free']),
  zone: fc.constantFrom(...ZONES),
  day,
  /** Null is all day. 02:30 is skipped or repeated when the clocks change. */
  clock: fc.constantFrom(null, 0, 2.5 * HOUR, 19 * HOUR, 23 * HOUR),
  length: fc.constantFrom(null, 0, 5 * HOUR, 2 * DAY),
  /** Every so many days, or on some weekdays. */
  repeat: fc.option(fc.oneof(fc.integer({ min: 1, max: 9 }), fc.subarray([...WEEKDAYS], { minLength: 1 })), {
    freq: 4,
  }),
  count: fc.option(fc.integer({ min: 1, max: 12 }), { freq: 2 }),
  added: fc.uniqueArray(day, { maxLength: 2 }),
  removed: fc.uniqueArray(day, { maxLength: 6 }),
  edits: fc.array(fc.record({ which: fc.nat(), title, status, to: fc.option(day, { freq: 2 }) }), { maxLength: 3 }),
});

type Plan = typeof plan extends fc.Arbitrary<infer Value> ? Value : never;

function ruleOf({ repeat, count }: Plan): string | null {
  if (repeat === null) return null;
  const rule = Array.isArray(repeat) ? `FREQ=WEEKLY;BYDAY=${repeat}` : `FREQ=DAILY;INTERVAL=${repeat}`;
  return count === null ? rule : `${rule};COUNT=${count}`;
}

function daysOf({ day: first, repeat, count, added, removed }: Plan): WallTime[] {
  if (repeat === null) return [first];
  const days = [first];
  for (let next = first + DAY; next <= ORIGIN + DAYS * DAY && days.length !== count; next += DAY) {
    const weekday = WEEKDAYS[new Date(next * 1000).getUTCDay()] ?? '';
    if (Array.isArray(repeat) ? repeat.includes(weekday) : (next - first) % (repeat * DAY) === 0) days.push(next);
  }
  return [...new Set([...days, ...added])].filter((each) => !removed.includes(each));
}

function sampleOf(plan: Plan): Sample {
  const { title, status, tags, clock, repeat } = plan;
  const zone = zoneNamed(plan.zone);
  const seconds = clock === null ? null : plan.length;
  const extraDays = clock === null && plan.length === 2 * DAY ? 2 * DAY : 0;
  const spanOn = (midnight: WallTime) => {
    const start = zone.toInstant(midnight + (clock ?? 0));
    const end = seconds === null ? zone.toInstant(midnight + extraDays + DAY) : start + seconds;
    return { start, end, firstDate: formatDate(midnight), lastDate: formatDate(zone.toWall(Math.max(start, end - 1))) };
  };
  const timingOn = (midnight: WallTime) => {
    const { end, lastDate } = spanOn(midnight);
    const start = { date: formatDate(midnight), start_time: clock === null ? null : formatTime(clock) };
    if (seconds === null) return { ...start, end_date: extraDays > 0 ? lastDate : null };
    // An event of no length in the gap has to end at the same skipped time.
    const wall = seconds === 0 ? midnight + (clock ?? 0) : zone.toWall(end);
    const end_date = startOfDay(wall) > midnight ? formatDate(wall) : null;
    return { ...start, end_date, end_time: formatTime(wall), ends_at: zone.format(end) };
  };

  const days = daysOf(plan);
  const edits = new Map(
    repeat && days.length > 0 ? plan.edits.map((edit) => [days[edit.which % days.length], edit]) : [],
  );
  const exceptions = {
    added_dates: plan.added.map(formatDate),
    removed_dates: plan.removed.map(formatDate),
    overrides: [...edits].map(([original = 0, { title, status, to }]) => ({
      original_date: formatDate(original),
      title,
      status,
      ...(to !== null && timingOn(to)),
    })),
  };
  return {
    body: {
      title,
      status,
      tags,
      time_zone: plan.zone,
      ...timingOn(plan.day),
      recurrence: ruleOf(plan),
      ...(repeat && exceptions),
    },
    occurrences: days.map((original) => {
      const edit = edits.get(original) ?? { title, status, to: null };
      return {
        original: repeat ? original : 0,
        title: edit.title,
        status: edit.status,
        tags,
        ...spanOn(edit.to ?? original),
      };
    }),
  };
}

export const anyEvent: fc.Arbitrary<Sample> = plan.map(sampleOf);
