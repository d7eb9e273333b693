import { isExportHeader } from '../../formats/csv/columns.js';
import { unguard } from '../../formats/csv/formulas.js';
import { LONGEST_TEXT, readRecords } from '../../formats/csv/records.js';
import { UnreadableFile } from '../../formats/unreadable-file.js';
import { quote } from '../../lib/text/quote.js';
import type { ReadOptions } from '../options.js';
import type { ColumnMap } from '../rows/column-map.js';
import { hasDates, noDates, unusedColumns } from '../rows/notices.js';
import type { RowPass } from '../rows/read-rows.js';
import { Row } from '../rows/row.js';
import type { Aside } from '../stages.js';
import { isDate, markCutOff } from './csv-ending.js';
import { findHeader, type Header } from './csv-header.js';

const PROGRESS_EVERY = 200;
const MOST_BROKEN_ROWS = 10_000;
const UNPAIRED = 'a quote (") opens a cell and is never closed';
const SHORT = 'it is the only short row and has no line end, so the file seems to be cut off';
const CUT_OFF = { extent: 'cut-off', weight: 'urgent' } as const;
/** Excel's line that names the separator, and the fence round a table that was copied from a chat. */
const NOT_A_ROW = /^(?:sep=.?|```\w*)$/i;

/**
 * A quote at the start of one cell and another at the end of a later one are good CSV for a single cell, which then
 * holds whole rows. Prose does not have a row's worth of separators, with no space after them, on line after line,
 * with a date between them.
 */
function swallowsRows(cell: string, { delimiter, layout }: Header): boolean {
  if (!cell.includes('\n')) return false;
  const lines = cell.split('\n').map((line) => line.split(new RegExp(`[${delimiter}](?! )`)).length - 1);
  const perRow = layout.names.length - 1;
  const [first = 0, last = 0] = [lines.shift(), lines.pop()];
  if (perRow === 0 || first + last < perRow || lines.some((count) => count < perRow)) return false;
  return !hasDates(layout) || cell.split(new RegExp(`[${delimiter}\n]`)).some(isDate);
}

function tidy(cell: string): string {
  return (cell.includes('\r') ? cell.replace(/\r\n?/g, '\n') : cell).trim();
}

function faultIn(cells: readonly string[], header: Header, isVerbatim: boolean): string | undefined {
  const { names } = header.layout;
  const extra = cells.length > names.length ? cells.slice(names.length).find((cell) => cell !== '') : undefined;
  if (extra !== undefined) {
    return `it has more cells than the header has columns (${quote(extra)}); a cell that holds the separator needs quotes`;
  }
  const swallower = isVerbatim ? undefined : cells.find((cell) => swallowsRows(cell, header));
  return swallower && `a stray quote (") joins it with the rows after it into one cell: ${quote(swallower)}`;
}

function* tableRows(bytes: Buffer, header: Header, options: ReadOptions): Generator<Row | Aside> {
  const { layout } = header;
  const isVerbatim = isExportHeader(layout.names);
  const names = layout.names.map((name) => name.toLowerCase());
  const nameless = new Set(layout.unused.filter(({ name }) => name === ''));
  let broken = 0;
  const unused = layout.unused.map(({ name }) => name).filter((name) => name !== '');
  if (unused.length > 0) yield unusedColumns(unused, options);
  if (!hasDates(layout)) yield noDates(`row ${header.number}`, options);

  let count = 0;
  for (const record of markCutOff(readRecords(bytes, header.delimiter), bytes, header)) {
    if (count++ % PROGRESS_EVERY === 0) yield { kind: 'progress', share: record.end / bytes.length };
    const place = `row ${record.number}`;
    if (record.cells === undefined) {
      if (++broken > MOST_BROKEN_ROWS)
        throw new UnreadableFile(`in over ${MOST_BROKEN_ROWS} rows, such as ${place}, ${UNPAIRED}`);
      const cut = record.isCutOff && { ...CUT_OFF, cause: `${UNPAIRED}, so the file seems to be cut off` };
      yield { kind: 'skipped', place, cause: UNPAIRED, ...cut, trace: { text: record.text } };
      continue;
    }
    const cells = record.cells.map((cell) => unguard(isVerbatim ? cell : tidy(cell)));
    const first = cells.find((cell) => cell !== '');
    if (first === undefined || (cells.length <= 2 && NOT_A_ROW.test(cells.join('')))) continue;
    if (record.number < header.number) {
      yield {
        kind: 'warning',
        place,
        cause: `${quote(first)} is above the header row, and was not imported`,
        weight: 'slight',
      };
    }
    if (record.number <= header.number || names.every((name, index) => name === (cells[index]?.toLowerCase() ?? '')))
      continue;
    for (const column of nameless) {
      if (!cells[column.index]) continue;
      nameless.delete(column);
      yield {
        kind: 'warning',
        place: `column ${column.index + 1}`,
        cause: 'it has no name, and was not used',
        weight: 'slight',
      };
    }
    if (record.isCutOff) yield { kind: 'warning', place, cause: SHORT, ...CUT_OFF };
    // The cell that marked it as private may be the one that is lost.
    const isUnguarded =
      record.isCutOff && layout.guards.some(({ column, kind }) => kind !== 'hint' && column.index + 1 >= cells.length);
    const cause = isUnguarded
      ? 'it is cut off before it says whether it is public'
      : faultIn(cells, header, isVerbatim);
    if (cause === undefined) yield new Row(place, layout, cells, isVerbatim);
    else yield { kind: 'skipped', place, cause, trace: { text: cells.join(header.delimiter).slice(0, LONGEST_TEXT) } };
  }
}

/**
 * The rows of a CSV or TSV file in UTF-8.
 * @example readRows(csvRows(bytes, map, options), options)
 */
export function csvRows(bytes: Buffer, map: ColumnMap, options: ReadOptions): RowPass {
  const header = findHeader(bytes, map, options);
  return () => tableRows(bytes, header, options);
}
