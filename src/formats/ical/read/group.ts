import type { Candidate, Trace } from '../../../model/candidate.js';
import { amendmentOf } from './amendment.js';
import { readEvent, readStart } from './event.js';
import type { EventContext } from './moments.js';
import { placeOf } from './notices.js';
import { areStampedTogether, compareRevisions, isPrivate, newestBy, sequenceOf, versionOf } from './revisions.js';
import { traceOf } from './trace.js';
import type { Identify } from './uids.js';
import { dropUnsaid } from './unsaid.js';

interface Circumstances {
  /** Another VEVENT with this UID has no end. */
  isCutOff: boolean;
  /** The file has no other UID. */
  isAlone: boolean;
}

/** Reads the VEVENTs that share a UID. They are nearly always one event, with or without edited occurrences. */
export function readGroup(
  identify: Identify,
  contexts: EventContext[],
  { isCutOff, isAlone }: Circumstances,
): Candidate[] {
  const candidates: Candidate[] = [];
  const edited = contexts.filter(({ event }) => event.first('RECURRENCE-ID') !== undefined);
  const masters = contexts.filter(({ event }) => event.first('RECURRENCE-ID') === undefined);
  const emit = (context: EventContext, suffix: string, edits: EventContext[], mayRepeat: boolean): void => {
    const { event, notices, calendar } = context;
    const identity = identify(suffix);
    const amendment = amendmentOf(context, () => identify(masters.length === 0 ? '' : suffix).uid, isAlone);
    if (isPrivate(context)) {
      const cause = 'the event is marked private or confidential';
      const trace = { ...traceOf(context), ...identity, isPrivate: true };
      notices.skip(event.line, cause, { weight: 'slight', trace, amendment });
      for (const edit of edits) notices.skip(edit.event.line, cause, { weight: 'slight' });
      return;
    }
    const period = readStart(context);
    if (period === undefined) {
      notices.describeSkip({ trace: { ...traceOf(context), ...identity }, amendment });
      for (const edit of edits) notices.skip(edit.event.line, 'its series was skipped');
      return;
    }
    const fields = readEvent(context, period, edits, mayRepeat);
    if (fields === undefined) {
      notices.describeSkip({ trace: { ...traceOf(context), ...identity, isPrivate: true } });
      return;
    }
    const { uid, formerUid } = identity;
    const said = Object.assign(fields, { uid });
    dropUnsaid(said, calendar);
    const [place, version] = [placeOf(event.line), versionOf(event)];
    const hasGaps = notices.hasGaps || isCutOff;
    candidates.push({ kind: 'candidate', place, fields: said, formerUid, version, amendment, hasGaps });
  };

  const [master, ...namesakes] = distinctMasters(masters);
  if (master !== undefined) emit(master, '', edited, true);
  for (const context of namesakes) {
    context.notices.warn(
      context.event.line,
      `the event has the UID of the one at line ${master?.event.line}, so it was given its own`,
    );
    emit(context, suffixFrom(context, 'DTSTART'), [], true);
  }
  if (master !== undefined) return candidates;
  if (isCutOff) {
    // The part that is cut off may be their series, and it may be private.
    for (const { notices, event } of edited) notices.skip(event.line, 'another part of its series is cut off');
    return candidates;
  }

  // Someone invited to single occurrences gets them without their series. Each has a UID of its own here, so that it
  // never overwrites the whole series. Some apps copy the series' rule into each.
  const orphans = newestBy(edited, (context) => suffixFrom(context, 'RECURRENCE-ID'));
  for (const [suffix, context] of orphans) emit(context, suffix, [], orphans.size === 1);
  return candidates;
}

/**
 * Whether some are the dates of a run. A new date raises the SEQUENCE, so two days under one SEQUENCE are, whenever each
 * was stamped. Two times on one day are if they were stamped together.
 */
function hasRun(masters: EventContext[]): boolean {
  const firsts = new Map<string, EventContext>();
  return masters.some((context) => {
    if (context.event.first('RRULE')) return false;
    const peerage = `${context.calendar.line} ${sequenceOf(context.event)}`;
    const first = firsts.get(peerage) ?? context;
    firsts.set(peerage, first);
    const [start, other] = [suffixFrom(context, 'DTSTART'), suffixFrom(first, 'DTSTART')];
    return start !== other && (start.split('T')[0] !== other.split('T')[0] || areStampedTogether(context, first));
  });
}

/** The newest version of the event. Some generators give one UID to different events, which then all count as newest. */
function distinctMasters(masters: EventContext[]): EventContext[] {
  if (masters.length < 2) return masters;
  const newest = masters.reduce((a, b) => (compareRevisions(a, b) < 0 ? b : a));
  const isRun = hasRun(masters);
  const isOlder = (context: EventContext): boolean =>
    compareRevisions(context, newest) < 0 && !(isRun && context.calendar === newest.calendar);
  const kept = newestBy(masters, (context) => suffixFrom(isOlder(context) ? newest : context, 'DTSTART'), startOf);
  return [...kept.values()];
}

/** What looks like an older version may be the other date of a run of two, so an event at its start is not missing. */
function startOf(older: EventContext): Trace | undefined {
  const { date, start_time } = traceOf(older);
  return isPrivate(older) ? undefined : { date, start_time };
}

function suffixFrom({ event }: EventContext, name: string): string {
  return `#${
    event
      .keyword(name)
      ?.replace(/[^\dTZ]/g, '')
      .slice(0, 16) ?? ''
  }`;
}
