import { didYouMean } from '../text/nearest.js';
import { Zone } from './zone.js';

const NAME = /^[a-z][\w+-]*(?:\/[\w+-]+){0,2}$/i;
/** `Intl` also takes abbreviations that IANA does not have, and reads `BST` as Bangladesh. */
const IANA_ABBREVIATIONS = new Set('utc uct gmt est mst hst cet eet met wet prc roc rok'.split(' '));

/** A memo, bounded by the number of zones that exist. */
const known = new Map<string, Zone>();

/**
 * The zone with an IANA name, in any case, or undefined.
 * @example findZone('Europe/Berlin')?.offsetAt(0) // 3600
 */
export function findZone(name: string): Zone | undefined {
  const found = known.get(name) ?? known.get(name.toLowerCase());
  if (found !== undefined) return found;
  const key = name.toLowerCase();
  if (!NAME.test(name) || (key.length === 3 && !IANA_ABBREVIATIONS.has(key))) return undefined;
  try {
    const zone = new Zone(name);
    known.set(key, zone).set(name, zone);
    return zone;
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

/** The zone with a name that has been checked already. */
export function zoneNamed(name: string): Zone {
  const zone = findZone(name);
  if (zone === undefined) throw new RangeError(`"${name}" ${unknownZone(name)}`);
  return zone;
}

/**
 * A zone's name with its case mended, or undefined. An alias is kept: `Asia/Kolkata` does not become `Asia/Calcutta`.
 * @example spellZone('europe/berlin') // 'Europe/Berlin'
 */
export function spellZone(name: string): string | undefined {
  const id = findZone(name)?.id;
  if (id === undefined || id === name) return id;
  if (id.toLowerCase() === name.toLowerCase()) return id;
  return name.replace(/(?<=^|[/_])[a-z]/g, (letter) => letter.toUpperCase());
}

/** What to tell someone who gave a name that is no zone. */
export function unknownZone(name: string): string {
  return `is not an IANA time zone such as Europe/London${didYouMean(name, Intl.supportedValuesOf('timeZone'))}`;
}
