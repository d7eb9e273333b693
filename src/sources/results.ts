import { Tally } from '../import/report.js';
import type { Notice } from '../import/stages.js';
import type { Instant } from '../lib/time/zone.js';
import type { SourceFailed } from './fetch/errors.js';
import { MOST_KEPT, type Source } from './source.js';
import { waitAfter } from './timetable.js';

/* A source as it stands after each way in which a fetch can end. */

/** A held source is asked for all of its file again, or a 304 would keep it held for good. */
export function afterFetch(source: Source, turn: number, validators: Source['validators'], now: Instant): Source {
  const settled = { ...source, settled_turn: turn, failures: 0, validators: source.hold ? undefined : validators };
  return { ...settled, due_at: now + waitAfter(settled) };
}

/** What a sync would say of a file that is the same as last time. */
export function noChangeSince({ last_sync }: Source, onNotice?: (notice: Notice) => void): Tally {
  const tally = new Tally(onNotice);
  const { created = 0, updated = 0, unchanged = 0, skipped = [], warnings = [] } = last_sync?.report ?? {};
  tally.unchanged = created + updated + unchanged;
  for (const notice of skipped) tally.add({ kind: 'skipped', ...notice });
  for (const notice of warnings) tally.add({ kind: 'warning', ...notice });
  return tally;
}

export function afterNoChange(source: Source, turn: number, tally: Tally, now: Instant): Source {
  const report = tally.report(MOST_KEPT + 1);
  const last_sync = { at: now, outcome: 'ok', error: null, report, succeeded_at: now } as const;
  return afterFetch({ ...source, last_sync }, turn, source.validators, now);
}

/** The report is gone, so the next fetch asks for the whole file. */
export function afterFailure(source: Source, { message, retryAfter }: SourceFailed, now: Instant): Source {
  const succeeded_at = source.last_sync?.succeeded_at ?? null;
  const last_sync = { at: now, outcome: 'failed', error: message, report: null, succeeded_at } as const;
  const failed = { ...source, failures: source.failures + 1, validators: undefined, last_sync };
  return { ...failed, due_at: now + waitAfter(failed, retryAfter) };
}
