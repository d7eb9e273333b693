import { eventFields } from '../../model/input.js';
import type { ReadOptions } from '../options.js';
import type { Aside, Candidate, Progress } from '../stages.js';
import { Dates, type TimingCell } from './dates.js';
import { whyHidden } from './guards.js';
import { traceOfRow } from './identity.js';
import { causeOf, type Row } from './row.js';
import { rowCandidate } from './row-candidate.js';

/** Goes through a file from its start, each time that it is called. */
export type RowPass = () => Generator<Row | Candidate | Aside>;

/** Surveys the rows ahead until `cells` are settled. `ahead` is left where it stopped, for the next time. */
function* lookAhead(
  ahead: Iterator<Row | Candidate | Aside>,
  dates: Dates,
  cells: readonly TimingCell[],
): Generator<Progress> {
  while (dates.areOpen(cells)) {
    const { done, value: entry } = ahead.next();
    if (done) return;
    if (entry.kind === 'progress') yield { kind: 'progress', share: undefined };
    if (entry.kind !== 'row') continue;
    try {
      dates.survey(dates.cellsOf(entry), entry);
    } catch (error) {
      // The row is reported when its turn comes.
      causeOf(error);
    }
  }
}

/**
 * Turns rows into candidates. A date that depends on its column starts a second pass through the file, which runs ahead
 * until it finds the answer. That costs less memory than keeping the rows.
 * @example [...readRows(csvRows(bytes, map, options), options)]
 */
export function* readRows(pass: RowPass, options: ReadOptions): Generator<Candidate | Aside> {
  const dates = new Dates(options);
  const checks = eventFields(options).event;
  const ahead = pass();
  for (const entry of pass()) {
    if (entry.kind !== 'row') {
      yield entry;
      continue;
    }
    const hidden = whyHidden(entry, options);
    let cells: TimingCell[] | undefined;
    let cause = '';
    try {
      cells = dates.cellsOf(entry);
      dates.survey(cells, entry);
      if (dates.areOpen(cells)) yield* lookAhead(ahead, dates, cells);
      if (hidden === undefined) {
        yield rowCandidate(entry, cells, { dates, checks, options });
        continue;
      }
    } catch (error) {
      cause = causeOf(error);
    }
    const trace = traceOfRow(entry, cells, dates, options);
    if (hidden !== undefined) trace.isPrivate = true;
    yield { kind: 'skipped', place: entry.place, cause, ...hidden, trace };
  }
  dates.confirm();
  if (dates.warning !== undefined) yield dates.warning;
}
