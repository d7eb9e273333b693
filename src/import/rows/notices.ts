import { quote } from '../../lib/text/quote.js';
import { Wrong } from '../../lib/validation/wrong.js';
import { extraName } from '../../model/extras.js';
import { type ReadOptions, spell } from '../options.js';
import { fold } from '../spellings/names.js';
import type { Notice } from '../stages.js';
import { DAY_ROLES, type Layout, START_ROLES } from './layout.js';

const MOST_NAMED = 50;
const PLAIN_NAME = /^[\p{L}\d][\p{L}\d ._-]{0,40}$/u;

/** A `map` that would keep a column, ready to be typed where the column's name is plain enough. */
function mapFor(name: string): string {
  const word = fold(name.replace(/(?<=\p{Ll})(?=\p{Lu})/gu, ' '));
  if (!PLAIN_NAME.test(name)) return 'COLUMN=extras.NAME';
  const extra = extraName(word.replace(/^extras\./, '').replace(/[ ._-]+/g, '_'));
  return `${name}=${word === 'calendar' ? word : `extras.${extra instanceof Wrong ? 'NAME' : extra}`}`;
}

/** @example unusedColumns(['Seats', 'Speaker'], options).cause // '"Seats" and "Speaker" were not used: to publish one, …' */
export function unusedColumns(names: readonly string[], options: ReadOptions): Notice {
  const map = spell(options, 'map', mapFor(names.find((name) => PLAIN_NAME.test(name)) ?? ''));
  const remedy =
    options.asks === 'form' ? 'choose its meaning under "Columns", or keep it there as an extra field' : `add ${map}`;
  const named = names.slice(0, MOST_NAMED).map(quote);
  const last = names.length > MOST_NAMED ? `${names.length - MOST_NAMED} more` : named.pop();
  const [place, cause] =
    named.length === 0
      ? [`column ${last}`, `${last} was not used: to publish it, ${remedy}`]
      : [`${names.length} columns`, `${named.join(', ')} and ${last} were not used: to publish one, ${remedy}`];
  return { kind: 'warning', place, cause, weight: 'slight' };
}

export function hasDates({ roles }: Layout): boolean {
  return [...START_ROLES, ...DAY_ROLES].some((role) => roles.has(role));
}

export function noDates(place: string, options: ReadOptions): Notice {
  const remedy =
    options.asks === 'form'
      ? 'choose the column that holds the dates under "Columns"'
      : `name one with ${spell(options, 'map', 'COLUMN=date')}`;
  const cause = `no column of dates was found, so new events are "to be announced": ${remedy}`;
  return { kind: 'warning', place, cause, weight: 'urgent' };
}
