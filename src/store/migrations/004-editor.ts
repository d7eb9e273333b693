import { sql } from 'kysely';
import type { Engine, Queries } from '../database.js';

const USER = 'references users (id) on delete cascade';

function statements(bytes: string): string[] {
  return [
    'alter table users add column email text',
    'create unique index users_by_email on users (email)',
    'alter table handbill_calendars add column takes_submissions smallint not null default 0',
    'alter table handbill_sources add column last_changes text',
    `create table handbill_passwords (user_id bigint primary key ${USER}, hash text not null)`,
    `create table handbill_passes (
      hash text primary key,
      kind text not null,
      user_id bigint not null ${USER},
      expires_at bigint not null
    )`,
    `create table handbill_uploads (
      id text primary key,
      user_id bigint not null ${USER},
      kind text not null,
      name text not null,
      bytes ${bytes} not null,
      expires_at bigint not null
    )`,
    `create table handbill_submissions (
      event_id bigint primary key references events (id) on delete cascade,
      name text not null,
      contact text not null,
      note text not null
    )`,
  ];
}

/** What the editor keeps: passwords, sessions and invitations, files between two pages, and who proposed an event. */
export async function editor(queries: Queries, engine: Engine): Promise<void> {
  for (const statement of statements(engine === 'sqlite' ? 'blob' : 'bytea')) await sql.raw(statement).execute(queries);
}
