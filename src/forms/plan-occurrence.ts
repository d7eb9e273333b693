import { hasOccurrence, locate, occurrenceOf, withOccurrence } from '../events/editor.js';
import { type Rewrite, type Scope, withFollowing } from '../events/rewrite.js';
import { Schedule } from '../events/series/schedule.js';
import type { Body, Validator } from '../events/validator.js';
import { formatDate, parseDate, type WallTime } from '../lib/time/wall-clock.js';
import { InvalidFields } from '../lib/validation/faults.js';
import type { EventRecord, OccurrenceKey } from '../model/event.js';
import { bodyOf, type Edit, hasAny, ruleChange } from './body.js';
import { ruleOf } from './repeats.js';
import { type Name, REPEAT_NAMES, type Values, valuesOf } from './values.js';

/** What saving a form would store. `key` names the occurrence that was edited, if there is one. */
export type Plan = Rewrite & { event: EventRecord; key?: OccurrenceKey | undefined };

interface Target {
  stored: EventRecord;
  key: OccurrenceKey;
}

const OF_SERIES: readonly Name[] = [...REPEAT_NAMES, 'calendar', 'visibility'];
const CLOCK_NAMES = ['start_time', 'end_time', 'end_date', 'time_zone'] as const;

function refuse(message: string): never {
  throw new InvalidFields({ scope: [message] });
}

/** The last day of something as long, that begins on `date`. */
function lastDayFrom(date: string, { date: first, end_date: last }: Values): string {
  const [to, from, end] = [date, first, last].map(parseDate);
  return to === undefined || from === undefined || end === undefined ? last : formatDate(to + end - from);
}

/**
 * The series' times on `date`, with those that were changed in the form. The form's other times may be one date's own,
 * by an edit or a change of the clocks, and must not spread.
 */
function clockFor(stored: EventRecord, { values, changed }: Edit, date: string): Body {
  if (!hasAny(changed, CLOCK_NAMES)) return {};
  const usual = valuesOf(stored);
  const from = (name: Name): Values => (changed.has(name) ? values : usual);
  const clock = Object.fromEntries(CLOCK_NAMES.map((name) => [name, from(name)[name]]));
  return bodyOf({ ...usual, ...clock, date, end_date: lastDayFrom(date, from('end_date')) }, new Set(CLOCK_NAMES));
}

/** The date that was opened follows the series in what was changed, also where it had an edit of its own. */
function planForAll(validator: Validator, { stored, key }: Target, edit: Edit, body: Body): Plan {
  const date = stored.date ?? '';
  const { calendar: _, visibility: __, ...own } = body;
  const { event } = validator.changed({ ...body, ...clockFor(stored, edit, date), ...ruleChange(edit, date) }, stored);
  if (!hasOccurrence(event, key)) return { event };
  const clock = clockFor(stored, edit, occurrenceOf(event, key).date ?? '');
  return { event: withOccurrence(validator, event, key, { ...own, ...clock }), key };
}

/** The form counts from the first date of the series, and a rule for the following dates from the cut. */
function countFrom(stored: EventRecord, wall: WallTime, count: string): string {
  if (!/^[1-9]\d{0,4}$/.test(count)) return count;
  const schedule = new Schedule({ ...stored, added_dates: [], removed_dates: [] });
  let left = Number(count);
  for (let at = schedule.start; at < wall && left > 1; at = schedule.firstFrom(at + 1) ?? wall) left--;
  return String(left);
}

/** For the form of one occurrence. Throws `InvalidFields`, for `scope` if the change does not fit the dates chosen. */
export function planForOccurrence(validator: Validator, target: Target, edit: Edit, scope: Scope | undefined): Plan {
  const [{ stored, key }, { values, changed }] = [target, edit];
  const { series, wall } = locate(stored, key);
  const body = bodyOf(values, changed, series.occurrenceAt(wall).extras);
  if (scope === undefined) {
    if ([...changed].some((name) => name !== 'removed_dates')) refuse('Choose which dates to change');
    return { event: stored, key };
  }
  if (scope === 'this') {
    if (hasAny(changed, OF_SERIES))
      refuse('One date cannot have a repetition, a calendar or a draft of its own: choose another answer');
    return { event: withOccurrence(validator, stored, key, body), key };
  }
  if (scope === 'all' && !changed.has('date')) return planForAll(validator, target, edit, body);
  if (scope === 'all' && series.schedule.firstFrom(-Infinity) !== wall)
    refuse('A new date would move the earlier dates too: choose "This and following", or edit the whole series');
  const controls = { ...values, repeat_count: countFrom(stored, wall, values.repeat_count) };
  const date = changed.has('date') ? values.date : formatDate(wall);
  const rule = hasAny(changed, REPEAT_NAMES) && { recurrence: ruleOf(controls, date) };
  return withFollowing(validator, stored, key, { ...body, ...clockFor(stored, edit, values.date), ...rule });
}
