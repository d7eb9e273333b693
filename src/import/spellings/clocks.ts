import { DAY, HOUR, MINUTE } from '../../lib/time/wall-clock.js';
import { secondsOfFraction } from './days.js';

export interface TimeOfDay {
  /** Since midnight, up to a whole day for `24:00`. */
  seconds: number;
  /** `half` has am or pm; `open` could be either; `bare` is only an hour, which needs the other end of a range. */
  style: 'half' | 'full' | 'open' | 'bare';
}

export const NOON = 12 * HOUR;
const SUFFIX = String.raw`(?: ?(?:([ap])(?:\.? ?m)?|(h|hrs?|uhr|uur))\.?)?`;
const SEPARATED = new RegExp(String.raw`^(\d\d?)(?:(?:[:.]| ?h ?)(\d\d)(?:[:.](\d\d)(?:[.,]\d+)?)?)?${SUFFIX}$`);
const COMPACT = new RegExp(String.raw`^(?!\d{5}(?!\d))(\d\d?)(\d\d)(\d\d)?${SUFFIX}$`);
/** `0.30` is a clock and `0.75` a share of the day, but `0.25` could be either. */
const FRACTION = /^0[.,](?:\d|[6-9]\d|\d{3,})$/;

/**
 * Reads a folded time of day.
 * @example readClock('7.30pm') // { seconds: 70200, style: 'half' }
 */
export function readClock(text: string): TimeOfDay | undefined {
  if (/^(?:12(?::00)? ?)?(?:noon|midday)$/.test(text)) return { seconds: NOON, style: 'half' };
  if (/^(?:12(?::00)? ?)?midnight$/.test(text)) return { seconds: 0, style: 'half' };
  if (FRACTION.test(text)) return { seconds: secondsOfFraction(Number(text.replace(',', '.'))), style: 'full' };
  const [, hours, minutes, seconds = 0, half, unit] = SEPARATED.exec(text) ?? COMPACT.exec(text) ?? [];
  if (hours === undefined || text === '0.25' || Number(minutes) > 59 || Number(seconds) > 59) return undefined;
  const hour = Number(hours);
  const total = hour * HOUR + Number(minutes ?? 0) * MINUTE + Number(seconds);
  if (total > DAY) return undefined;
  if (half !== undefined) {
    if (hour > 12) return half === 'p' && hour < 24 ? { seconds: total, style: 'full' } : undefined;
    return { seconds: (total % NOON) + (half === 'p' ? NOON : 0), style: 'half' };
  }
  if (hour > 12 || unit !== undefined) return { seconds: total, style: 'full' };
  return { seconds: total, style: minutes === undefined ? 'bare' : 'open' };
}

/**
 * The seconds of both ends of a range. An end without am or pm takes whichever makes the range shortest.
 * @example readRange({ seconds: 7 * HOUR, style: 'bare' }, { seconds: 21 * HOUR, style: 'half' }) // 19:00 and 21:00
 */
export function readRange(start: TimeOfDay, end: TimeOfDay): [number, number] | undefined {
  const isOpen = (clock: TimeOfDay): boolean => clock.style === 'open' || clock.style === 'bare';
  const length = (((end.seconds - start.seconds) % NOON) + NOON) % NOON || NOON;
  if (isOpen(start) && end.style === 'half') return [(end.seconds - length + DAY) % DAY, end.seconds];
  if (start.style === 'half' && isOpen(end)) return [start.seconds, (start.seconds + length) % DAY];
  const isGuess = isOpen(start) && isOpen(end) && (start.style === 'bare' || end.style === 'bare');
  return isGuess ? undefined : [start.seconds, end.seconds];
}
