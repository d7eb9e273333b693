import type { Version } from '../../../model/candidate.js';
import type { Component } from './component.js';
import type { EventContext } from './moments.js';
import { parseTimeValue } from './values.js';

/** RFC 5545 has any class that an app does not know treated as private. */
export function isPrivate({ event }: EventContext): boolean {
  return event.all('CLASS').some(({ value }) => value.trim().toUpperCase() !== 'PUBLIC');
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

/** The newest version under each key, the later in the file on a tie. The others are reported. */
export function newestBy<Key>(contexts: EventContext[], keyOf: (context: EventContext) => Key): Map<Key, EventContext> {
  const newest = new Map<Key, EventContext>();
  for (const context of contexts) {
    const key = keyOf(context);
    const rival = newest.get(key);
    const [older, newer] = rival && compareRevisions(context, rival) < 0 ? [context, rival] : [rival, context];
    older?.notices.skip(older.event.line, `the version at line ${newer.event.line} has the same UID and replaces it`);
    newest.set(key, newer);
  }
  return newest;
}
