import { LRUCache } from 'lru-cache';
import { hintFrom } from '../../formats/ical/zones/names.js';
import { HOUR } from '../../lib/time/wall-clock.js';
import { spellZone } from '../../lib/time/zones.js';

/** Each name that `Intl` is asked about and does not know is slow, and a column repeats the same few. */
const meant = new LRUCache<string, { name: string | undefined }>({
  max: 500,
  memoMethod: (text) => ({ name: lookUp(text) }),
});

function lookUp(text: string): string | undefined {
  const { name, offset } = hintFrom(text);
  if (name !== undefined || offset === undefined) return name ?? spellZone(text);
  // Words beside an offset name a place, whose clocks may change. IANA's fixed zones have the opposite sign.
  if (!/^(?:UTC|GMT)? ?[+-][\d:]+$/i.test(text) || offset % HOUR !== 0) return undefined;
  return spellZone(`Etc/GMT${offset > 0 ? '-' : '+'}${Math.abs(offset) / HOUR}`);
}

/**
 * The IANA name for a zone as programs and people write it.
 * @example zoneMeantBy('Pacific Standard Time') // 'America/Los_Angeles'
 */
export function zoneMeantBy(text: string): string | undefined {
  return meant.memo(text.slice(0, 200)).name;
}
