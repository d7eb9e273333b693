import { parseDate, parseTime, startOfDay, type WallTime } from '../lib/time/wall-clock.js';

/**
 * Names an occurrence by where the series put it, on the wall clock of the series' zone. `YYYY-MM-DD` is that day at
 * the series' start time; `YYYY-MM-DDTHH:MM[:SS]` is for any other time, and for rules that repeat within a day.
 * Input may always carry the time: it is stored in its shortest form.
 */
export type OccurrenceKey = string;

export interface KeyParts {
  day: WallTime;
  /** Seconds since midnight, where the key has a time. */
  time: number | undefined;
}

/** @example parseKey('1970-01-02T00:01') // { day: 86400, time: 60 } */
export function parseKey(key: OccurrenceKey): KeyParts | undefined {
  const day = parseDate(key.slice(0, 10));
  if (day === undefined) return undefined;
  if (key.length === 10) return { day, time: undefined };
  const time = key[10] === 'T' ? parseTime(key.slice(11)) : undefined;
  return time === undefined ? undefined : { day, time };
}

/** The time that a key names in a series that begins at `start`. */
export function wallOfKey(key: OccurrenceKey, start: WallTime): WallTime {
  const parts = parseKey(key);
  if (parts === undefined) throw new RangeError(`not an occurrence key: ${key}`);
  return parts.day + (parts.time ?? start - startOfDay(start));
}

/** Under a rule that repeats within a day, a bare date among the removed dates stands for the whole day. */
export function isWholeDay(key: OccurrenceKey, rule: { repeatsWithinDay: boolean } | undefined): boolean {
  return rule?.repeatsWithinDay === true && !key.includes('T');
}
