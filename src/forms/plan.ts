import { locate, occurrenceOf, withOccurrence } from '../events/editor.js';
import { type Revision, type Scope, withFollowing } from '../events/revision.js';
import { isSeries } from '../events/series/schedule.js';
import { Series } from '../events/series/series.js';
import type { Body, Validator } from '../events/validator.js';
import { formatDate, wallTime } from '../lib/time/wall-clock.js';
import { Faults, InvalidFields } from '../lib/validation/faults.js';
import type { EventRecord, OccurrenceKey } from '../model/event.js';
import { bodyOf } from './body.js';
import { ruleOf } from './repeats.js';
import { type Name, REPEAT_NAMES, TIMING_NAMES, VALUE_NAMES, type Values, valuesOf } from './values.js';

/** What a form is about: a new event, a stored one, or one occurrence of that. */
export interface Subject {
  stored?: EventRecord | undefined;
  key?: OccurrenceKey | undefined;
}

/** What saving a form would store. `key` names the occurrence that was edited, if there is one. */
export type Plan = Revision & { event: EventRecord; key?: OccurrenceKey | undefined };

type Names = ReadonlySet<Name>;

const OF_SERIES: readonly Name[] = [...REPEAT_NAMES, 'calendar', 'visibility'];

export function shownOf(validator: Validator, { stored = validator.fields.blank, key }: Subject): EventRecord {
  return key === undefined ? stored : occurrenceOf(stored, key);
}

export function startingValues(validator: Validator, subject: Subject): Values {
  return valuesOf(shownOf(validator, subject), subject.stored);
}

function hasAny(changed: Names, names: readonly Name[]): boolean {
  return names.some((name) => changed.has(name));
}

/** A rule follows its first date, as "the second Tuesday" does. One that the form cannot express stays as it is. */
function ruleChange(values: Values, changed: Names, date: string): Body {
  const isAffected = hasAny(changed, TIMING_NAMES) && !['', 'rule'].includes(values.repeat);
  return hasAny(changed, REPEAT_NAMES) || isAffected ? { recurrence: ruleOf(values, date) } : {};
}

/** One answer names what is wrong with the repetition and with the other fields. */
function checked(check: (rule: Body) => EventRecord, rule: () => Body): EventRecord {
  const faults = new Faults();
  function noting<Result>(work: () => Result): Result | undefined {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof InvalidFields)) throw error;
      for (const [name, messages] of Object.entries(error.errors)) for (const each of messages) faults.add(name, each);
      return undefined;
    }
  }
  const event = noting(() => check(noting(rule) ?? {}));
  faults.throwIfAny();
  return event as EventRecord;
}

/** For all dates, from the form of one. Its times go to the first date, and it follows the series in what was changed. */
function planForAll(
  validator: Validator,
  stored: EventRecord,
  key: OccurrenceKey,
  values: Values,
  changed: Names,
): Plan {
  const occurrence = occurrenceOf(stored, key);
  const body = bodyOf(values, changed, occurrence.extras);
  const { calendar: _, visibility: __, ...own } = body;
  const wanted = validator.occurrence(own, occurrence);
  const [date, { start_time, end_time, end_date, time_zone }] = [stored.date ?? '', wanted];
  const lastDay = end_date && formatDate(wallTime(date) + wallTime(end_date) - wallTime(values.date));
  const timing = hasAny(changed, TIMING_NAMES) && { start_time, end_time, end_date: lastDay, time_zone };
  const { event } = validator.changed({ ...body, ...timing, ...ruleChange(values, changed, date) }, stored);
  const isThere = isSeries(event) && new Series(event).find(key) !== undefined;
  return isThere ? { event: withOccurrence(validator, event, key, own), key } : { event };
}

function planForOccurrence(
  validator: Validator,
  { stored, key, scope }: { stored: EventRecord; key: OccurrenceKey; scope: Scope | undefined },
  values: Values,
  changed: Names,
): Plan {
  const refuse = (message: string): never => {
    throw new InvalidFields({ scope: [message] });
  };
  const { series, wall } = locate(stored, key);
  const body = bodyOf(values, changed, series.occurrenceAt(wall).extras);
  if (scope === undefined) {
    const isPlain = [...changed].every((name) => name === 'removed_dates' || name === 'visibility');
    return isPlain ? { event: validator.changed(body, stored).event, key } : refuse('Choose which dates to change');
  }
  if (scope === 'this') {
    if (hasAny(changed, OF_SERIES))
      refuse('One date cannot have a repetition, a calendar or a draft of its own: choose another answer');
    return { event: withOccurrence(validator, stored, key, body), key };
  }
  if (scope === 'all' && !changed.has('date')) return planForAll(validator, stored, key, values, changed);
  if (scope === 'all' && series.schedule.firstFrom(-Infinity) !== wall)
    refuse('A new date would move the earlier dates too: choose "This and following", or edit the whole series');
  const date = changed.has('date') ? values.date : formatDate(wall);
  const rule = hasAny(changed, REPEAT_NAMES) && { recurrence: ruleOf(values, date) };
  return withFollowing(validator, stored, key, { ...body, ...rule });
}

/** A date that is ticked counts only for the series that has it. */
function withRemovals(validator: Validator, event: EventRecord, before: string, after: string): EventRecord {
  if (before === after || !isSeries(event)) return event;
  const [had, has, series] = [new Set(before.split(' ')), new Set(after.split(' ')), new Series(event)];
  const kept = (event.removed_dates ?? []).filter((key) => has.has(key) || !had.has(key));
  const added = [...has].filter((key) => !had.has(key) && series.find(key) !== undefined);
  return validator.changed({ removed_dates: [...kept, ...added] }, event).event;
}

/** Only what differs from the stored event is changed, so all that the form does not show stays. Throws `InvalidFields`. */
export function planOf(validator: Validator, subject: Subject, values: Values, scope: Scope | undefined): Plan {
  const { stored, key } = subject;
  const start = startingValues(validator, subject);
  const changed = new Set(VALUE_NAMES.filter((name) => values[name] !== start[name]));
  function check(rule: Body): EventRecord {
    const body = { ...bodyOf(values, changed, stored?.extras), ...rule };
    return (stored ? validator.changed(body, stored) : validator.whole(body)).event;
  }
  const plan: Plan =
    stored !== undefined && key !== undefined
      ? planForOccurrence(validator, { stored, key, scope }, values, changed)
      : { event: checked(check, () => ruleChange(values, changed, values.date)) };
  const tidy = (event: EventRecord): EventRecord =>
    withRemovals(validator, event, start.removed_dates, values.removed_dates);
  return { ...plan, event: tidy(plan.event), cut: plan.cut && { ...plan.cut, before: tidy(plan.cut.before) } };
}
