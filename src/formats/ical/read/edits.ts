import { quote } from '../../../lib/text/quote.js';
import { DAY, startOfDay, type WallTime } from '../../../lib/time/wall-clock.js';
import type { Wording } from '../../../model/event.js';
import { readWording } from '../wording.js';
import { type EventContext, type Moment, readMoment, wallOn } from './moments.js';
import { isPrivate, newestBy } from './revisions.js';
import { MOST_LISTED, type Schedule } from './schedule.js';
import { type Extent, moved, readSpan } from './span.js';

/** What one occurrence is, in place of what its series would make it. */
export interface Edit {
  span: Extent;
  wording: Wording;
  source: EventContext;
}

/** Applies a series' RECURRENCE-ID components to its schedule, and gives the edits by their original start. */
export function readEdits(sources: EventContext[], schedule: Schedule, series: Edit): Map<WallTime, Edit> {
  const edits = new Map<WallTime, Edit>();
  for (const [wall, span] of schedule.periods) edits.set(wall, { ...series, span });
  const named = locateAll(sources, schedule);
  const inOrder = [...newestBy([...named.keys()], (source) => named.get(source) ?? 0)].sort(([a], [b]) => a - b);
  const ranges = inOrder.filter(([, source]) => isRange(source)).map(([wall]) => wall);
  const own = new Set(inOrder.map(([wall]) => wall));

  for (const [wall, source] of inOrder) {
    const { event, report } = source;
    const isGiven = schedule.gives(wall);
    const later = isRange(source) ? schedule.between(wall + 1, ranges.find((next) => next > wall) ?? Infinity) : [];
    const followers = later.slice(0, MOST_LISTED).filter((each) => !own.has(each));
    if (later.length > MOST_LISTED) {
      report.warn(event.line, `RANGE=THISANDFUTURE was applied to the next ${MOST_LISTED} occurrences only`);
    }
    if (isPrivate(source)) {
      report.skip(event.line, 'the occurrence is marked private or confidential');
      for (const each of isGiven ? [wall, ...followers] : followers) schedule.removed.add(each);
      continue;
    }
    const edit = readEdit(source, moved(schedule.span, wall), series.wording);
    if (edit === undefined) continue;
    if (schedule.removed.has(wall)) report.skip(event.line, 'the occurrence is removed by an EXDATE of its series');
    else if (!isGiven) schedule.added.add(wall);
    edits.set(wall, edit);
    const start = onSeriesClock(edit.span.start, schedule);
    for (const each of followers) {
      const distance = start.form === 'date' ? startOfDay(each) - startOfDay(wall) : each - wall;
      edits.set(each, { ...edit, span: moved({ ...edit.span, start }, start.wall + distance) });
    }
  }
  for (const wall of schedule.removed) edits.delete(wall);
  return edits;
}

function isRange({ event }: EventContext): boolean {
  return event.first('RECURRENCE-ID')?.parameters.get('RANGE')?.toUpperCase() === 'THISANDFUTURE';
}

/** A shift of later occurrences must keep to the series' wall clock across clock changes. */
function onSeriesClock(moment: Moment, { span: { start } }: Schedule): Moment {
  return moment.form === 'date' || start.form === 'date' ? moment : { ...start, wall: wallOn(start.clock, moment) };
}

/** The occurrence that each component names. One that has the day right but not the time names that day's only one. */
function locateAll(sources: EventContext[], schedule: Schedule): Map<EventContext, WallTime> {
  const named = new Map<EventContext, WallTime>();
  for (const source of sources) {
    const property = source.event.first('RECURRENCE-ID');
    const moment = property && readMoment(property.value, property, schedule.span.start.clock, source);
    if (moment !== undefined) named.set(source, schedule.locate(moment));
    else source.report.skip(source.event.line, 'its RECURRENCE-ID is not a date or a time');
  }
  const taken = new Set(named.values());
  for (const [source, wall] of named) {
    if (schedule.gives(wall)) continue;
    const [only, ...others] = schedule.between(startOfDay(wall), startOfDay(wall) + DAY);
    if (only !== undefined && others.length === 0 && !taken.has(only)) named.set(source, only);
  }
  return named;
}

function readEdit(source: EventContext, original: Extent, series: Wording): Edit | undefined {
  const { event, report } = source;
  const property = event.first('DTSTART');
  const start = property ? readMoment(property.value, property, original.start.clock, source) : original.start;
  if (start === undefined) {
    report.skip(event.line, `its DTSTART ${quote(property?.value ?? '')} is not a date or a time`);
    return undefined;
  }
  const span = readSpan(start, source);
  const saysNothing = property === undefined && span.length === undefined;
  return { span: saysNothing ? original : span, wording: readWording(source, series), source };
}
