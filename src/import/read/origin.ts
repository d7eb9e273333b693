import { VISIBILITIES } from '../../model/event.js';
import { FIELDS } from '../../model/fields.js';
import type { ColumnMap } from '../rows/column-map.js';
import type { Origin } from '../rows/layout.js';

/** Every release has written all of these, and no other program does. */
const ARCHIVE_MARKS = ['id', 'uid', 'title', 'date', 'start_time', 'time_zone', 'created_at', 'updated_at'];
/** An export is still known by these after a spreadsheet has added, moved or removed other columns. */
const TABLE_MARKS = ['title', 'uid', 'time_zone', 'calendar', 'visibility'];
const SLUG = /^[a-z\d][a-z\d_-]*$/;

export function originOfTable(names: readonly string[]): Origin {
  return TABLE_MARKS.every((name) => names.includes(name)) ? 'export' : 'other';
}

export function isExported(object: Record<string, unknown>): boolean {
  return ARCHIVE_MARKS.every((key) => Object.hasOwn(object, key));
}

export function originOfObject(object: Record<string, unknown>, map: ColumnMap): Origin {
  if (isExported(object)) return 'export';
  const { calendar, visibility } = object;
  const isSlug = typeof calendar === 'string' && SLUG.test(calendar);
  const isOurWord = VISIBILITIES.some((word) => word === visibility);
  if (isSlug && isOurWord) return 'api';
  if ((calendar && !isSlug) || (visibility && !isOurWord)) return 'other';
  const keys = Object.keys(object);
  const targets = map.targetsOf(keys);
  return keys.every((key, index) => Object.hasOwn(FIELDS, key) || targets[index] !== undefined) ? 'api' : 'other';
}
