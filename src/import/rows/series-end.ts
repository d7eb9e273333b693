import { endingWith } from '../../events/split/rule-ends.js';
import { Expansion, parseRule, type Rule, RuleError } from '../../lib/time/recurrence/index.js';
import { DAY, LAST_DAY, startOfDay, type WallTime, wallTime } from '../../lib/time/wall-clock.js';
import { ruleInWords } from '../spellings/repeats.js';
import type { TimingCell } from './dates.js';
import { daysIn } from './duration.js';
import { type RowTiming, readTiming, type TimingContext } from './timing.js';
import { readRule } from './values.js';

export interface Series {
  timing: RowTiming;
  key: string;
  /** The key that release 1 gave, where the end date was read as the series'. */
  formerKey?: string;
  /** The row's rule, where it was given an end. */
  recurrence?: string;
  /** The row's duration is that of the series. */
  hasUsedDuration?: boolean;
  warning?: string;
}

const LONGEST_USUAL = 4 * DAY;
const ENDLESS = /^(?:never|forever|ongoing|indefinite(?:ly)?|open|no end(?: date)?|(?:until )?further notice)$/i;

function parsed(text: string | null): Rule | undefined {
  try {
    return text === null ? undefined : parseRule(text);
  } catch (error) {
    // Validation says what is wrong with it.
    if (error instanceof RuleError) return undefined;
    throw error;
  }
}

function lastDayIn(cell: TimingCell, start: WallTime, { row, dates }: TimingContext): WallTime | undefined {
  if (cell.range?.length === 0 || ENDLESS.test(cell.text)) return undefined;
  const written = cell.range?.length === 1 ? cell.range[0]?.day : undefined;
  const day = typeof written === 'object' ? dates.settle(written, cell, row) : written;
  if (day === undefined)
    throw row.fault(cell.column, 'is not a date that can be read without a guess, such as 2027-06-29');
  if (day < startOfDay(start)) throw row.fault(cell.column, 'is before the start');
  return day;
}

/**
 * The timing of a row that may repeat. Its series ends on the day in `until`, or else by an end date or a duration that
 * no single occurrence can have, since the next one has begun by then.
 */
export function readSeries(
  cells: readonly TimingCell[],
  until: TimingCell | undefined,
  context: TimingContext,
): Series {
  const { row, zone } = context;
  const written = readTiming(cells, context);
  const { date, start_time, end_date, end_time } = written.timing;
  const hasUntil = until !== undefined && until.range?.length !== 0;
  const days = row.has('recurrence') ? daysIn(row) : 0;
  if (date === null || (!hasUntil && days === 0 && (end_date ?? date) === date)) return written;
  const rule = parsed(readRule(row) ?? ruleInWords(row.texts('frequency').join()) ?? null);
  const leftOut = (cause: string) => hasUntil && { warning: `${row.describe(until.column)} was left out, as ${cause}` };
  if (rule === undefined) return { ...written, ...leftOut('the row does not say how it repeats') };

  const anchor = { start: wallTime(date, start_time), zone, allDay: start_time === null };
  const end = end_time === null ? wallTime(end_date ?? date) + DAY : wallTime(end_date ?? date, end_time);
  // In the API's terms, occurrences may overlap.
  const isLiteral = row.layout.isOwn || (row.layout.origin === 'api' && row.text('recurrence').includes('='));
  const next = isLiteral || rule.repeatsWithinDay ? undefined : new Expansion(rule, anchor).firstFrom(anchor.start + 1);
  const isOfSeries = end_date !== null && next !== undefined && next < end;
  if (!isOfSeries && row.has('frequency')) return written;
  const hasUsedDuration = next !== undefined && next < anchor.start + days * DAY;
  const series: Series = isOfSeries
    ? { ...readTiming(cells, context, true), formerKey: written.key, hasUsedDuration }
    : { ...written, hasUsedDuration };
  if (!rule.isEndless) return { ...series, ...leftOut('the rule has an end of its own') };
  const byDuration = hasUsedDuration && Math.min(wallTime(date) + (days - 1) * DAY, LAST_DAY);
  const given = hasUntil ? lastDayIn(until, anchor.start, context) : undefined;
  const last = given ?? (isOfSeries ? wallTime(end_date) : byDuration);
  if (last !== false) return { ...series, recurrence: endingWith(rule, anchor, last + DAY - 1).text };
  if (isLiteral || end - anchor.start <= LONGEST_USUAL) return series;
  const warning = `it repeats without end, and each time lasts as from ${date} to ${end_date}: to end the series, add a column Repeat Until`;
  return { ...series, warning };
}
