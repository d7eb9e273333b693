import { DAY, HOUR } from '../../../lib/time/wall-clock.js';
import type { Instant } from '../../../lib/time/zone.js';
import { findZone } from '../../../lib/time/zones.js';
import type { CustomZone } from './custom-zone.js';
import { WINDOWS_ZONES } from './names.js';

/** Among zones that keep the same time, these are the names that people know best. */
const WELL_KNOWN = [
  'UTC',
  'Europe/Berlin',
  'Europe/London',
  'Europe/Athens',
  'America/New_York',
  'America/Chicago',
  'America/Denver',
  'America/Los_Angeles',
  'Australia/Sydney',
  'Asia/Kolkata',
];
/** Shorter than any spell of summer time. */
const SAMPLE_STEP = 20 * DAY;

/** The first IANA zone that has a custom zone's offsets throughout a span, trying the `likely` names first. */
export function matchZone(custom: CustomZone, from: Instant, to: Instant, likely: string[]): string | undefined {
  const samples = [from, to, ...custom.changesBetween(from + 1, to).flatMap((at) => [at - 1, at])];
  for (let at = from + SAMPLE_STEP; at < to; at += SAMPLE_STEP) samples.push(at);
  const hours = custom.offsetAt(from) / HOUR;
  // The signs of these names are the reverse of ISO 8601's.
  const fixed = `Etc/GMT${hours > 0 ? '-' : '+'}${Math.abs(hours)}`;
  const candidates = [
    ...likely,
    ...WELL_KNOWN,
    fixed,
    ...WINDOWS_ZONES.values(),
    ...Intl.supportedValuesOf('timeZone'),
  ];
  return candidates.find((name) => {
    const zone = findZone(name);
    return zone !== undefined && samples.every((at) => zone.offsetAt(at) === custom.offsetAt(at));
  });
}
