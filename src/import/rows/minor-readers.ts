import { parseExtras } from '../../formats/extras-text.js';
import { hasMailAddress, organizerName } from '../../formats/organizer-name.js';
import type { Wording } from '../../model/event.js';
import { FIELDS } from '../../model/fields.js';
import { fold } from '../spellings/names.js';
import { PLACE_ROLES } from './layout.js';
import { readPlace } from './place.js';
import { BadRow, type Row } from './row.js';
import { readStatus, soldOutBy } from './status.js';
import { withoutEntities } from './text.js';
import { flagOf, isNothing, readList, withScheme } from './values.js';
import type { Role } from './vocabulary.js';

/** An event can do without these fields, so a cell that cannot be read is left out with a warning. */
export type Name = Exclude<keyof Wording, 'title' | 'description' | 'description_html'>;
export type Reader = (row: Row, name: Name, warnings: string[]) => unknown;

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

export function readerOf(name: Name): Reader {
  const read = BY_NAME[name] ?? (FIELDS[name].kind.form === 'link' ? readLink : (row: Row) => row.text(name) || null);
  if (FIELDS[name].kind.form !== 'line') return read;
  return (row, _, warnings) => {
    const value = read(row, name, warnings);
    return typeof value === 'string' ? withoutEntities(value, row) : value;
  };
}

/** The roles besides its own whose cells a field's reader looks at. */
export const ALSO_READ: Partial<Record<Name, readonly Role[]>> = {
  location: [...PLACE_ROLES, 'place_name', 'address'],
  status: ['cancelled'],
  address: AFTER_STREET,
  sold_out: ['status'],
};
