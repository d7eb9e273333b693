import type { WallTime } from '../lib/time/wall-clock.js';
import type { Instant } from '../lib/time/zone.js';

/** An event that a reader found in a file. It has not been checked yet. */
export interface Candidate {
  kind: 'candidate';
  /** Where in the file: `line 12`, `row 7`, `item 3`. */
  place: string;
  /** Named and spelled as in a `POST /events` body. */
  fields: Record<string, unknown>;
  /** The file has only some of an event's fields, so an update leaves the others as they are. */
  isPartial?: boolean;
  /** Some of its series could not be read: a rule, a date or an edited occurrence. */
  hasGaps?: boolean;
  /** The uid that an earlier release gave this event. If one is stored under it, that is the event. */
  formerUid?: string | undefined;
  /** The other uids under which a feed had parts of this series. */
  partUids?: string[];
  /** Where the uid was derived, a checksum of the whole row, which tells a repeated row from a similar one. */
  mark?: number | undefined;
  /** To be reported if the event is taken. */
  warning?: string | undefined;
  /** The name of the column that each field came from, for messages. */
  columns?: ReadonlyMap<string, string>;
  version?: Version | undefined;
  amendment?: Amendment | undefined;
}

/** An iCalendar event's SEQUENCE and LAST-MODIFIED. Each is 0 where the file has none. */
export interface Version {
  sequence: number;
  modified_at: Instant;
}

/** What an item means where an event is stored under `uid`: it changes that event, and is no event of its own. */
export interface Amendment {
  uid: string;
  action: 'cancel' | 'edit' | 'hide';
  /** The original start of the occurrence that it is about. A date and a floating time have no instant. */
  occurrence?: { wall: WallTime; instant: Instant | undefined; isDate: boolean; isOnwards: boolean } | undefined;
  /** It was sent to tell of this one change, so its file is not a whole calendar. */
  isMessage: boolean;
}

/** Something that an import has to tell the user. */
export interface Notice {
  kind: 'skipped' | 'warning';
  /** As in a candidate, or such as `column "Speaker"`. */
  place: string;
  cause: string;
  /** `urgent` needs the owner, and comes first in a report. `slight` is only good to know, and comes last. */
  weight?: 'urgent' | 'slight' | undefined;
  /** Of a skipped item that may be an event. It is never reported. */
  trace?: Trace | undefined;
  amendment?: Amendment | undefined;
  /** The file lacks some of its source's events: it is damaged, or it is one page of many, or a message. */
  extent?: 'cut-off' | 'part' | undefined;
  /** The same file will give the event on a later day. */
  isEarly?: boolean | undefined;
}

/** As much as is known of a skipped item, to find the event that an earlier import made of it. */
export interface Trace {
  /** It is not for the public, so that event is withdrawn. Otherwise it could not be read, and that event stays. */
  isPrivate?: boolean | undefined;
  /** As its candidate would have them. */
  uid?: string | undefined;
  formerUid?: string | undefined;
  title?: string | undefined;
  date?: string | null | undefined;
  start_time?: string | null | undefined;
  location?: string | null | undefined;
  /** The start of the item as it was written, where it could not be split into its values. */
  text?: string | undefined;
}
