import type { DateOrder } from '../import/options.js';
import type { Report } from '../import/report.js';
import type { Hold } from '../import/sync/hold.js';
import type { Instant } from '../lib/time/zone.js';
import type { Queries } from '../store/database.js';
import { allSources, saveSourceRow, sourceRowOf } from '../store/sources.js';
import type { SourceRow } from '../store/tables.js';
import type { Validators } from './fetch/fetch-source.js';

export interface SourceOptions {
  map?: string[];
  date_order?: DateOrder;
  time_zone?: string;
  encoding?: string;
  sheet?: string;
  user_agent?: string;
}

export const OUTCOMES = ['ok', 'held', 'failed'] as const;

export interface LastSync<Time = Instant> {
  at: Time;
  outcome: (typeof OUTCOMES)[number];
  /** Why it failed, or is held. */
  error: string | null;
  /** Null if it failed. */
  report: Report | null;
  succeeded_at: Time | null;
}

/** A calendar's row in `handbill_sources`. One that is only synced from files has no URL. */
export interface Source extends Omit<SourceRow, 'options' | 'validators' | 'hold' | 'last_sync' | 'last_changes'> {
  options: SourceOptions;
  /** Of the answer that the calendar is in line with. `reading` is a digest of all that decided how it was read. */
  validators: (Validators & { reading: string }) | undefined;
  hold: Hold | undefined;
  last_sync: LastSync | undefined;
  /** Of the last sync that changed anything. Most change nothing. */
  last_changes: { at: Instant; changes: Report['changes'] } | undefined;
}

export const USUAL_REFRESH_MINUTES = 60;
/** The report in `last_sync` lists this many of each kind. */
export const MOST_KEPT = 100;

export function blankSource(calendar: string): Source {
  const settings = { url: null, refresh_minutes: USUAL_REFRESH_MINUTES, options: {} };
  const counts = { set_at: 0, due_at: 0, turn: 0, settled_turn: 0, failures: 0 };
  return {
    calendar,
    ...settings,
    ...counts,
    time_zone: null,
    validators: undefined,
    hold: undefined,
    last_sync: undefined,
    last_changes: undefined,
  };
}

function fromRow(row: SourceRow): Source {
  const texts = [row.options, row.validators, row.hold, row.last_sync, row.last_changes];
  const [options, validators, hold, last_sync, last_changes] = texts.map((json) =>
    json ? JSON.parse(json) : undefined,
  );
  return { ...row, options, validators, hold, last_sync, last_changes };
}

export async function sourceOf(queries: Queries, calendar: string): Promise<Source> {
  const row = await sourceRowOf(queries, calendar);
  return row === undefined ? blankSource(calendar) : fromRow(row);
}

/** By calendar. One that has never had a source or a sync is not among them. */
export async function sourcesByCalendar(queries: Queries): Promise<Map<string, Source>> {
  return new Map((await allSources(queries)).map((row) => [row.calendar, fromRow(row)]));
}

export function saveSource(transaction: Queries, source: Source): Promise<void> {
  const json = (value: object | undefined): string | null => (value === undefined ? null : JSON.stringify(value));
  return saveSourceRow(transaction, {
    ...source,
    options: JSON.stringify(source.options),
    validators: json(source.validators),
    hold: json(source.hold),
    last_sync: json(source.last_sync),
    last_changes: json(source.last_changes),
  });
}
