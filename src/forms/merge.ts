import { sha256 } from '../model/uid.js';
import { type Name, VALUE_NAMES, type Values } from './values.js';

/** A control that someone else has changed since the form was opened. */
export interface Clash {
  name: Name;
  theirs: string;
  /** What was typed here, if that is a change too. */
  yours: string | undefined;
}

const DESCRIPTIONS: readonly Name[] = ['description', 'description_html'];

function markOf(value: string): string {
  return value === '' ? '' : sha256(value).slice(0, 12);
}

/** What a form keeps of the values that it was opened with, to tell later who has changed which. */
export function marksOf(values: Values): string {
  return String(new URLSearchParams(VALUE_NAMES.map((name): [string, string] => [name, markOf(values[name])])));
}

/** Lays what was changed in a form over the event as it is now. `opened` is what `marksOf` gave for that form. */
export function merge(opened: string, typed: Partial<Values>, current: Values): { values: Values; clashes: Clash[] } {
  const marks = new URLSearchParams(opened);
  const isChanged = (name: Name, value: string | undefined): boolean =>
    value !== undefined && markOf(value) !== (marks.get(name) ?? '');
  // The two are one text, so a change to one of them must not be mixed with someone else's to the other.
  const isOwn = (name: Name): boolean =>
    (DESCRIPTIONS.includes(name) ? DESCRIPTIONS : [name]).some((each) => isChanged(each, typed[each]));
  const values = { ...current };
  const clashes: Clash[] = [];
  for (const name of VALUE_NAMES) {
    const yours = isOwn(name) ? typed[name] : undefined;
    if (yours !== undefined) values[name] = yours;
    if (isChanged(name, current[name]) && current[name] !== yours) clashes.push({ name, theirs: current[name], yours });
  }
  // The formatted text would win over the plain text that was typed.
  if (isOwn('description') && !isChanged('description_html', typed.description_html))
    values.description_html = current.description_html;
  return { values, clashes };
}
