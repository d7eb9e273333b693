import { UnreadableFile } from '../../formats/unreadable-file.js';
import { quote } from '../../lib/text/quote.js';
import { type ReadOptions, spell } from '../options.js';
import type { ColumnMap } from '../rows/column-map.js';
import { DAY_ROLES, START_ROLES } from '../rows/layout.js';
import { fold } from '../spellings/names.js';
import type { Notice } from '../stages.js';
import { findHeader, type Header } from './csv-header.js';
import { toCsv } from './workbook-csv.js';
import type { Tab } from './workbook-parts.js';
import type { Sheet } from './workbook-sheet.js';

interface Choice {
  sheet: Sheet;
  header: Header;
  notices: Notice[];
}

const ROWS_SEARCHED = 100;
const MOST_NAMED = 20;
const NOT_PUBLIC =
  /\b(?:drafts?|private?|internal|intern|confidential|unpublished|hidden|archived?|contacts|staff|members|(?:not|non).?public|do not publish)\b/;
/** Such a sheet may have a list of changes or a sample row, which look like events. */
const ABOUT = /^(?:cover|notes?|read ?me|instructions?|help|about|change ?log|examples?|template|legend)$/;

function listOf(sheets: readonly { name: string }[]): string {
  const names = sheets.slice(0, MOST_NAMED).map(({ name }) => quote(name));
  return names.join(', ') + (sheets.length > MOST_NAMED ? ` and ${sheets.length - MOST_NAMED} more` : '');
}

/** The sheet that the user names, or else those that may be chosen for them. Only sheets on show have numbers. */
export function eligibleTabs(tabs: readonly Tab[], options: ReadOptions): Tab[] {
  const shown = tabs.filter(({ isHidden }) => !isHidden);
  const { sheet } = options;
  if (sheet === undefined) return shown.filter(({ name }) => shown.length === 1 || !NOT_PUBLIC.test(fold(name)));
  const named =
    tabs.find(({ name }) => name === sheet) ??
    tabs.find(({ name }) => fold(name).trim() === fold(sheet).trim()) ??
    (/^\d+$/.test(sheet) ? shown[Number(sheet) - 1] : undefined);
  if (named !== undefined) return [named];
  throw new UnreadableFile(`${spell(options, 'sheet', sheet)} names no sheet: the workbook has ${listOf(shown)}`);
}

function headerOf(sheet: Sheet, map: ColumnMap, options: ReadOptions): Header | UnreadableFile {
  try {
    return findHeader(toCsv(sheet.rows.slice(0, ROWS_SEARCHED)), map, options);
  } catch (error) {
    if (error instanceof UnreadableFile) return error;
    throw error;
  }
}

/**
 * How much a sheet looks like a list of events, from 0 to 4. Rows count whether or not they can be imported, so that
 * making them all private never brings up another sheet.
 */
function rankOf({ name, rows }: Sheet, { number, layout }: Header): number {
  const below = rows.filter((row) => row.number > number);
  if (below.length === 0) return 0;
  const columns = [...START_ROLES, ...DAY_ROLES]
    .flatMap((role) => layout.roles.get(role) ?? [])
    .map(({ index }) => index);
  if (!below.some(({ cells }) => cells.some(({ column }) => columns.includes(column))))
    return columns.length > 0 ? 2 : 1;
  return ABOUT.test(fold(name)) ? 3 : 4;
}

/** The first of `sheets` that has events, and what to say about the workbook's other `tabs`. */
export function chooseSheet(
  sheets: readonly Sheet[],
  tabs: readonly Tab[],
  map: ColumnMap,
  options: ReadOptions,
): Choice {
  const filled = sheets.filter(({ rows }) => rows.length > 0);
  const tried = filled.map((sheet) => ({ sheet, header: headerOf(sheet, map, options) }));
  const [best, ...others] = tried
    .flatMap(({ sheet, header }) => (header instanceof Error ? [] : [{ sheet, header, rank: rankOf(sheet, header) }]))
    .sort((a, b) => b.rank - a.rank);
  const option = spell(options, 'sheet', 'NAME');
  const isForm = options.asks === 'form';
  const barred = options.sheet === undefined ? tabs.filter((tab) => !sheets.some(({ name }) => name === tab.name)) : [];
  const aboutBarred =
    barred.length === 0
      ? ''
      : `; a sheet that is hidden or named as not public is read only ${isForm ? 'if you name it in' : 'with'} ${option}: ${listOf(barred)}`;
  if (best === undefined) {
    const [longest] = tried.sort((a, b) => b.sheet.rows.length - a.sheet.rows.length);
    const fault =
      longest?.header instanceof Error
        ? `sheet ${quote(longest.sheet.name)}: ${longest.header.message.replace(/^the file .*?as a table /, '')}`
        : `${sheets.length === 1 ? `sheet ${listOf(sheets)}` : 'the workbook'} has no rows to read`;
    throw new UnreadableFile(fault + aboutBarred);
  }
  if (options.sheet !== undefined || filled.length + barred.length === 1) return { ...best, notices: [] };
  const rivals = others.filter(({ rank }) => rank >= Math.min(best.rank, 3) && rank > 0).map(({ sheet }) => sheet);
  const aboutRivals =
    rivals.length === 0
      ? ''
      : `; there are events in ${listOf(rivals)} too: ${isForm ? 'name one in' : 'choose with'} ${option}`;
  const cause = `only this sheet was read${aboutRivals}${aboutBarred}`;
  const weight = rivals.length === 0 ? 'slight' : 'urgent';
  return { ...best, notices: [{ kind: 'warning', place: `sheet ${quote(best.sheet.name)}`, cause, weight }] };
}
