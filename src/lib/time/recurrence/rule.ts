import { DAY, HOUR, MINUTE, type WallTime } from '../wall-clock.js';
import type { Zone } from '../zone.js';

export const FREQUENCIES = ['SECONDLY', 'MINUTELY', 'HOURLY', 'DAILY', 'WEEKLY', 'MONTHLY', 'YEARLY'] as const;
export type Frequency = (typeof FREQUENCIES)[number];

/** In the order of `Date.getUTCDay`. */
export const WEEKDAYS: readonly string[] = ['SU', 'MO', 'TU', 'WE', 'TH', 'FR', 'SA'];

/** The seconds in one period; Infinity where periods differ in length. */
export const PERIOD_LENGTHS: Readonly<Record<Frequency, number>> = {
  SECONDLY: 1,
  MINUTELY: MINUTE,
  HOURLY: HOUR,
  DAILY: DAY,
  WEEKLY: 7 * DAY,
  MONTHLY: Infinity,
  YEARLY: Infinity,
};

export interface Weekday {
  weekday: number;
  /** 2 in `2TU`, -1 in `-1FR`, and 0 for every such day. */
  ordinal: number;
}

export interface Until {
  wall: WallTime;
  form: 'date' | 'floating' | 'utc';
}

/** An RFC 5545 RRULE value. A `by` list is empty where the rule lacks that part; numbers are in ascending order. */
export interface Rule {
  /** The value in capitals, without a prefix, spaces or empty parts. */
  text: string;
  frequency: Frequency;
  interval: number;
  count: number | undefined;
  until: Until | undefined;
  weekStart: number;
  bySecond: number[];
  byMinute: number[];
  byHour: number[];
  byDay: Weekday[];
  byMonthDay: number[];
  byYearDay: number[];
  byWeekNo: number[];
  byMonth: number[];
  bySetPos: number[];
  /** True where the rule chooses times of day, so that a date alone may not name an occurrence. */
  repeatsWithinDay: boolean;
  isEndless: boolean;
}

/** The first occurrence of a series, which fills in what its rule leaves out. */
export interface Anchor {
  start: WallTime;
  zone: Zone;
  allDay: boolean;
}

/** A rule is not valid. The message is a clause about it: "it has no FREQ". */
export class RuleError extends Error {
  override readonly name = 'RuleError';

  constructor(fault: string) {
    super(`it ${fault}`);
  }
}
