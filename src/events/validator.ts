import { Faults } from '../lib/validation/faults.js';
import { readFields } from '../lib/validation/field.js';
import type { EventRecord } from '../model/event.js';
import { changeDetails } from './details.js';
import { type DetailsInput, type EventFields, type EventInput, type EventLimits, eventFields } from './fields.js';
import { changeOccurrence, settleExceptions } from './series/exceptions.js';

export type Body = Record<string, unknown>;

export interface Checked {
  /** Its id, timestamps and (if none was given) uid are those of the stored event, or blank. Saving sets them. */
  event: EventRecord;
  /** The fields as they were sent, for an import that restores ids and timestamps. */
  input: Partial<EventInput>;
}

/**
 * A client may send `date` beside the `starts_at` that it means: empty, as a form does, or as that same day with no
 * `start_time` at all. The time would be lost. A `starts_at` that only came back from a read changes nothing.
 */
function withoutSpareDate(input: Partial<EventInput>, stored: EventRecord | undefined): Partial<EventInput> {
  const { date, start_time, starts_at } = input;
  if (!starts_at || starts_at === stored?.starts_at) return input;
  const isSpare = date === null ? !start_time : start_time === undefined && starts_at.startsWith(`${date}`);
  return isSpare ? { ...input, date: undefined } : input;
}

/** Turns what a client sent into an event, or throws `InvalidFields` with everything that is wrong. */
export class Validator {
  readonly fields: EventFields;
  readonly #blank: DetailsInput;

  constructor(limits: EventLimits, timeZone: string) {
    this.fields = eventFields(limits, timeZone);
    const texts = { title: '', location: null, description: null, url: null };
    const timing = { date: null, start_time: null, end_time: null, end_date: null, starts_at: null, ends_at: null };
    this.#blank = { ...texts, ...timing, time_zone: timeZone, status: 'confirmed', tags: [] };
  }

  /** A whole event, new or in place of `stored`. */
  whole(body: Body, stored?: EventRecord): Checked {
    return this.#check(body, stored, undefined);
  }

  /** `stored` with only the fields in `body` changed. */
  changed(body: Body, stored: EventRecord): Checked {
    return this.#check(body, stored, stored);
  }

  #check(body: Body, stored: EventRecord | undefined, base: EventRecord | undefined): Checked {
    const faults = new Faults();
    const input = readFields(this.fields.event, body, faults);
    if (base === undefined && body.title === undefined) faults.add('title', "can't be blank");
    if (stored !== undefined && (input.series_id !== undefined || input.original_date !== undefined)) {
      faults.add('original_date', 'marks this as one occurrence; send it to the URL of that occurrence');
    }
    const event: EventRecord = {
      id: stored?.id ?? 0,
      ...changeDetails(base ?? this.#blank, withoutSpareDate(input, stored), faults),
      recurrence: input.recurrence === undefined ? (base?.recurrence ?? null) : input.recurrence,
      uid: input.uid ?? stored?.uid ?? '',
      created_at: stored?.created_at ?? '',
      updated_at: stored?.updated_at ?? '',
    };
    faults.throwIfAny();
    const job = { input, kept: base ?? {}, known: stored ?? {}, fields: this.fields.override, faults };
    const exceptions = settleExceptions(event, job);
    faults.throwIfAny();
    return { event: exceptions === undefined ? event : { ...event, ...exceptions }, input };
  }

  /** One occurrence with the fields in `body` changed. What belongs to the series may be sent, but not changed. */
  occurrence(body: Body, occurrence: EventRecord): EventRecord {
    const faults = new Faults();
    const input = readFields(this.fields.event, body, faults);
    for (const name of ['recurrence', 'uid', 'added_dates', 'removed_dates', 'overrides'] as const) {
      const isChanged = input[name] !== undefined && input[name] !== occurrence[name];
      if (isChanged) faults.add(name, 'belongs to the series; change it there');
    }
    const changed = changeOccurrence(occurrence, input, faults);
    faults.throwIfAny();
    return changed;
  }
}
