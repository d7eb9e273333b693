import { PLACE_ROLES } from './layout.js';
import type { Row } from './row.js';

/** A UUID, a MongoDB or Airtable id, or a URN. */
const ID = /^(?:\{?[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}\}?|[\da-f]{24,40}|rec(?=.*\d)\w{14}|urn:\S+)$/i;
/** As `ven_8f3k2j`, a Google place id, or an API's path. */
const KEY = /^(?:[a-z]{2,8}_(?=[a-z]*\d+[a-z])[A-Za-z\d]{6,}|ChIJ[\w-]{15,}|\/(?:api|v\d)\/\S+)$/;
const NUMBER = /^#?\d+$/;
const LONGEST_ROOM = 4;

function townOf(row: Row): string {
  return PLACE_ROLES.map((role) => row.text(role))
    .filter((part) => part !== '')
    .join(', ');
}

/** The place as release 1 read it. Derived uids depend on it, so it must not change. */
export function placeForUid(row: Row): string {
  return row.has('location') ? row.texts('location').join(', ') : townOf(row);
}

/** Whether a text is plainly what a program knows something by. */
export function isCode(text: string): boolean {
  return ID.test(text) || KEY.test(text);
}

function isId(text: string, row: Row): boolean {
  if (!NUMBER.test(text)) return isCode(text);
  const { origin, sources, isTable, ownCount = 0 } = row.layout;
  const header = sources.get('location') ?? '';
  // A product's rules have told its ids from its names.
  if (/room/i.test(header) || (row.columns('location')[0]?.index ?? 0) < ownCount) return false;
  // Rooms have numbers for names, which people type into a sheet or send to the API.
  const isTyped = isTable ? !/venue|place/i.test(header) : origin === 'api';
  return !isTyped || text.length > LONGEST_ROOM || row.text('place_name') !== '';
}

/** A row's place. Where it names no venue and has no address, that is its town. */
export function readPlace(row: Row, warnings: string[]): string | null {
  const [column] = row.columns('location');
  const written = placeForUid(row);
  if (column === undefined || row.layout.isOwn) return written || null;
  const isUnnamed = written === '' || (column.target === undefined && isId(written, row));
  if (!isUnnamed) return written;
  const named = row.text('place_name');
  if (written !== '' && named === '')
    warnings.push(`${row.describe(column)} is an id, not a place, so it was left out`);
  return named || (row.texts('address').join('') === '' && townOf(row)) || null;
}
