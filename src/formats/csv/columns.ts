import { FIELDS, namesWith } from '../../model/fields.js';

export const CSV_COLUMNS = namesWith('csvColumn').sort((a, b) => FIELDS[a].csvColumn - FIELDS[b].csvColumn);

/** The columns that the exports of every release have. No other program writes all of them. */
const FIRST_COLUMNS = CSV_COLUMNS.slice(0, 16);

/** Whether a header is that of one of our exports, also an older or a newer one, or one that has gained a column. */
export function isExportHeader(names: readonly string[]): boolean {
  return FIRST_COLUMNS.every((name) => names.includes(name));
}
