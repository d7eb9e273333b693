import type { Body } from '../events/validator.js';
import { quote } from '../lib/text/quote.js';
import { InvalidFields } from '../lib/validation/faults.js';
import type { Extras } from '../model/extras.js';
import { ruleOf } from './repeats.js';
import {
  asLine,
  extraLine,
  LINE_NAMES,
  LINK_NAMES,
  morningAfter,
  type Name,
  REPEAT_NAMES,
  TIMING_NAMES,
  type Values,
} from './values.js';

/** People leave out `https://`. */
const BARE_HOST = /^[\p{L}\d-]+(?:\.[\p{L}\d-]+)+(?:[/?#]|$)/u;

/** @example tagsIn('jazz, "rock, pop"') // ['jazz', 'rock, pop'] */
function tagsIn(text: string): string[] {
  const found = [...text.matchAll(/"((?:[^"]|"")+)"(?= *(?:,|$))|[^,\s][^,]*/g)];
  return [...new Set(found.map(([plain, quoted]) => quoted?.replaceAll('""', '"') ?? plain.trim()))];
}

/** A line that is as it was shown keeps its stored value, which may have line breaks. */
function extrasIn(text: string, stored: Extras): Extras {
  const entries = (text.match(/\S.*/g) ?? []).map((line): [string, string] => {
    const [, name, value] = /^([^:]+):(.*)$/s.exec(line) ?? [];
    if (name === undefined || value === undefined)
      throw new InvalidFields({ extras: [`need a name and a colon on each line, and ${quote(line)} has none`] });
    const known = Object.entries(stored).find((entry) => extraLine(entry) === asLine(line));
    return known ?? [name.trim().replace(/[\s-]+/g, '_'), value.trim()];
  });
  const [twice] = entries.find(([name], index) => entries.findIndex(([other]) => other === name) < index) ?? [];
  if (twice !== undefined) throw new InvalidFields({ extras: [`have the name ${quote(twice)} twice`] });
  return Object.fromEntries(entries);
}

/** A form's values, and which of them differ from what is stored. */
export interface Edit {
  values: Values;
  changed: ReadonlySet<Name>;
}

export function hasAny(changed: ReadonlySet<Name>, names: readonly Name[]): boolean {
  return names.some((name) => changed.has(name));
}

/** A rule follows its first date, as "the second Tuesday" does. One that the form cannot express stays as it is. */
export function ruleChange({ values, changed }: Edit, date: string): Body {
  const isAffected = hasAny(changed, TIMING_NAMES) && !['', 'rule'].includes(values.repeat);
  return hasAny(changed, REPEAT_NAMES) || isAffected ? { recurrence: ruleOf(values, date) } : {};
}

/** The fields of the API for some controls, but for those of the repetition. `extras` are the ones that were shown. */
export function bodyOf(values: Values, names: ReadonlySet<Name>, extras: Extras = {}): Body {
  const body: Body = {};
  for (const name of [...LINE_NAMES, ...TIMING_NAMES]) if (names.has(name)) body[name] = values[name] || null;
  for (const name of LINK_NAMES)
    if (names.has(name) && BARE_HOST.test(values[name])) body[name] = `https://${values[name]}`;
  if (hasAny(names, TIMING_NAMES)) body.end_date = values.end_date || morningAfter(values) || null;
  if (names.has('tags')) body.tags = tagsIn(values.tags);
  if (names.has('sold_out')) body.sold_out = values.sold_out;
  if (names.has('extras')) body.extras = extrasIn(values.extras, extras);
  // The formatted text has a control only where scripts run, and the plain text only where they do not.
  if (names.has('description_html'))
    return { ...body, description: null, description_html: values.description_html || null };
  return names.has('description') ? { ...body, description: values.description || null, description_html: null } : body;
}
