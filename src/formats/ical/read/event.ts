import { isDeepStrictEqual } from 'node:util';
import { quote } from '../../../lib/text/quote.js';
import { formatDate, formatTime, startOfDay, type WallTime } from '../../../lib/time/wall-clock.js';
import type { Exceptions, FieldsIn, Override, Timing, Wording } from '../../../model/event.js';
import { namesIn } from '../../../model/fields.js';
import { readWording } from '../wording.js';
import type { NamedZone } from '../zones/zone-book.js';
import { only } from './component.js';
import { type Edit, readEdits } from './edits.js';
import { type EventContext, readMoment, wallOn } from './moments.js';
import { placeSeries, placeSingle } from './placement.js';
import { Schedule } from './schedule.js';
import { type Extent, moved, readSpan, timingOf } from './span.js';

/** All that a VEVENT gives, but for the uid. Leaving out a field of these groups does not compile. */
type Fields = Wording & Timing & Omit<FieldsIn<'series'>, 'uid'>;

const WORDING = namesIn('wording');

/** The span of a VEVENT, or undefined, with a report, if it has no start. */
export function readStart(source: EventContext): Extent | undefined {
  const { event, home, report } = source;
  const property = only(event, 'DTSTART', report) ?? event.first('RECURRENCE-ID');
  const start = property && readMoment(property.value, property, home, source);
  if (start !== undefined) return readSpan(start, source);
  if (property === undefined) report.skip(event.line, 'the event has no DTSTART');
  else report.skip(property.line, `the event's ${property.name} ${quote(property.value)} is not a date or a time`);
  return undefined;
}

/** A VEVENT and its edited occurrences as the fields of one event, or undefined if no occurrence is left. */
export function readEvent(
  source: EventContext,
  span: Extent,
  edited: EventContext[],
  mayRepeat: boolean,
): Fields | undefined {
  const series: Edit = { span, source, wording: readWording(source) };
  const schedule = new Schedule(span, source, mayRepeat);
  const edits = readEdits(edited, schedule, series);
  if (schedule.isSeries) return seriesFields(series, schedule, edits);
  if (schedule.removed.has(span.start.wall)) {
    source.report.skip(source.event.line, "the event's only occurrence is removed");
    return undefined;
  }
  const single = edits.get(span.start.wall) ?? series;
  return { ...single.wording, ...timingOf(single.span, placeSingle(single.span, single.source)), recurrence: null };
}

function seriesFields(
  { span, source, wording }: Edit,
  schedule: Schedule,
  edits: Map<WallTime, Edit>,
): Fields & Exceptions {
  const clock = placeSeries(schedule, source);
  const allDay = span.start.form === 'date';
  // A rule stays on the wall clock that it was written for; a list of dates is converted.
  const keepsWall = allDay || schedule.rule !== undefined;
  const placed = (wall: WallTime): Extent =>
    keepsWall ? { ...span, start: { ...span.start, wall, clock } } : moved(span, wall);
  const first = wallOn(clock, placed(span.start.wall).start);
  const keyOf = (original: WallTime): string => {
    const wall = wallOn(clock, placed(original).start);
    const isUsual = wall - startOfDay(wall) === first - startOfDay(first) && !schedule.rule?.repeatsWithinDay;
    return isUsual ? formatDate(wall) : `${formatDate(wall)}T${formatTime(wall)}`;
  };
  const keysOf = (walls: Iterable<WallTime>): string[] => [...walls].sort((a, b) => a - b).map(keyOf);

  const overrides: Override[] = [];
  for (const [wall, edit] of [...edits].sort(([a], [b]) => a - b)) {
    // A rule that was given up for a list has lost its late occurrences, and that has been reported.
    if (!schedule.gives(wall)) continue;
    const changes = { ...changedWording(edit.wording, wording), ...changedTiming(edit, moved(span, wall), clock) };
    if (Object.keys(changes).length > 0) overrides.push({ original_date: keyOf(wall), ...changes });
  }
  return {
    ...wording,
    ...timingOf(placed(span.start.wall), clock),
    recurrence: schedule.rule?.text ?? null,
    added_dates: keysOf(schedule.added),
    removed_dates: [...keysOf(schedule.removed), ...schedule.removedDays],
    overrides,
  };
}

function changedWording(own: Wording, usual: Wording): Partial<Wording> {
  const changed = WORDING.filter((name) => !isDeepStrictEqual(own[name], usual[name]));
  return Object.fromEntries(changed.map((name) => [name, own[name]]));
}

function changedTiming({ span, source }: Edit, usual: Extent, seriesClock: NamedZone): Partial<Timing> {
  const clock =
    span.start.clock.zone === usual.start.clock.zone && span.start.form === 'local'
      ? seriesClock
      : placeSingle(span, source, seriesClock);
  const timing = timingOf(span, clock);
  return isDeepStrictEqual(timing, timingOf(usual, seriesClock)) ? {} : timing;
}
