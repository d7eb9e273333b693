import { MINUTE } from '../../../lib/time/wall-clock.js';
import type { Trace, Version } from '../../../model/candidate.js';
import type { Component } from './component.js';
import type { EventContext } from './moments.js';
import { parseTimeValue } from './values.js';

const ACCESS = ['CLASS', 'X-VISIBILITY', 'X-CALENDARSERVER-ACCESS'];

/** RFC 5545 has any class that an app does not know treated as private. Some programs have properties of their own. */
export function isPrivate({ event }: EventContext): boolean {
  const says = (name: string, pattern: RegExp): boolean =>
    event.all(name).some(({ value }) => pattern.test(value.trim()));
  return (
    ACCESS.some((name) => says(name, /^(?!PUBLIC$)/i)) ||
    says('X-PRIVATE', /^(?:TRUE|YES|1)$/i) ||
    says('STATUS', /^DRAFT$/i)
  );
}

export function sequenceOf(event: Component): number {
  return Number.parseInt(event.keyword('SEQUENCE') ?? '', 10) || 0;
}

function stampOf(event: Component, name: string): number {
  return parseTimeValue(event.keyword(name) ?? '')?.wall ?? 0;
}

/** DTSTAMP does not count, since many feeds set it to the time of the download. */
export function versionOf(event: Component): Version | undefined {
  const [sequence, modified_at] = [Math.min(sequenceOf(event), 2 ** 31), stampOf(event, 'LAST-MODIFIED')];
  return sequence > 0 || modified_at > 0 ? { sequence: Math.max(0, sequence), modified_at } : undefined;
}

/** Negative where `a` is an older version than `b`, and 0 where nothing tells them apart. */
export function compareRevisions(a: EventContext, b: EventContext): number {
  return (
    sequenceOf(a.event) - sequenceOf(b.event) ||
    stampOf(a.event, 'LAST-MODIFIED') - stampOf(b.event, 'LAST-MODIFIED') ||
    stampOf(a.event, 'DTSTAMP') - stampOf(b.event, 'DTSTAMP')
  );
}

/** A feed that is stamped as it is written may take a few seconds. */
export function areStampedTogether({ event: a }: EventContext, { event: b }: EventContext): boolean {
  return ['LAST-MODIFIED', 'DTSTAMP'].every((name) => Math.abs(stampOf(a, name) - stampOf(b, name)) < MINUTE);
}

/** The newest version under each key, the later in the file on a tie. The others are reported, each with its trace. */
export function newestBy<Key>(
  contexts: EventContext[],
  keyOf: (context: EventContext) => Key,
  traceOf?: (older: EventContext) => Trace | undefined,
): Map<Key, EventContext> {
  const newest = new Map<Key, EventContext>();
  for (const context of contexts) {
    const key = keyOf(context);
    const rival = newest.get(key);
    const [older, newer] = rival && compareRevisions(context, rival) < 0 ? [context, rival] : [rival, context];
    const cause = `the version at line ${newer.event.line} has the same UID and replaces it`;
    older?.notices.skip(older.event.line, cause, { trace: traceOf?.(older) });
    newest.set(key, newer);
  }
  return newest;
}
