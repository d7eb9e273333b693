import { STATUSES } from '../../model/event.js';
import { fold } from '../spellings/names.js';
import type { Row } from './row.js';
import { flagOf, isNothing } from './values.js';

const STATUS_WORDS = {
  confirmed:
    /^(?:confirmed|scheduled|publish(?:ed)?|approved|public|active|live|started|ended|completed|past|upcoming|rescheduled|moved ?online|bestatigt|confirmee?|confirmad[oa]|confermat[oa]|bevestigd)$/,
  tentative:
    /^(?:tentative|provisional|unconfirmed|postponed(?: .*)?|on hold|proposed|pencilled(?: in)?|tbc|vorlaufig|verschoben|reportee?|aplazad[oa]|uitgesteld)$/,
  cancelled:
    /^(?:cancell?ed|called off|not happening|abgesagt|fallt aus|entfallt|annulee?|cancelad[oa]|annullat[oa]|geannuleerd|afgelast)$/,
};
/** As in "Cancelled due to rain", but not "Cancelled if wet". */
const CANCELLED_FIRST = new RegExp(
  `^\\W*(?:(?:sadly|now|unfortunately|leider),? )?${STATUS_WORDS.cancelled.source.slice(1, -1)}\\b(?!.*(?:\\bif\\b|\\?))`,
);
const SOLD_OUT =
  /^(?:(?:https?:\/\/schema\.org\/)?sold[ _-]?out|fully booked|full|ausverkauft|ausgebucht|complet|epuise|agotad[oa]s?|(?:tutto )?esaurit[oi]|uitverkocht)!*$/;
const ON_SALE = /^(?:on sale|available|(?:https?:\/\/schema\.org\/)?in ?stock)$/;

export function soldOutBy(text: string): boolean | undefined {
  const word = fold(text);
  return SOLD_OUT.test(word) ? true : ON_SALE.test(word) ? false : undefined;
}

function isMarkedCancelled(row: Row, warnings: string[]): boolean {
  const [column] = row.columns('cancelled');
  if (column === undefined) return false;
  const word = fold(row.textOf(column));
  const flag = isNothing(word) ? false : flagOf(word);
  if (flag !== undefined) return flag;
  const isCancelled = CANCELLED_FIRST.test(word) || /^yes\b/.test(word);
  warnings.push(`${row.describe(column)} is neither yes nor no, and was read as ${isCancelled ? 'yes' : 'no'}`);
  return isCancelled;
}

/** Throws a BadRow for a word that we do not know. */
export function readStatus(row: Row, warnings: string[]): string {
  if (isMarkedCancelled(row, warnings)) return 'cancelled';
  const [column] = row.columns('status');
  if (column === undefined) return 'confirmed';
  const word = fold(row.textOf(column)).replace(/^(?:https?:\/\/schema\.org\/)?event ?/, '');
  const status = STATUSES.find((each) => STATUS_WORDS[each].test(word));
  if (status !== undefined) return status;
  if (isNothing(word) || soldOutBy(word) !== undefined) return 'confirmed';
  if (CANCELLED_FIRST.test(word)) return 'cancelled';
  throw row.fault(column, `is not a known status, such as ${STATUSES.join(', ')}`);
}
