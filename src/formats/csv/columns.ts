import { FIELDS, namesWith } from '../../model/fields.js';

export const CSV_COLUMNS = namesWith('csvColumn').sort((a, b) => FIELDS[a].csvColumn - FIELDS[b].csvColumn);

/** Release 1 wrote this many, and each release since has only added columns at the end. */
const FEWEST_COLUMNS = 16;

/**
 * Whether a header is that of an export, of this release or an earlier one. Any other column shows that a person has
 * worked on the file, whose rows then need the usual care.
 */
export function isExportHeader(names: readonly string[]): boolean {
  return names.length >= FEWEST_COLUMNS && names.every((name, index) => name === CSV_COLUMNS[index]);
}
