import { occurrenceOf } from '../events/editor.js';
import type { Scope } from '../events/rewrite.js';
import { isSeries } from '../events/series/schedule.js';
import { Series } from '../events/series/series.js';
import type { Body, Validator } from '../events/validator.js';
import { Faults, InvalidFields } from '../lib/validation/faults.js';
import type { EventRecord, OccurrenceKey } from '../model/event.js';
import { bodyOf, ruleChange } from './body.js';
import { type Plan, planForOccurrence } from './plan-occurrence.js';
import { VALUE_NAMES, type Values, valuesOf } from './values.js';

export type { Plan };

/** What a form is about: a new event, a stored one, or one occurrence of that. */
export interface Subject {
  stored?: EventRecord | undefined;
  key?: OccurrenceKey | undefined;
}

export function shownOf(validator: Validator, { stored = validator.fields.blank, key }: Subject): EventRecord {
  return key === undefined ? stored : occurrenceOf(stored, key);
}

export function startingValues(validator: Validator, subject: Subject): Values {
  return valuesOf(shownOf(validator, subject), subject.stored);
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
      ? planForOccurrence(validator, { stored, key }, { values, changed }, scope)
      : { event: checked(check, () => ruleChange({ values, changed }, values.date)) };
  const tidy = (event: EventRecord): EventRecord =>
    withRemovals(validator, event, start.removed_dates, values.removed_dates);
  return { ...plan, event: tidy(plan.event), cut: plan.cut && { ...plan.cut, before: tidy(plan.cut.before) } };
}
