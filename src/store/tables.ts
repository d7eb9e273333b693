import type { Generated } from 'kysely';
import type { Calendar } from '../model/calendar.js';
import type { Version } from '../model/candidate.js';

/** The one row that says which storage format this is, and counts what must never repeat. */
export interface StateRow {
  format: number;
  /** Moves with every transaction that changes an event or a calendar. Caches in all processes watch it. */
  revision: number;
  /** The revision at which a series last changed. */
  series_revision: number;
  /** The revision at which a public event last ceased to be public. */
  hiding_revision: number;
  last_event_id: number;
  last_user_id: number;
  last_token_id: number;
  /** The oldest zone rules, such as `2025b`, that the instants of any event may have been derived from. */
  zone_rules: string;
}

/** An event is its JSON `document`. The other columns are derived when it is written, so that reads do no arithmetic. */
export interface EventRow {
  id: number;
  /** Unique within its calendar. */
  uid: string;
  calendar: string;
  visibility: string;
  sequence: number;
  revision: number;
  series: 0 | 1;
  status: string;
  /** Instants. A series reaches from its first occurrence to its last. */
  start_at: number;
  end_at: number;
  /** Wall-clock times in the event's own zone: its start, and the midnight that begins its last day. */
  local_start: number;
  last_day: number;
  /** The smallest of `SPANS` that holds it. */
  span: number;
  /** The location, folded for comparing. */
  place: string;
  /** Folded words and tag marks, with a space on both sides of each. */
  terms: string;
  document: string;
}

export interface UserRow {
  id: number;
  name: string;
  /** The name in lower case: two names may not differ by case alone. */
  name_key: string;
  role: 'admin' | 'editor';
  created_at: number;
  last_active_at: number | null;
  /** The slugs that they may edit, as JSON, or null for all. */
  calendars: string | null;
  /** In lower case. An identity provider lets them in by it. */
  email: string | null;
}

/** A session or an invitation. */
export interface PassRow {
  hash: string;
  kind: 'session' | 'invitation';
  user_id: number;
  expires_at: number;
}

/** A file that someone has sent with a form, kept until they have finished with that form. */
export interface UploadRow {
  id: string;
  user_id: number;
  kind: 'poster' | 'import';
  name: string;
  bytes: Buffer;
  expires_at: number;
}

/** Who proposed an event. It is kept apart from the event, so that no export or feed can have it. */
export interface SubmissionRow {
  event_id: number;
  name: string;
  contact: string;
  note: string;
}

export interface TokenRow {
  id: number;
  user_id: number;
  hash: string;
  /** `startup` is the admin's token from the first start or from the settings. */
  origin: 'startup' | 'issued';
  created_at: number;
}

/** One rendition of a picture. `name` is the file name of its largest. */
export interface ImageRow {
  name: string;
  width: number;
  bytes: Buffer;
}

/** What a calendar follows, and how that has gone. The JSON is described in `sources/source.ts`. */
export interface SourceRow {
  calendar: string;
  url: string | null;
  refresh_minutes: number;
  options: string;
  /** When the URL was set. */
  set_at: number;
  /** When it is to be fetched. A fetch under way moves this past its own time limit, and so keeps others away. */
  due_at: number;
  /** The number of the fetch that began last, and of the latest whose result was stored or is no longer wanted. */
  turn: number;
  settled_turn: number;
  /** In a row. */
  failures: number;
  /** The zone that its times were last read in. */
  time_zone: string | null;
  validators: string | null;
  hold: string | null;
  last_sync: string | null;
  last_changes: string | null;
}

/** What an event was before it was edited here, and what its file or feed last said of it. */
export interface OriginRow extends Version {
  event_id: number;
  /** Where it was imported, and its uid in the file. The event may have others by now. */
  calendar: string;
  uid: string;
  /** The row of an event that came by a sync outlives it, so that it does not come back. */
  came_by: 'sync' | 'import' | 'unknown';
  /** The series that it was split from here, and is withdrawn with. */
  part_of: number | null;
  presence: 'shown' | 'private' | 'missing';
  /** An import withdrew it, and so may publish it again. */
  is_withdrawn: 0 | 1;
  /** JSON: see `events/imprint.ts`. */
  imprint: string | null;
}

/** The tables that any query may read. */
export interface Tables {
  handbill_state: StateRow;
  handbill_calendars: Calendar & { takes_submissions: Generated<0 | 1> };
  handbill_sources: SourceRow;
  users: UserRow;
  tokens: TokenRow;
  handbill_passwords: { user_id: number; hash: string };
  handbill_passes: PassRow;
  handbill_uploads: UploadRow;
}

/** The tables that hold what is not public. A query on them has to say who is asking: see `eventsSeenBy`. */
export type GuardedTables = {
  events: EventRow;
  handbill_images: ImageRow;
  handbill_event_images: { event_id: number; name: string };
  handbill_origins: OriginRow;
  handbill_places: { place: string };
  handbill_submissions: SubmissionRow;
};
