import { DAY, FIRST_DAY, MINUTE } from '../../lib/time/wall-clock.js';
import { Clause } from '../statement.js';

/**
 * An event's rowid in the full-text index is its starting minute followed by its id. FTS5 walks matches in rowid order,
 * so a search can begin at "now" and stop after one page, however many events match.
 */
const ID_BITS = 30;
const ORIGIN = FIRST_DAY - 7 * DAY;

export const LARGEST_ID = 2 ** ID_BITS - 1;

export function searchKey(start: number, id: number): bigint {
  return (BigInt(Math.floor((start - ORIGIN) / MINUTE)) << BigInt(ID_BITS)) | BigInt(id);
}

/** What to add to a key to move it by some time. */
export function keyDistance(seconds: number): bigint {
  return searchKey(ORIGIN + seconds, 0);
}

export function idInKey(column: string): Clause {
  return new Clause(`(${column} & ${LARGEST_ID})`);
}
