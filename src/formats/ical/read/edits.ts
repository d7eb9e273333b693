import { quote } from '../../../lib/text/quote.js';
import { formatDate, startOfDay, type WallTime } from '../../../lib/time/wall-clock.js';
import type { Wording } from '../../../model/event.js';
import { readWording } from '../wording.js';
import { type EventContext, type Moment, readMoment, wallOn } from './moments.js';
import { asWritten, likelyMeant } from './naming.js';
import { moved, type Period, readPeriod } from './period.js';
import { isPrivate, newestBy } from './revisions.js';
import { MOST_LISTED, type Schedule } from './schedule.js';
import { withSeries } from './unsaid.js';

/** What one occurrence is, in place of what its series would make it. */
export interface Edit {
  period: Period;
  wording: Wording;
  context: EventContext;
}

/** Applies a series' RECURRENCE-ID components to its schedule, and gives the edits by their original start. */
export function readEdits(contexts: EventContext[], schedule: Schedule, series: Edit): Map<WallTime, Edit> {
  const edits = new Map<WallTime, Edit>();
  for (const [wall, period] of schedule.periods) edits.set(wall, { ...series, period });
  const named = locateAll(contexts, schedule);
  const inOrder = [...newestBy([...named.keys()], (context) => named.get(context) ?? 0)].sort(([a], [b]) => a - b);
  const ranges = inOrder.filter(([, context]) => isRange(context)).map(([wall]) => wall);
  const own = new Set(inOrder.map(([wall]) => wall));

  for (const [wall, context] of inOrder) {
    const { event, notices } = context;
    const isGiven = schedule.gives(wall);
    const later = isRange(context) ? schedule.between(wall + 1, ranges.find((next) => next > wall) ?? Infinity) : [];
    const followers = later.slice(0, MOST_LISTED).filter((each) => !own.has(each));
    if (later.length > MOST_LISTED) {
      notices.warn(event.line, `RANGE=THISANDFUTURE was applied to the next ${MOST_LISTED} occurrences only`);
    }
    if (isPrivate(context)) {
      notices.skip(event.line, 'the occurrence is marked private or confidential');
      for (const each of isGiven ? [wall, ...followers] : followers) schedule.removed.add(each);
      continue;
    }
    const edit = readEdit(context, moved(schedule.period, wall), series.wording);
    if (edit === undefined) continue;
    if (schedule.removed.has(wall)) notices.skip(event.line, 'the occurrence is removed by an EXDATE of its series');
    else if (!isGiven) schedule.added.add(wall);
    edits.set(wall, edit);
    const start = onSeriesClock(edit.period.start, schedule);
    for (const each of followers) {
      const distance = start.form === 'date' ? startOfDay(each) - startOfDay(wall) : each - wall;
      edits.set(each, { ...edit, period: moved({ ...edit.period, start }, start.wall + distance) });
    }
  }
  for (const wall of schedule.removed) edits.delete(wall);
  return edits;
}

function isRange({ event }: EventContext): boolean {
  return event.first('RECURRENCE-ID')?.parameters.get('RANGE')?.toUpperCase() === 'THISANDFUTURE';
}

/** A shift of later occurrences must keep to the series' wall clock across clock changes. */
function onSeriesClock(moment: Moment, { period: { start } }: Schedule): Moment {
  return moment.form === 'date' || start.form === 'date' ? moment : { ...start, wall: wallOn(start.clock, moment) };
}

/** The occurrence that each component names. Of those that a private one may mean, none stays. */
function locateAll(contexts: EventContext[], schedule: Schedule): Map<EventContext, WallTime> {
  const written = new Map(contexts.map((context) => [context, asWritten(context, schedule)]));
  const taken = new Set([...written.values()].filter((wall) => wall !== undefined));
  const named = new Map<EventContext, WallTime>();
  for (const [context, wall] of written) {
    const { event, notices } = context;
    const hides = isPrivate(context) || /^CANCELL?ED$/.test(event.keyword('STATUS') ?? '');
    const meant = wall !== undefined && schedule.gives(wall) ? [wall] : likelyMeant(context, schedule, taken, hides);
    const [likeliest = wall, ...others] = meant;
    if (likeliest === undefined) {
      notices.hasGaps = true;
      notices.skip(event.line, 'its RECURRENCE-ID is not a date or a time');
      continue;
    }
    named.set(context, likeliest);
    const id = `the RECURRENCE-ID ${quote(event.keyword('RECURRENCE-ID') ?? '')}`;
    if (isPrivate(context)) for (const other of others) schedule.removed.add(other);
    if (others.length > 0) {
      const outcome = isPrivate(context) ? 'both were left out' : `that of ${formatDate(likeliest)} was taken`;
      notices.warn(event.line, `${id} could name two occurrences, and ${outcome}`);
    } else if (meant.length === 0) {
      const outcome = isPrivate(context) ? 'none was left out' : 'it was added as one more';
      notices.warn(event.line, `${id} names no occurrence of its series, so ${outcome}`);
    }
  }
  return named;
}

function readEdit(context: EventContext, original: Period, series: Wording): Edit | undefined {
  const { event, notices } = context;
  const property = event.first('DTSTART');
  const start = property ? readMoment(property.value, property, original.start.clock, context) : original.start;
  if (start === undefined) {
    notices.hasGaps = true;
    notices.skip(event.line, `its DTSTART ${quote(property?.value ?? '')} is not a date or a time`);
    return undefined;
  }
  const period = readPeriod(start, context);
  const saysNothing = property === undefined && period.length === undefined;
  const wording = withSeries(readWording(context, series), series, context.calendar);
  return { period: saysNothing ? original : period, wording, context };
}
