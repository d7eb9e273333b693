import { MOST_UNPACKED, tooLarge } from '../decode/zip.js';
import type { Cell, SheetRow } from './workbook-sheet.js';

/** The header is among these. Filled to the sheet's width, it has a column for each note beside the table. */
const FULL_ROWS = 50;
/** The CSV parser is much quicker where rows are equally long. */
const USUAL_WIDTH = 50;

/**
 * Rows as CSV, each on the line of its number. A merged cell counts in each of its rows that holds something else.
 * @example toCsv(sheet.rows).toString() // '"Title","Date"\n"Gig","2027-04-23"\n'
 */
export function toCsv(rows: readonly SheetRow[], textOf = (cell: Cell, _: SheetRow): string => cell.text): Buffer {
  const width = rows.reduce((most, { cells }) => Math.max(most, (cells.at(-1)?.column ?? 0) + 1), 0);
  const lines: string[] = [];
  let merged: Cell[] = [];
  let [last, size] = [1, 0];
  for (const row of rows) {
    const cells = [...row.cells, ...merged.filter(({ lastRow = 0 }) => lastRow >= row.number)];
    const texts = new Array<string>(lines.length < FULL_ROWS ? width : Math.min(width, USUAL_WIDTH));
    const byColumn = new Map(cells.map((cell) => [cell.column, cell]));
    for (const cell of byColumn.values()) {
      const text = textOf(cell, row);
      if (text === '') continue;
      // Any number of cells can share one long text.
      size += text.length;
      if (size > MOST_UNPACKED) throw tooLarge();
      texts[cell.column] = `"${text.replaceAll('"', '""')}"`;
    }
    size += texts.length + row.number - last;
    lines.push('\n'.repeat(row.number - last) + texts.join(','));
    merged = [...byColumn.values()].filter(({ lastRow }) => lastRow !== undefined);
    last = row.number;
  }
  // Without its line end, a short last row would look cut off.
  return Buffer.from(`${lines.join('')}\n`);
}
