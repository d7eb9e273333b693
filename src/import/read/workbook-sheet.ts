import { UnreadableFile } from '../../formats/unreadable-file.js';
import { damaged } from '../decode/zip.js';
import type { Tab } from './workbook-parts.js';
import { type Attributes, isTrue, relationIdIn, visit } from './workbook-xml.js';

export interface Cell {
  /** From 0. */
  column: number;
  style: number;
  /** As the sheet's XML has it. `e` is an error, such as `#REF!`. */
  type: string;
  /** The XML inside the cell, until `readValues` puts its value here. */
  text: string;
  /** Of a merged cell. */
  lastRow?: number | undefined;
  /** Where a click on the cell leads. */
  link?: string | undefined;
}

export interface SheetRow {
  number: number;
  cells: Cell[];
  /** `view` is by a filter or a folded group, which say nothing of who may see the row. */
  hiddenBy: 'hand' | 'view' | undefined;
}

/** Only rows and cells that hold something, so a sheet costs no more for being sparse. */
export interface Sheet {
  name: string;
  rows: SheetRow[];
  hiddenColumns: Set<number>;
  /** The first cell that was left out for being too far to the right. */
  beyond?: string;
}

export const MOST_COLUMNS = 1000;
const MOST_CELLS = 2_000_000;
const LAST_ROW = 2 ** 20;
const NO_RESULT = '#UNCALCULATED!';
const HAS_VALUE = /<(?:\w+:)?(?:v|is)(?:\s[^<>]*)?(?<!\/)>(?!<\/)/;
const LINK_FORMULA = /<f[^<>]*>HYPERLINK\((?:"|&quot;)([^<"]*?)(?:"|&quot;)\s*[,)]/i;
const HAS_FORMULA = /<(?:\w+:)?f[\s/>]/;

/** @example addressOf('B7') // { column: 1, row: 7 } */
function addressOf(reference: string): { column: number; row: number } {
  const [, letters, digits] = /^\$?([A-Z]{1,3})\$?(\d+)$/.exec(reference.toUpperCase()) ?? [];
  if (letters === undefined) throw damaged();
  let column = 0;
  for (const letter of letters) column = column * 26 + letter.charCodeAt(0) - 64;
  return { column: column - 1, row: Number(digits) };
}

function cellOf(column: number, { s, t: type = 'n' }: Attributes, text: string): Cell | undefined {
  const style = Number(s ?? 0);
  const hasValue = HAS_VALUE.test(text);
  if (!HAS_FORMULA.test(text)) return hasValue ? { column, style, type, text } : undefined;
  const link = LINK_FORMULA.exec(text)?.[1]?.replaceAll('&amp;', '&');
  if (hasValue) return { column, style, type, text, link };
  // Programs that cannot calculate leave a formula's result out. Only a text can be empty.
  return type === 'str' ? undefined : { column, style, type: 'e', text: `<v>${NO_RESULT}</v>`, link };
}

function surveySheet(tab: Tab, countCell: () => void): Sheet {
  const xml = tab.xml();
  const sheet: Sheet = { name: tab.name, rows: [], hiddenColumns: new Set() };
  const targets = tab.links();
  /** What a sheet says of its cells after the last row, by `row:column`. */
  const [merged, linked] = [new Map<string, number>(), new Map<string, string>()];
  let row: SheetRow = { number: 0, cells: [], hiddenBy: undefined };
  let [column, start, isFiltered] = [-1, 0, tab.hasFilteredTable()];
  let opened: Attributes = {};
  visit(xml, {
    open(name, attributes, at, parent) {
      const { r, hidden } = attributes;
      if (name === 'c') {
        const next = r === undefined ? column + 1 : addressOf(r).column;
        if (next <= column) throw damaged();
        [column, start, opened] = [next, at, attributes];
      } else if (name === 'row' && parent === 'sheetData') {
        const number = r === undefined ? row.number + 1 : Number(r);
        if (!(Number.isInteger(number) && number > row.number && number <= LAST_ROW)) throw damaged();
        const isHidden = isTrue(hidden) || Number(attributes.ht) === 0;
        const hiddenBy = Number(attributes.outlineLevel) > 0 ? 'view' : 'hand';
        [row, column] = [{ number, cells: [], hiddenBy: isHidden ? hiddenBy : undefined }, -1];
      } else if (name === 'col' && isTrue(hidden)) {
        for (
          let each = Math.max(1, Number(attributes.min));
          each <= Math.min(Number(attributes.max), MOST_COLUMNS);
          each++
        )
          sheet.hiddenColumns.add(each - 1);
      } else if (name === 'mergeCell') {
        const [first, last] = (attributes.ref ?? '').split(':', 2).map(addressOf);
        if (first && last && last.row > first.row) merged.set(`${first.row}:${first.column}`, last.row);
      } else if (name === 'hyperlink') {
        const first = /^[A-Z]{1,3}\d+/.exec(attributes.ref ?? '')?.map(addressOf)[0];
        const [target, fragment] = [targets.get(relationIdIn(attributes)), attributes.location];
        if (first && target) linked.set(`${first.row}:${first.column}`, fragment ? `${target}#${fragment}` : target);
      } else if (name === 'filterColumn' || isTrue(attributes.filterMode)) isFiltered = true;
    },
    close(name, at) {
      const cell = name === 'c' && at > start && cellOf(column, opened, xml.slice(start, xml.lastIndexOf('<', at - 1)));
      if (!cell) return;
      countCell();
      if (column >= MOST_COLUMNS) sheet.beyond ??= opened.r ?? `in row ${row.number}`;
      else if (row.cells.push(cell) === 1) sheet.rows.push(row);
    },
  });
  for (const each of sheet.rows) {
    if (isFiltered && each.hiddenBy) each.hiddenBy = 'view';
    for (const cell of merged.size + linked.size > 0 ? each.cells : []) {
      const key = `${each.number}:${cell.column}`;
      if (merged.has(key)) cell.lastRow = merged.get(key);
      if (linked.has(key)) cell.link = linked.get(key);
    }
  }
  return sheet;
}

/** Where the cells of sheets are, and which are hidden, merged or linked: read-excel-file tells none of that. */
export function surveySheets(tabs: readonly Tab[]): Sheet[] {
  let count = 0;
  function countCell(): void {
    if (++count <= MOST_CELLS) return;
    throw new UnreadableFile(
      `the workbook is over the limit of ${MOST_CELLS} cells: split it, or save the sheet as CSV`,
    );
  }
  return tabs.map((tab) => surveySheet(tab, countCell));
}
