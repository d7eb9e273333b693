import type { TextLimits } from '../formats/ical/read/moments.js';
import type { Found } from '../model/draft.js';

export const DATE_ORDERS = ['dmy', 'mdy', 'ymd'] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

type OptionName = 'map' | 'date_order' | 'encoding';

export interface ReadOptions {
  /** The zone of times that name none. */
  timeZone: string;
  /** Each is `COLUMN=FIELD`, or several of those with commas between. */
  map?: readonly string[] | undefined;
  dateOrder?: DateOrder | undefined;
  encoding?: string | undefined;
  /** What an iCalendar event's texts are cut to. */
  limits?: TextLimits;
  /** Whether the user types options as flags or in a URL's query, which is the default. */
  asks?: 'flags' | 'query' | undefined;
}

/**
 * An option as the user would type it, for messages.
 * @example spell({ asks: 'flags' }, 'date_order', 'dmy') // '--date-order dmy'
 */
export function spell({ asks }: Pick<ReadOptions, 'asks'>, option: OptionName, value: string): string {
  if (asks !== 'flags') return `${option}=${value}`;
  return `--${option.replace('_', '-')} ${/^[\w=,.-]+$/.test(value) ? value : `"${value}"`}`;
}

/** An event from a row of a table, or from JSON or XML that another program wrote. */
export interface FoundRow {
  kind: 'row';
  place: string;
  /** Only the fields that the file has columns for: an update leaves the others as they are. */
  fields: Record<string, unknown>;
  /** Where the uid was derived, a checksum of the whole row, which tells a repeated row from a similar one. */
  mark: number | undefined;
  warning: string | undefined;
  /** The name of the column that each field came from, for messages. */
  columns: ReadonlyMap<string, string>;
}

/** An event as Handbill itself serves and exports it, with its id and timestamps. */
export interface FoundArchived {
  kind: 'archived';
  place: string;
  fields: Record<string, unknown>;
}

/** Comes regularly, also while nothing is found, so that the importer can give way to other work. */
export interface Progress {
  kind: 'progress';
  /** How much of the file is read, from 0 to 1; undefined while looking ahead. */
  share: number | undefined;
}

export type Reading = Found | FoundRow | FoundArchived | Progress;
