import { isDeepStrictEqual } from 'node:util';
import { parseRule } from '../../lib/time/recurrence/index.js';
import { type WallTime, wallTime } from '../../lib/time/wall-clock.js';
import type { EventRecord, OccurrenceKey, Override } from '../../model/event.js';
import { namesIn } from '../../model/fields.js';
import { DETAIL_NAMES } from '../../model/input.js';
import { pick } from '../series/exceptions.js';
import { Schedule } from '../series/schedule.js';
import { Series } from '../series/series.js';
import type { Body, Validator } from '../validator.js';
import { type Change, readChange } from './change.js';
import { datesBefore, datesFrom } from './cut.js';
import { datesOf, fieldsFor } from './dates.js';
import { moveDates, replaceRule } from './move.js';

/** Both halves have the id, uid and timestamps of the series. */
export interface Split {
  /** Undefined if no occurrence comes before the cut. */
  before: EventRecord | undefined;
  after: EventRecord;
  /** The occurrence at the cut, in `after`. Undefined if that does not repeat. */
  key: OccurrenceKey | undefined;
}

function isFirst({ schedule }: Series, wall: WallTime): boolean {
  return schedule.firstFrom(-Infinity) === wall;
}

/** The series as it is when it ends before one occurrence, or undefined if nothing would be left. */
export function seriesBefore(validator: Validator, series: Series, wall: WallTime): EventRecord | undefined {
  if (isFirst(series, wall)) return undefined;
  const { event, schedule } = series;
  return validator.changed(fieldsFor(datesBefore(datesOf(series), schedule, wall), event), event).event;
}

/** The occurrence at the cut keeps its own edits, but for those that the change replaces. */
function overrideAfter(override: Override, { wanted, fields }: Change): Override {
  const kept = namesIn('wording').filter((name) => name in override && !(name in fields));
  const timing = override.date === undefined ? [] : namesIn('timing', 'instant');
  return { original_date: override.original_date, ...pick(wanted, [...kept, ...timing]) };
}

/** The series from one occurrence on, with a body applied to it. */
function seriesFrom(validator: Validator, series: Series, wall: WallTime, body: Body): Omit<Split, 'before'> {
  const { event } = series;
  const change = readChange(validator, series, wall, body);
  const dates = isFirst(series, wall) ? datesOf(series) : datesFrom(datesOf(series), wall);
  const { wanted, fields, model } = change;
  if (fields.recurrence === null) {
    const single = { ...pick(wanted, DETAIL_NAMES), ...fields, removed_dates: [], overrides: [] };
    return { after: validator.changed(single, event).event, key: undefined };
  }
  const { start, zone } = new Schedule(model);
  const move = { from: wall, to: { start, zone, allDay: model.start_time === null } };
  const others = { ...dates, overrides: dates.overrides.filter(([original]) => original !== wall) };
  const moved = fields.recurrence ? replaceRule(others, move, parseRule(fields.recurrence)) : moveDates(others, move);
  const [, own] = dates.overrides.find(([original]) => original === wall) ?? [];
  if (own !== undefined) moved.dates.overrides.push([moved.wall, overrideAfter(own, change)]);
  const after = validator.changed({ ...fields, ...fieldsFor(moved.dates, model) }, event).event;
  return { after, key: new Schedule(after).keyOf(moved.wall) };
}

/** The occurrences of an event from one day up to another, as an event. Undefined if it has none there. */
export function seriesBetween(
  validator: Validator,
  event: EventRecord,
  from: string | undefined,
  to: string | undefined,
): EventRecord | undefined {
  if (event.date === null) return from === undefined ? event : undefined;
  let series = new Series(event);
  const firstOn = (day: string): WallTime | undefined => series.schedule.firstFrom(wallTime(day));
  if (from !== undefined) {
    const start = firstOn(from);
    if (start === undefined) return undefined;
    if (!isFirst(series, start)) series = new Series(seriesFrom(validator, series, start, {}).after);
  }
  const end = to === undefined ? undefined : firstOn(to);
  return end === undefined ? series.event : seriesBefore(validator, series, end);
}

/**
 * Cuts a series at one occurrence, and applies a body to that one and those that follow. Gives undefined if the body
 * changes nothing, and throws `InvalidFields` if it is wrong.
 */
export function splitSeries(validator: Validator, series: Series, wall: WallTime, body: Body): Split | undefined {
  const changed = seriesFrom(validator, series, wall, body);
  if (isDeepStrictEqual(changed, seriesFrom(validator, series, wall, {}))) return undefined;
  return { before: seriesBefore(validator, series, wall), ...changed };
}
