import { parseExtras } from '../../formats/extras-text.js';
import { hasMailAddress, organizerName } from '../../formats/organizer-name.js';
import { quote } from '../../lib/text/quote.js';
import { type Fields, Wrong } from '../../lib/validation/field.js';
import type { Wording } from '../../model/event.js';
import { FIELDS, namesIn } from '../../model/fields.js';
import { fold } from '../spellings/names.js';
import { PLACE_ROLES } from './layout.js';
import { readPlace } from './place.js';
import { BadRow, causeOf, type Row } from './row.js';
import { readStatus, soldOutBy } from './status.js';
import { removeControls, withoutEntities } from './text.js';
import { flagOf, isNothing, readList, withScheme } from './values.js';
import type { Role } from './vocabulary.js';

/** An event can do without these fields, so a cell that cannot be read is left out with a warning. */
type Name = Exclude<keyof Wording, 'title' | 'description' | 'description_html'>;
type Reader = (row: Row, name: Name, warnings: string[]) => unknown;

/** `poster.jpg` looks like a host. */
const FILE_NAME = /^[^/]*\.(?:jpe?g|png|gif|webp|avif|svg|heic|tiff?|bmp|pdf|html?)$/i;
const AFTER_STREET = ['city', 'region', 'postcode', 'country'] as const;

function readLink(row: Row, name: Name): string | null {
  const [url = ''] = row.texts(name, 'url');
  if (row.isVerbatim) return url || null;
  if (isNothing(url) || flagOf(url) === false) return null;
  return name !== 'url' && FILE_NAME.test(url) ? url : withScheme(url);
}

function readOrganizer(row: Row): string | null {
  const { origin, sources } = row.layout;
  if (origin === 'export' && sources.get('organizer') === 'organizer') return row.text('organizer') || null;
  const texts = row.texts('organizer').filter((text) => !isNothing(text));
  const names = texts.flatMap((text) => organizerName(text) ?? []);
  if (texts.length > 0 && names.length === 0) throw new BadRow('its organizer is a mail address or an id');
  return names.join(', ') || null;
}

function readAddress(row: Row): string | null {
  const street = row.text('address');
  if (street === '' || (isNothing(street) && !row.isVerbatim)) return null;
  if (row.layout.origin === 'other' && hasMailAddress(street)) throw new BadRow('its address holds a mail address');
  const rest = fold(street.replace(/^[^,\n]*/, ''));
  const lacking = AFTER_STREET.map((role) => row.text(role)).filter((part) => !rest.includes(fold(part)));
  return [street, ...lacking].join(', ');
}

function readSoldOut(row: Row): unknown {
  const text = row.text('sold_out');
  return isNothing(text) ? (soldOutBy(row.text('status')) ?? false) : (flagOf(text) ?? soldOutBy(text) ?? text);
}

const BY_NAME: Partial<Record<Name, Reader>> = {
  location: (row, _, warnings) => readPlace(row, warnings),
  status: (row, _, warnings) => readStatus(row, warnings),
  tags: (row) => readList(row, 'tags'),
  address: readAddress,
  organizer: readOrganizer,
  sold_out: readSoldOut,
  extras: (row) => parseExtras(row.text('extras') || 'null'),
};

/** Other columns that can give a field its value. */
const STAND_INS: Partial<Record<Name, readonly Role[]>> = { location: PLACE_ROLES, status: ['cancelled'] };

function isMinor(name: string): name is Name {
  return name !== 'title' && !name.startsWith('description');
}

const READERS = namesIn('wording')
  .filter(isMinor)
  .map((name): [Name, Reader] => [
    name,
    BY_NAME[name] ?? (FIELDS[name].kind.form === 'link' ? readLink : (row) => row.text(name) || null),
  ]);

/** Adds the minor fields that a row has columns for to `fields`. */
export function readMinorCells(
  row: Row,
  fields: Record<string, unknown>,
  checks: Fields<Wording>,
  warnings: string[],
): void {
  const byStatus =
    row.has('status') && !row.has('sold_out')
      ? soldOutBy(`${row.columns('status').map((column) => row.cell(column))}`)
      : undefined;
  if (byStatus !== undefined) fields.sold_out = byStatus;
  for (const [name, read] of READERS) {
    if (!row.has(name) && !STAND_INS[name]?.some((role) => row.has(role))) continue;
    try {
      const value = read(row, name, warnings);
      fields[name] =
        typeof value === 'string' && FIELDS[name].kind.form === 'line' ? withoutEntities(value, row) : value;
      const removed = removeControls(fields, [name]);
      const wrong = checks[name].read(fields[name]);
      if (wrong instanceof Wrong)
        throw new BadRow(`column ${quote(row.layout.sources.get(name) ?? name)} ${wrong.message}`);
      if (removed !== undefined) warnings.push(removed);
    } catch (error) {
      delete fields[name];
      warnings.push(`${causeOf(error)}, so it was left out`);
    }
  }
}
