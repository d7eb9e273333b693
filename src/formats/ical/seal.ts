import { createHash } from 'node:crypto';
import type { WallTime } from '../../lib/time/wall-clock.js';
import { ORIGINAL_START, TYPED_ADDED, TYPED_REMOVED, TYPED_RULE } from './extensions.js';
import { localValue } from './write/values.js';

/**
 * A series that not every calendar app could show is written in parts, each with a UID of its own. The first part has
 * the series' UID, the series as it was typed, and a seal. While the seal matches, nobody has changed the dates of any
 * part, and a reader may take the typed series in their place.
 */

export const SEALED_PROPERTIES: readonly string[] = [
  ...['DTSTART', 'RRULE', 'RDATE', 'EXRULE', 'EXDATE', 'RECURRENCE-ID', 'CLASS'],
  ...[ORIGINAL_START, TYPED_RULE, TYPED_ADDED, TYPED_REMOVED],
];

const PART_SUFFIX = /\/(?:from|on)-\d{8}T\d{6}$/;

/** The seal of the sealed properties of all parts, in any order. */
export function sealOf(properties: readonly { name: string; value: string }[]): string {
  const lines = new Set(properties.map(({ name, value }) => `${name}:${value}`));
  return createHash('sha256')
    .update([...lines].sort().join('\n'))
    .digest('hex')
    .slice(0, 16);
}

/**
 * The UID of a part that repeats `from` a time, or happens once `on` it.
 * @example partUid('play', 'on', 0) // 'play/on-19700101T000000'
 */
export function partUid(uid: string, kind: 'from' | 'on', wall: WallTime): string {
  return `${uid}/${kind}-${localValue(wall)}`;
}

/** The UID of the series that a part belongs to, or undefined if the UID is not in the form of a part's. */
export function seriesUid(uid: string): string | undefined {
  return PART_SUFFIX.test(uid) ? uid.replace(PART_SUFFIX, '') : undefined;
}
