import type { Reading, ReadOptions } from '../options.js';
import { Dates, type TimingCell } from './dates.js';
import { BadRow, type Row } from './row.js';
import { rowEvent } from './row-event.js';
import { refusePrivate } from './values.js';

/** Goes through a file from its start, each time that it is called. */
export type RowSource = () => Generator<Row | Reading>;

function causeOf(error: unknown): string {
  if (error instanceof BadRow) return error.message;
  throw error;
}

/** Surveys the rows ahead until `cells` are settled. `ahead` is left where it stopped, for the next time. */
function* lookAhead(ahead: Iterator<Row | Reading>, dates: Dates, cells: readonly TimingCell[]): Generator<Reading> {
  while (dates.areOpen(cells)) {
    const { done, value: item } = ahead.next();
    if (done) return;
    if (item.kind === 'progress') yield { kind: 'progress', share: undefined };
    if (item.kind !== 'cells') continue;
    try {
      dates.survey(dates.cellsOf(item), item);
    } catch (error) {
      // The row is reported when its turn comes.
      causeOf(error);
    }
  }
}

/**
 * Turns rows into events. A date that depends on its column starts a second pass through the file, which runs ahead
 * until it finds the answer. That costs less memory than keeping the rows.
 * @example [...readRows(csvSource(bytes, map, options), options)]
 */
export function* readRows(source: RowSource, options: ReadOptions): Generator<Reading> {
  const dates = new Dates(options);
  const ahead = source();
  for (const item of source()) {
    if (item.kind !== 'cells') {
      yield item;
      continue;
    }
    try {
      const cells = dates.cellsOf(item);
      dates.survey(cells, item);
      refusePrivate(item);
      if (dates.areOpen(cells)) yield* lookAhead(ahead, dates, cells);
      yield rowEvent(item, cells, dates, options);
    } catch (error) {
      yield { kind: 'skipped', place: item.place, cause: causeOf(error) };
    }
  }
  dates.confirm();
  if (dates.warning !== undefined) yield { kind: 'warning', ...dates.warning };
}
