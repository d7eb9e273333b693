import type { Field, Fields } from '../lib/validation/field.js';
import { Wrong } from '../lib/validation/wrong.js';
import type { Details, EventRecord, FieldsIn, Instants, OccurrenceKey } from './event.js';
import { definitionOf, FIELD_NAMES, type FieldGroup, type FieldName, namesIn } from './fields.js';
import type { EventSettings } from './kinds.js';

/** What may be sent for an event. */
export type EventInput = FieldsIn<FieldGroup>;

/** What may be sent for one occurrence. */
export interface DetailsInput extends Details, Instants {}

export interface OverrideInput extends DetailsInput {
  original_date: OccurrenceKey;
}

export interface EventFields {
  event: Fields<EventInput>;
  override: Fields<OverrideInput>;
  /** The fields that every event has, each at its default. Those that have none, such as the title, are empty. */
  blank: EventRecord;
}

export const DETAIL_NAMES = namesIn('wording', 'timing', 'instant');
/** The fields that every event has. */
export const COMMON_NAMES = namesIn('wording', 'timing', 'instant', 'series', 'assigned');

function checkOf(name: FieldName, settings: EventSettings): Field<unknown> {
  const { kind, about, readOnly } = definitionOf(name);
  const { schema, read } = kind.check(settings);
  return { schema: { ...schema, ...(about && { description: about }), ...(readOnly && { readOnly }) }, read };
}

function byName<Result>(names: readonly FieldName[], make: (name: FieldName) => unknown): Result {
  return Object.fromEntries(names.map((name) => [name, make(name)])) as Result;
}

/** The checks of an event's fields, under a service's limits and with its zone as the default. */
export function eventFields(settings: EventSettings): EventFields {
  const event = byName<Fields<EventInput>>(FIELD_NAMES, (name) => checkOf(name, settings));
  const defaults = byName<EventRecord>(COMMON_NAMES, (name) => {
    const value = event[name].read(null);
    return value instanceof Wrong ? '' : value;
  });
  return {
    event,
    override: byName(['original_date', ...DETAIL_NAMES], (name) => event[name]),
    blank: { ...defaults, id: 0, uid: '', created_at: '', updated_at: '' },
  };
}
