import type { Scope } from '../events/rewrite.js';
import { isSeries } from '../events/series/schedule.js';
import { Series } from '../events/series/series.js';
import type { Validator } from '../events/validator.js';
import { startOfDay } from '../lib/time/wall-clock.js';
import type { Instant } from '../lib/time/zone.js';
import type { EventRecord, OccurrenceKey } from '../model/event.js';
import { planOf, type Subject, startingValues } from './plan.js';
import { REPEAT_NAMES, TIMING_NAMES, type Values } from './values.js';

export interface NextDate {
  key: OccurrenceKey;
  occurrence: EventRecord;
  isRemoved: boolean;
  isEdited: boolean;
}

/** A year of a weekly event. */
const MOST_DATES = 53;

/** The event with only the form's schedule, so that its dates can be shown while other fields are wrong. */
export function scheduleOf(validator: Validator, subject: Subject, values: Values, scope?: Scope): EventRecord {
  const start = startingValues(validator, subject);
  const own = [...TIMING_NAMES, ...REPEAT_NAMES, 'removed_dates' as const].map((name) => [name, values[name]]);
  const wanted = { ...start, title: start.title || '…', ...Object.fromEntries(own) };
  return planOf(validator, subject, wanted, scope ?? (values.date === start.date ? 'all' : 'following')).event;
}

/** A series' dates from today on, with those that are removed, since they can be brought back. One that is over has all. */
export function nextDatesOf(event: EventRecord, now: Instant): { dates: NextDate[]; hasMore: boolean } {
  if (!isSeries(event)) return { dates: [], hasMore: false };
  const own = new Series(event).schedule;
  const series = new Series({ ...event, removed_dates: event.removed_dates?.filter((key) => own.isWholeDay(key)) });
  const { schedule, edited } = series;
  const dates: NextDate[] = [];
  let wall = schedule.firstFrom(startOfDay(schedule.zone.toWall(now))) ?? schedule.firstFrom(-Infinity);
  for (; wall !== undefined && dates.length < MOST_DATES; wall = schedule.firstFrom(wall + 1)) {
    const isEdited = edited.some(({ original }) => original === wall);
    dates.push({
      key: schedule.keyOf(wall),
      occurrence: series.occurrenceAt(wall),
      isRemoved: !own.has(wall),
      isEdited,
    });
  }
  return { dates, hasMore: wall !== undefined };
}
