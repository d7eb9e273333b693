import type { Wording } from '../../model/event.js';
import type { ReadOptions } from '../options.js';
import type { Item, Notice } from '../stages.js';

export type Json = Record<string, unknown>;

/** The key in a wrapper for the names of the lists, objects or elements that hold the item. */
export const HOLDERS = 'held in';

/** An item with what its file says around it. */
export interface WrappedItem extends Item {
  /** The other values of the objects or elements that hold its list, such as a calendar's time zone. */
  wrapper?: Json;
  /** Parses the value again, so that an item that has to wait need not stay in memory. */
  reread?: (() => unknown) | undefined;
}

/** An object of a file, which is parsed when it is opened. */
export interface Source {
  place: string;
  wrapper: Json;
  open(): Json;
}

/** One event of a file. */
export interface Entry extends Source {
  /** The object as the file has it, where `open` gives more. */
  written?: Json;
  /** The occurrences that the file lists apart from this series. */
  instances?: Source[];
}

/** An object in the API's words. Empty text clears a stored field, and undefined leaves it as it is. */
export type Rewritten = {
  [Name in Exclude<keyof Wording, 'extras'> | 'time_zone' | 'all_day']?: string | boolean | string[] | undefined;
} & {
  /** ISO 8601. A date alone is a whole day, also at the end. */
  starts_at?: string | undefined;
  ends_at?: string | undefined;
  /** iCalendar's RRULE, RDATE, EXDATE and EXRULE lines. An empty list says that the event does not repeat. */
  repeats?: string[] | undefined;
  warning?: string | undefined;
};

/** What one occurrence says of its place in a series. */
export interface Instance {
  /** Where the series put it, in ISO 8601. */
  original: string | undefined;
  /** `plain` only repeats what the series says. */
  kind: 'plain' | 'edited' | 'removed';
}

/** The rules of another product's JSON or XML. */
export interface Producer {
  /** Whether an object, or its wrapper, has something that only this product writes. */
  isMarked(object: Json, wrapper: Json): boolean;
  /** Whether an object with no mark can be this product's, in a file where others have one. */
  fits(object: Json): boolean;
  /** Whether an object can only be read with others, which may come later. */
  waits?(object: Json): boolean;
  /** The events in the objects that have waited. */
  gather?(sources: readonly Source[]): Iterable<Entry | Notice>;
  instance?(object: Json): Instance;
  /** Undefined leaves the uid to be derived, as a row's is. */
  uid(object: Json, wrapper: Json): string | undefined;
  /** Why an object is not for the public, in words that do not say what the event is. */
  withheld?(object: Json, wrapper: Json): string | undefined;
  /** Throws a BadRow for what cannot be read. */
  rewrite(object: Json, wrapper: Json, options: ReadOptions): Rewritten;
  /** The keys that the product does not define. They are read as columns are, so one about visibility is obeyed. */
  others(object: Json): Json;
}
