export const STATUSES = ['confirmed', 'tentative', 'cancelled'] as const;
export type Status = (typeof STATUSES)[number];

/** When something happens, on the wall clock of its zone. */
export interface Timing {
  /** `YYYY-MM-DD`; null means "to be announced". */
  date: string | null;
  /** `HH:MM` or `HH:MM:SS`; null means all day. */
  start_time: string | null;
  end_time: string | null;
  /** The last day, inclusive. An event that runs past midnight has one. */
  end_date: string | null;
  time_zone: string;
}

/** What one occurrence of a series can have of its own. */
export interface Details extends Timing {
  title: string;
  location: string | null;
  description: string | null;
  url: string | null;
  status: Status;
  tags: string[];
}

/**
 * Names an occurrence by where the series put it, on the wall clock of the series' zone. `YYYY-MM-DD` is that day at
 * the series' start time; `YYYY-MM-DDTHH:MM[:SS]` is for any other time, and for rules that repeat within a day.
 * Input may always carry the time: it is stored in its shortest form.
 */
export type OccurrenceKey = string;

/** The fields in which one occurrence differs from its series. It has all of its timing, or none. */
export interface Override extends Partial<Details> {
  original_date: OccurrenceKey;
}

/** Only a series (an event with a rule or added dates) carries these. */
export interface Exceptions {
  added_dates: OccurrenceKey[];
  /** Under a rule that repeats within a day, a bare date removes the whole day. */
  removed_dates: OccurrenceKey[];
  overrides: Override[];
}

/** An event as the API serves it. */
export interface EventRecord extends Details, Partial<Exceptions> {
  id: number;
  /**
   * Null for an all-day event. In input with `date`, it only chooses between the two readings of a wall-clock time
   * that happens twice. The same goes for `ends_at`, which is also null without an `end_time`.
   */
  starts_at: string | null;
  ends_at: string | null;
  /** An RFC 5545 RRULE value. */
  recurrence: string | null;
  uid: string;
  created_at: string;
  updated_at: string;
  /** These two are on an occurrence of a series, in place of the exceptions. */
  series_id?: number;
  original_date?: OccurrenceKey;
}

/** An event as feeds and exports need it. */
export interface ArchivedEvent extends EventRecord {
  /** How many times it has been changed: iCalendar's SEQUENCE. */
  sequence: number;
}

/** The XML `type` of the fields, and the list items, whose JSON value is a string or null. */
export const XML_TYPES = {
  date: 'date',
  end_date: 'date',
  starts_at: 'datetime',
  ends_at: 'datetime',
  created_at: 'datetime',
  updated_at: 'datetime',
} as const;
