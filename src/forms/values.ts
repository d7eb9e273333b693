import { DAY, formatDate, parseDate } from '../lib/time/wall-clock.js';
import type { EventRecord } from '../model/event.js';
import { NO_REPEAT, type Repeat, repeatOf } from './repeats.js';

export const LINK_NAMES = ['url', 'ticket_url', 'image_url'] as const;
/** The controls that hold one line, which is the value of the event's field of that name. */
export const LINE_NAMES = [
  ...(['title', 'location', 'address', 'organizer', 'price', 'image_alt', 'status', 'calendar', 'visibility'] as const),
  ...LINK_NAMES,
] as const;
export const TIMING_NAMES = ['date', 'start_time', 'end_time', 'end_date', 'time_zone'] as const;
export const REPEAT_NAMES = Object.keys(NO_REPEAT) as (keyof Repeat)[];
const PROSE_NAMES = ['description', 'description_html', 'extras'] as const;
/** Checkboxes. Their values are joined by spaces. */
const TICKED_NAMES = ['sold_out', 'repeat_days', 'removed_dates'] as const;
const NAMES = [...LINE_NAMES, ...TIMING_NAMES, ...PROSE_NAMES, 'tags', ...REPEAT_NAMES, ...TICKED_NAMES] as const;

export type Name = (typeof NAMES)[number];
export const VALUE_NAMES = [...new Set(NAMES)];

/** An event as the text in the form's controls. The control of `title` is named `event[title]`. */
export type Values = Record<Name, string>;

/** What a browser would make of text in a control, so that a control which nobody touched counts as unchanged. */
export function asLine(text: string | null): string {
  return (text ?? '').replace(/[\r\n]+/g, ' ').trim();
}

export function asProse(text: string | null): string {
  return (text ?? '').replace(/\r\n?/g, '\n').trim();
}

export function extraLine([name, value]: [string, string]): string {
  return asLine(`${name}: ${value}`);
}

/** The day after `date`, if the times run past midnight. The form needs no last day for that. */
export function morningAfter({ date, start_time, end_time }: Pick<Values, 'date' | 'start_time' | 'end_time'>): string {
  const day = parseDate(date);
  return day !== undefined && end_time !== '' && end_time < start_time ? formatDate(day + DAY) : '';
}

/** `shown` is the event, or one occurrence of `series`. */
export function valuesOf(shown: EventRecord, series = shown): Values {
  const lines = Object.fromEntries([...LINE_NAMES, ...TIMING_NAMES].map((name) => [name, asLine(shown[name])]));
  const values = {
    ...(lines as Pick<Values, (typeof LINE_NAMES)[number] | (typeof TIMING_NAMES)[number]>),
    description: asProse(shown.description),
    description_html: asProse(shown.description_html),
    extras: Object.entries(shown.extras).map(extraLine).join('\n'),
    tags: shown.tags
      .map((tag) => (/,|^"/.test(tag) ? `"${asLine(tag).replaceAll('"', '""')}"` : asLine(tag)))
      .join(', '),
    sold_out: shown.sold_out ? 'true' : '',
    ...repeatOf(series),
    removed_dates: (series.removed_dates ?? []).join(' '),
  };
  return values.end_date === morningAfter(values) ? { ...values, end_date: '' } : values;
}

/** The controls that a form has sent. A box that is not ticked is not sent, so it counts only for a `wholeForm`. */
export function typedIn(fields: URLSearchParams, { wholeForm }: { wholeForm: boolean }): Partial<Values> {
  const typed: Partial<Values> = {};
  for (const name of VALUE_NAMES) {
    const given = [...fields.getAll(`event[${name}]`), ...fields.getAll(`event[${name}][]`)];
    const isTicked = TICKED_NAMES.some((each) => each === name);
    if (given.length === 0 && !(isTicked && wholeForm)) continue;
    if (isTicked) typed[name] = [...new Set(given.join(' ').match(/\S+/g))].sort().join(' ');
    else if (name === 'tags') typed[name] = given.map(asLine).join(', ');
    else typed[name] = (PROSE_NAMES.some((each) => each === name) ? asProse : asLine)(given.at(-1) ?? '');
  }
  // A program that knows the API's names sends a rule alone.
  if (typed.repeat === undefined && typed.recurrence) typed.repeat = 'rule';
  return typed;
}
