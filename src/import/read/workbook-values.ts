import { zipSync } from 'fflate';
import { readSheet } from 'read-excel-file/universal';
import { formatDate, formatTime } from '../../lib/time/wall-clock.js';
import { damaged } from '../decode/zip.js';
import { plainNumber } from './workbook-numbers.js';
import type { Workbook } from './workbook-parts.js';
import type { Cell } from './workbook-sheet.js';

const COLUMNS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ';
const WORKSHEET = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships/worksheet';
/** The library would make errors empty, and put ISO dates on the machine's clock. */
const AS_TEXT = new Set(['e', 'd']);

/**
 * read-excel-file fills in every empty cell up to a sheet's last, and one at XFD1048576 would take all memory. So it is
 * given a workbook whose one sheet has the cells side by side, with no gaps.
 */
function packed(cells: readonly Cell[], sharedStrings = '<sst/>'): ArrayBuffer {
  const rows = [Buffer.from('<worksheet><sheetData>')];
  for (let at = 0; at < cells.length; at += COLUMNS.length) {
    const row = cells.slice(at, at + COLUMNS.length).map(({ type, text }, index) => {
      const known = AS_TEXT.has(type) ? 'str' : type.replace(/\W/g, '');
      const value = type === 'b' ? text.replace('>true<', '>1<').replace('>false<', '>0<') : text;
      return `<c r="${COLUMNS[index]}${rows.length}" t="${known}">${value}</c>`;
    });
    rows.push(Buffer.from(`<row r="${rows.length}">${row.join('')}</row>`));
  }
  rows.push(Buffer.from('</sheetData></worksheet>'));
  const files = {
    'xl/workbook.xml': Buffer.from('<workbook><sheets><sheet name="a" id="a"/></sheets></workbook>'),
    'xl/_rels/workbook.xml.rels': Buffer.from(
      `<Relationships><Relationship Id="a" Type="${WORKSHEET}" Target="a.xml"/></Relationships>`,
    ),
    'xl/sharedStrings.xml': Buffer.from(sharedStrings),
    'xl/a.xml': Buffer.concat(rows),
  };
  return zipSync(files, { level: 0 }).buffer;
}

/** Strict workbooks have dates and times in ISO's form. A sheet has no zone, even if a program adds a Z. */
function isoText(text: string): string {
  const full = /^\d\d:/.test(text) ? `1899-12-30T${text}` : text;
  const wall = Math.round(Date.parse(full.replace(/Z?$/, 'Z')) / 1000);
  if (!full.includes('T') || Number.isNaN(wall)) return text;
  return full < '1901' ? formatTime(wall) : `${formatDate(wall)} ${formatTime(wall)}`;
}

/** Replaces the XML in each cell with its value, as text. */
export async function readValues(cells: readonly Cell[], workbook: Workbook): Promise<void> {
  const rows = await readSheet(packed(cells, workbook.sharedStrings), 1, { trim: false }).catch((error: unknown) => {
    throw damaged(error);
  });
  for (const [at, cell] of cells.entries()) {
    const value = rows[Math.floor(at / COLUMNS.length)]?.[at % COLUMNS.length] ?? '';
    if (typeof value === 'number') cell.text = (workbook.formats[cell.style] ?? plainNumber)(value);
    else if (typeof value === 'boolean') cell.text = value ? 'TRUE' : 'FALSE';
    else cell.text = cell.type === 'd' ? isoText(String(value)) : String(value);
  }
}
