import { quote } from '../../lib/text/quote.js';
import { zoneNamed } from '../../lib/time/zones.js';
import type { Trace } from '../../model/candidate.js';
import { deriveUid } from '../../model/uid.js';
import type { ReadOptions } from '../options.js';
import type { Dates, TimingCell } from './dates.js';
import { isCode, placeForUid, readPlace } from './place.js';
import { BadRow, causeOf, type Row } from './row.js';
import { readSeries } from './series-end.js';
import { withoutControls, withoutEntities } from './text.js';
import { isAllDay, readZone } from './values.js';

const FAILED_FORMULA = /^(?:#(?:N\/A|NAME\?|(?:REF|ERROR|VALUE|NULL|NUM|DIV\/0|SPILL|CALC)!)|Loading(?:\.\.\.|…))$/;

/** A number, a code such as `EVT0123`, a slug, or yes or no. */
const NO_TITLE = /^(?:\d+|[A-Z]+[-_]?\d{3,}|[a-z\d]+(?:[-_][a-z\d]+)+|true|false|TRUE|FALSE|[Yy]es|[Nn]o|[xXyYnN])$/;

/** The title as it is written. Where "Event" has an id or the like, "Name" is the title after all. */
export function titleOf(row: Row): string {
  const title = row.text('title', ' ');
  if (FAILED_FORMULA.test(title) && !row.isVerbatim)
    throw new BadRow(`its title ${quote(title)} is what a spreadsheet shows for a formula that has no result`);
  return row.has('former_title') && (NO_TITLE.test(title) || isCode(title)) ? row.text('former_title') : title;
}

/**
 * A row's own uid, or one derived from its cells as they are written, so that reading them better changes no uid.
 * `key` stands for the start, and `formerKey` for the start as release 1 read it.
 */
export function uidsOf(row: Row, key: string, formerKey = key): { uid: string; formerUid?: string } {
  const own = row.text('uid');
  if (own !== '') return { uid: own };
  const [title, place] = [titleOf(row), placeForUid(row)];
  const uid = deriveUid(withoutControls(title), key, place);
  const formerTitle = row.text('former_title') || title;
  if (formerTitle === title && formerKey === key) return { uid };
  return { uid, formerUid: deriveUid(withoutControls(formerTitle), formerKey, place) };
}

function attempt<Value>(read: () => Value): Value | undefined {
  try {
    return read();
  } catch (error) {
    causeOf(error);
    return undefined;
  }
}

/** As much as can be read of a row that is skipped. It never refuses the file. */
export function traceOfRow(
  row: Row,
  cells: readonly TimingCell[] | undefined,
  dates: Dates,
  options: ReadOptions,
): Trace {
  const zone = zoneNamed(attempt(() => readZone(row)) ?? options.timeZone);
  const context = { row, dates: dates.withoutEffects, zone, isAllDay: isAllDay(row, []) };
  const read = (some: readonly TimingCell[]) => attempt(() => readSeries(some, undefined, context));
  const starts = cells?.filter(({ role }) => role === 'date' || role.startsWith('start'));
  const found = cells && (read(cells.filter(({ role }) => role !== 'repeat_until')) ?? (starts && read(starts)));
  const tidy = (text: string): string => withoutEntities(withoutControls(text), row);
  const title = attempt(() => tidy(titleOf(row))) || undefined;
  const uids = found && title ? attempt(() => uidsOf(row, found.key, found.formerKey)) : undefined;
  return {
    uid: attempt(() => row.text('uid')) || undefined,
    ...uids,
    title,
    date: found?.timing.date,
    start_time: found?.timing.start_time,
    location: attempt(() => tidy(readPlace(row, []) ?? '') || null),
  };
}
