import { parseDate, parseTime, startOfDay, type WallTime } from '../../lib/time/wall-clock.js';
import type { OccurrenceKey } from '../../model/event.js';

/** The time that a key names in a series that begins at `start`, or NaN if the text is no key. */
export function wallOfKey(key: OccurrenceKey, start: WallTime): WallTime {
  const [date = '', time] = key.split('T');
  const clock = time === undefined ? start - startOfDay(start) : parseTime(time);
  return (parseDate(date) ?? Number.NaN) + (clock ?? Number.NaN);
}

/** Under a rule that repeats within a day, a bare date among the removed dates stands for the whole day. */
export function isWholeDay(key: OccurrenceKey, rule: { repeatsWithinDay: boolean } | undefined): boolean {
  return rule?.repeatsWithinDay === true && !key.includes('T');
}
