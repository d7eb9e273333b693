import type { Reading, ReadOptions } from '../read-options.js';
import { Dates } from './dates.js';
import { BadRow, type Row } from './row.js';
import { rowEvent } from './row-event.js';
import { refusePrivate } from './values.js';

/** Goes through a file from its start, each time that it is called. */
export type RowSource = () => Iterable<Row | Reading>;

function causeOf(error: unknown): string {
  if (error instanceof BadRow) return error.message;
  throw error;
}

function* survey(source: RowSource, dates: Dates): Generator<Reading> {
  for (const item of source()) {
    if (item.kind === 'progress') yield { kind: 'progress', share: undefined };
    if (item.kind !== 'cells') continue;
    try {
      dates.survey(item);
    } catch (error) {
      // The row is reported when its turn comes.
      causeOf(error);
    }
  }
}

/**
 * Turns rows into events. The first date that depends on its column sends it through the whole file once more, which
 * costs less memory than keeping the rows.
 * @example [...readRows(() => tableRows(bytes, options), options)]
 */
export function* readRows(source: RowSource, options: ReadOptions): Generator<Reading> {
  const dates = new Dates(options);
  let isSurveyed = false;
  for (const item of source()) {
    if (item.kind !== 'cells') {
      yield item;
      continue;
    }
    try {
      refusePrivate(item);
      const cells = dates.cellsOf(item);
      if (!isSurveyed && dates.needSurvey(cells)) {
        yield* survey(source, dates);
        isSurveyed = true;
      }
      yield rowEvent(item, cells, dates, options);
    } catch (error) {
      yield { kind: 'skipped', place: item.place, cause: causeOf(error) };
    }
  }
  if (dates.warning !== undefined) yield { kind: 'warning', ...dates.warning };
}
