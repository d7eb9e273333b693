import { sql } from 'kysely';
import type { Engine, Queries } from '../database.js';

function tables(key: string): string[] {
  return [
    `create table handbill_state (
      format integer not null,
      revision bigint not null,
      series_revision bigint not null,
      last_event_id bigint not null,
      last_user_id bigint not null,
      last_token_id bigint not null,
      zone_rules text not null
    )`,
    `insert into handbill_state values (1, 0, 0, 0, 0, 0, '')`,
    `create table events (
      id ${key},
      uid text not null unique,
      sequence integer not null,
      revision bigint not null,
      series smallint not null,
      status text not null,
      start_at bigint not null,
      end_at bigint not null,
      local_start bigint not null,
      last_day bigint not null,
      span bigint not null,
      place text not null,
      terms text not null,
      document text not null
    )`,
    'create index events_by_date on events (local_start, id)',
    'create index events_by_start on events (series, start_at, id)',
    'create index events_by_span on events (series, span, start_at, end_at, last_day, local_start)',
    `create table users (
      id ${key},
      name text not null,
      name_key text not null unique,
      role text not null,
      created_at bigint not null,
      last_active_at bigint
    )`,
    `create table tokens (
      id ${key},
      user_id bigint not null references users (id) on delete cascade,
      hash text not null unique,
      origin text not null,
      created_at bigint not null
    )`,
  ];
}

/** Both engines index the words that we cut and folded ourselves, so they find the same events. */
const STATEMENTS: Record<Engine, string[]> = {
  sqlite: [
    ...tables('integer primary key'),
    `create virtual table event_search using fts5 (
      terms, content = '', contentless_delete = 1, detail = none, tokenize = "ascii tokenchars '+#'"
    )`,
    'create table event_words (word text primary key) without rowid',
  ],
  postgres: [
    ...tables('bigint primary key'),
    `alter table events add column search tsvector
      generated always as (array_to_tsvector(string_to_array(btrim(terms), ' '))) stored`,
    'create index events_by_terms on events using gin (search)',
  ],
};

export async function initial(queries: Queries, engine: Engine): Promise<void> {
  for (const statement of STATEMENTS[engine]) await sql.raw(statement).execute(queries);
}
