import type { Row } from './row.js';
import { readList, readRule, readVisibility } from './values.js';
import type { Role } from './vocabulary.js';

/** Without one of these, an event would be shown wrongly. The description is checked once its markup is read. */
const READERS: [Role, (row: Row, role: Role) => unknown][] = [
  ['description', (row) => row.texts('description').join('\n\n') || null],
  ['description_html', (row) => row.text('description_html') || null],
  ['recurrence', readRule],
  ['calendar', (row) => row.text('calendar') || null],
  ['visibility', readVisibility],
  ['added_dates', readList],
  ['removed_dates', readList],
  ['overrides', readList],
];

/** The fields that a row has columns for, but for its title, its uid, its timing and its minor cells. */
export function readCells(row: Row): Record<string, unknown> {
  const fields: Record<string, unknown> = {};
  for (const [name, read] of READERS) if (row.has(name)) fields[name] = read(row, name);
  return fields;
}
