import type { Instant } from '../lib/time/zone.js';
import type { EventLimits } from '../model/limits.js';

export const DATE_ORDERS = ['dmy', 'mdy', 'ymd'] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

type OptionName = 'map' | 'date_order' | 'encoding' | 'sheet' | 'sync' | 'force' | 'calendar';

/** What the user may say about how to read a file. */
export interface FileOptions {
  /** The zone of times that name none. */
  timeZone: string;
  /** Each is `COLUMN=FIELD`, or several of those with commas between. */
  map?: readonly string[] | undefined;
  dateOrder?: DateOrder | undefined;
  encoding?: string | undefined;
  /** The name of a workbook's sheet, or its number from 1. */
  sheet?: string | undefined;
  /** Whether the user types options as flags or in a URL's query, which is the default. */
  asks?: 'flags' | 'query' | undefined;
}

/** The user's options, and what the service adds to them. */
export interface ReadOptions extends FileOptions {
  /** What an iCalendar event's texts are cut to, and a row's minor cells are checked against. */
  limits: EventLimits;
  now: Instant;
}

/**
 * An option as the user would type it, for messages.
 * @example spell({ asks: 'flags' }, 'date_order', 'dmy') // '--date-order dmy'
 */
export function spell({ asks }: Pick<FileOptions, 'asks'>, option: OptionName, value?: string): string {
  if (asks !== 'flags') return `${option}=${value ?? true}`;
  if (value === undefined) return `--${option}`;
  return `--${option.replace('_', '-')} ${/^[\w=,.-]+$/.test(value) ? value : `"${value}"`}`;
}
