import { quote } from '../../lib/text/quote.js';
import { type ReadOptions, spell } from '../options.js';
import type { Notice } from '../stages.js';
import { DAY_ROLES, type Layout, START_ROLES } from './layout.js';

/** @example unusedColumn('Price') // a warning whose place is 'column "Price"' */
export function unusedColumn(name: string): Notice {
  return { kind: 'warning', place: `column ${quote(name)}`, cause: `${quote(name)} was not used` };
}

export function hasDates({ roles }: Layout): boolean {
  return [...START_ROLES, ...DAY_ROLES].some((role) => roles.has(role));
}

export function noDates(place: string, options: ReadOptions): Notice {
  const cause = `no column of dates was found, so new events are "to be announced": name one with ${spell(options, 'map', 'COLUMN=date')}`;
  return { kind: 'warning', place, cause };
}
