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

/** The removed dates are kept whole, since they are merged one by one. */
function digestOf(name: string, value: string): string {
  return value === '' || name === 'removed_dates' ? value : sha256(value).slice(0, 12);
}

/** What a form keeps of the values that it was opened with, to tell later who has changed which. */
export function marksOf(values: Readonly<Record<string, string>>): string {
  const marks = Object.entries(values).map(([name, value]): [string, string] => [name, digestOf(name, value)]);
  return String(new URLSearchParams(marks));
}

/** Tells whether a control's value is another than when `marksOf` gave `opened`. */
export function changesSince(opened: string): (name: string, value: string | undefined) => boolean {
  const marks = new URLSearchParams(opened);
  return (name, value) => value !== undefined && digestOf(name, value) !== (marks.get(name) ?? '');
}

function mergeDates(opened: string, yours: string, theirs: string): string {
  const [had, own, others] = [opened, yours, theirs].map((keys) => new Set(keys.match(/\S+/g)));
  const isKept = (key: string): boolean => !had?.has(key) || (own?.has(key) === true && others?.has(key) === true);
  return [...new Set(`${yours} ${theirs}`.match(/\S+/g))].filter(isKept).sort().join(' ');
}

/** Lays what was changed in a form over the event as it is now. */
export function merge(opened: string, typed: Partial<Values>, current: Values): { values: Values; clashes: Clash[] } {
  const isChanged = changesSince(opened);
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
  const removedBefore = new URLSearchParams(opened).get('removed_dates') ?? '';
  values.removed_dates = mergeDates(removedBefore, typed.removed_dates ?? removedBefore, current.removed_dates);
  // The formatted text would win over the plain text that was typed.
  if (isOwn('description') && !isChanged('description_html', typed.description_html))
    values.description_html = current.description_html;
  return { values, clashes };
}

/** Changes to a series that the form of one date does not show, as that date has its own value, but would replace. */
export function seriesClashes(opened: string, series: Values, start: Values, values: Values): Clash[] {
  const isChanged = changesSince(opened);
  return VALUE_NAMES.filter(
    (name) => isChanged(name, series[name]) && ![series[name], values[name]].includes(start[name]),
  ).map((name) => ({ name, theirs: series[name], yours: values[name] }));
}
