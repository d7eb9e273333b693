import { quote } from '../lib/text/quote.js';
import type { Instant } from '../lib/time/zone.js';
import type { EventLimits } from '../model/limits.js';

export const DATE_ORDERS = ['dmy', 'mdy', 'ymd'] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

type OptionName = 'map' | 'date_order' | 'encoding' | 'sheet' | 'sync' | 'force' | 'calendar';

/** What one column is to be read as. Unlike a pair in `map`, it is not parsed, so the name may hold anything. */
export interface ColumnChoice {
  name: string;
  /** A target as in `map`. With '' or `AUTOMATIC`, the column is read as if nothing were said of it. */
  meaning: string;
}

/** What the user may say about how to read a file. */
export interface FileOptions {
  /** The zone of times that name none. */
  timeZone: string;
  /** Each is `COLUMN=FIELD`, or several of those with commas between. */
  map?: readonly string[] | undefined;
  /** These overrule `map`. */
  columns?: readonly ColumnChoice[] | undefined;
  dateOrder?: DateOrder | undefined;
  encoding?: string | undefined;
  /** The name of a workbook's sheet, or its number from 1. */
  sheet?: string | undefined;
  /** Whether the user gives options as flags, in the editor's form, or in a URL's query, which is the default. */
  asks?: 'flags' | 'query' | 'form' | undefined;
}

/** The user's options, and what the service adds to them. */
export interface ReadOptions extends FileOptions {
  /** What an iCalendar event's texts are cut to, and a row's minor cells are checked against. */
  limits: EventLimits;
  now: Instant;
}

const ORDER_LABELS: Record<string, string> = { dmy: 'Day first', mdy: 'Month first', ymd: 'Year first' };

/** The control that stands for an option in the editor's form. `NAME` stands for any value. */
function controlFor(option: OptionName, value = 'NAME'): string {
  const field = (label: string): string => `${value === 'NAME' ? '' : `${quote(value)} in `}the field "${label}"`;
  switch (option) {
    case 'map':
      return 'its menu under "Columns"';
    case 'date_order':
      return `"${ORDER_LABELS[value]}" under "Date order"`;
    case 'encoding':
      return field('Encoding');
    case 'sheet':
      return field('Sheet');
    case 'calendar':
      return 'the menu "Calendar"';
    case 'sync':
    case 'force':
      return `letting a calendar follow the file's address under "Calendars"`;
  }
}

/**
 * An option as the user would type it, or the control for it, for messages.
 * @example spell({ asks: 'flags' }, 'date_order', 'dmy') // '--date-order dmy'
 */
export function spell({ asks }: Pick<FileOptions, 'asks'>, option: OptionName, value?: string): string {
  if (asks === 'form') return controlFor(option, value);
  if (asks !== 'flags') return `${option}=${value ?? true}`;
  if (value === undefined) return `--${option}`;
  return `--${option.replace('_', '-')} ${/^[\w=,.-]+$/.test(value) ? value : `"${value}"`}`;
}
