import { sql } from 'kysely';
import type { Queries } from '../database.js';

const STATEMENTS = [
  `create table handbill_sources (
    calendar text primary key references handbill_calendars (slug) on delete cascade,
    url text,
    refresh_minutes integer not null,
    options text not null,
    set_at bigint not null,
    due_at bigint not null,
    turn bigint not null,
    settled_turn bigint not null,
    failures integer not null,
    time_zone text,
    validators text,
    hold text,
    last_sync text
  )`,
  `create table handbill_origins (
    event_id bigint primary key,
    calendar text not null references handbill_calendars (slug) on delete cascade,
    uid text not null,
    came_by text not null,
    part_of bigint,
    presence text not null,
    is_withdrawn smallint not null,
    sequence bigint not null,
    modified_at bigint not null,
    imprint text
  )`,
  'create index handbill_origins_by_calendar on handbill_origins (calendar)',
  'create index handbill_origins_by_part on handbill_origins (part_of) where part_of is not null',
];

/** Sources that calendars follow, and where each event came from. */
export async function sources(queries: Queries): Promise<void> {
  for (const statement of STATEMENTS) await sql.raw(statement).execute(queries);
}
