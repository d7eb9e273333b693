import { createHash } from 'node:crypto';
import type { WallTime } from '../../lib/time/wall-clock.js';
import { ORIGINAL_START, TYPED_ADDED, TYPED_REMOVED, TYPED_RULE } from './extensions.js';
import type { Property } from './read/property.js';
import { localValue } from './write/values.js';

/**
 * A series that not every calendar app could show is written in parts, each with a UID of its own. The first part has
 * the series' UID, the series as it was typed, and a seal. While the seal matches, nobody has changed the dates of any
 * part, and a reader may take the typed series in their place.
 */

export const SEALED_PROPERTIES: readonly string[] = [
  ...['DTSTART', 'DTEND', 'DURATION', 'RRULE', 'RDATE', 'EXRULE', 'EXDATE', 'RECURRENCE-ID', 'CLASS'],
  ...[ORIGINAL_START, TYPED_RULE, TYPED_ADDED, TYPED_REMOVED],
];

const PART_SUFFIX = /\/(?:from|on)-\d{8}T\d{6}\+*$/;

/** The seal of the properties of all parts, in any order. Saying that an event is public changes nothing. */
export function sealOf(properties: readonly Property[]): string {
  const lines = new Set(
    properties
      .filter(({ name, value }) => SEALED_PROPERTIES.includes(name) && !/^PUBLIC$/i.test(value))
      .map(({ name, parameters, value }) => `${name};${parameters.get('TZID') ?? ''}:${value}`),
  );
  return createHash('sha256')
    .update([...lines].sort().join('\n'))
    .digest('hex')
    .slice(0, 16);
}

/**
 * The UID of a part that repeats `from` a time, or happens once `on` it. It is none of those that events have `taken`.
 * @example partUid('play', 'on', 0, new Set()) // 'play/on-19700101T000000'
 */
export function partUid(uid: string, kind: 'from' | 'on', wall: WallTime, taken: ReadonlySet<string>): string {
  let own = `${uid}/${kind}-${localValue(wall)}`;
  while (taken.has(own.trim())) own += '+';
  return own;
}

/** The UID of the series that a part belongs to, or undefined if the UID is not in the form of a part's. */
export function seriesUid(uid: string): string | undefined {
  return PART_SUFFIX.test(uid) ? uid.replace(PART_SUFFIX, '') : undefined;
}
