import { quote } from '../../lib/text/quote.js';
import type { Trace } from '../../model/candidate.js';
import { type ReadOptions, spell } from '../options.js';
import { ColumnMap } from '../rows/column-map.js';
import { type Layout, PLACE_ROLES } from '../rows/layout.js';
import { readRows } from '../rows/read-rows.js';
import type { Role } from '../rows/vocabulary.js';
import type { Aside, Candidate, Notice } from '../stages.js';
import { csvRows } from './csv.js';
import type { Header } from './csv-header.js';
import { chooseSheet, eligibleTabs } from './workbook-choice.js';
import { toCsv } from './workbook-csv.js';
import { openWorkbook, type Workbook } from './workbook-parts.js';
import { MOST_COLUMNS, type Sheet, type SheetRow, surveySheets } from './workbook-sheet.js';
import { readValues } from './workbook-values.js';

const LINKS: readonly Role[] = ['url', 'ticket_url', 'image_url'];
/** An address that was typed over an older one keeps that one's hyperlink. */
const WRITTEN_OUT = /^\s*(?:https?:\/\/|www\.)\S+\s*$/i;
/** Columns that take any text, and show it. An error in any other is left for its reader, which will not believe it. */
const SHOWN: readonly Role[] = [
  ...(['location', 'address', 'postcode', ...PLACE_ROLES, 'description', 'description_html', 'organizer'] as const),
  ...(['place_name', 'price', 'tags', 'image_alt', ...LINKS] as const),
];

function columnsOf({ roles }: Layout, wanted: readonly Role[]): number[] {
  return wanted.flatMap((role) => roles.get(role) ?? []).map(({ index }) => index);
}

function shownColumns(layout: Layout): number[] {
  const guards = layout.guards.filter(({ kind }) => kind !== 'hint').map(({ column }) => column.index);
  const extras = [...layout.extras.values()].flat().map(({ index }) => index);
  return [...columnsOf(layout, SHOWN), ...extras].filter((column) => !guards.includes(column));
}

/** The hidden columns that would be published, though the user has not asked for them. */
export function leftOutColumns(sheet: Sheet, layout: Layout, map: ColumnMap): Set<number> {
  const targets = map.targetsOf(layout.names);
  return new Set(
    shownColumns(layout).filter((column) => sheet.hiddenColumns.has(column) && targets[column] === undefined),
  );
}

/** The sheet as CSV, without the errors and the hidden columns that would be published. */
function tableOf(sheet: Sheet, { number, layout }: Header, map: ColumnMap, options: ReadOptions): [Buffer, Notice[]] {
  const hidden = leftOutColumns(sheet, layout, map);
  const takesAnyText = new Set([...shownColumns(layout), ...columnsOf(layout, ['title', 'uid'])]);
  const links = new Set(columnsOf(layout, LINKS));
  const remedy =
    options.asks === 'form'
      ? 'choose its meaning under "Columns"'
      : `name it with ${spell(options, 'map', 'COLUMN=FIELD')}`;
  const notices: Notice[] = [...hidden].map((column) => ({
    kind: 'warning',
    place: `column ${quote(layout.names[column] ?? '')}`,
    cause: `it is hidden, and was left out: show it, or ${remedy}`,
  }));
  const csv = toCsv(sheet.rows, ({ column, type, text, link }, row) => {
    if (row.number <= number) return text;
    if (hidden.has(column)) return '';
    if (link !== undefined && links.has(column) && !WRITTEN_OUT.test(text)) return link;
    if (type !== 'e' || !takesAnyText.has(column)) return text;
    const cause = `column ${quote(layout.names[column] ?? '')}: its formula gives ${quote(text)}, which was left out`;
    notices.push({ kind: 'warning', place: `row ${row.number}`, cause });
    return '';
  });
  if (sheet.beyond !== undefined) {
    const cause = `it is beyond the first ${MOST_COLUMNS} columns, which alone are read`;
    notices.push({ kind: 'warning', place: `cell ${sheet.beyond}`, cause });
  }
  return [csv, notices];
}

/** A row hidden by hand is not for the public. One that is only out of view is neither published nor withdrawn. */
function skipHidden(entry: Candidate | Notice, hiddenBy: SheetRow['hiddenBy']): Notice {
  const { place } = entry;
  const { uid, title, date, start_time, location } = entry.kind === 'candidate' ? (entry.fields as Trace) : {};
  const trace =
    entry.kind === 'candidate' ? { uid, title, date, start_time, location, formerUid: entry.formerUid } : entry.trace;
  if (hiddenBy === 'hand' || trace?.isPrivate) {
    const cause = 'it is hidden in the sheet, so it is not public';
    return { kind: 'skipped', place, cause, weight: 'slight', trace: { ...trace, isPrivate: true } };
  }
  return { kind: 'skipped', place, cause: 'a filter or a folded group hides it: show it to import it', trace };
}

function* entriesOf(
  notices: Notice[],
  rows: Iterable<Candidate | Aside>,
  hidden: Map<string, SheetRow['hiddenBy']>,
): Generator<Candidate | Aside> {
  yield* notices.filter(({ place }) => !hidden.has(place));
  for (const entry of rows) {
    if (entry.kind === 'progress' || !hidden.has(entry.place)) yield entry;
    else if (entry.kind !== 'warning') yield skipHidden(entry, hidden.get(entry.place));
  }
}

/** The sheets that may be chosen, with their values. */
export async function readSheets(workbook: Workbook, options: ReadOptions): Promise<Sheet[]> {
  const sheets = surveySheets(eligibleTabs(workbook.tabs, options));
  await readValues(
    sheets.flatMap(({ rows }) => rows.flatMap(({ cells }) => cells)),
    workbook,
  );
  return sheets;
}

/**
 * Reads one sheet of an .xlsx file as the CSV that it stands for. It is slow, and belongs in a thread.
 * @example for (const { kind } of await readWorkbook(bytes, options)) console.log(kind);
 */
export async function readWorkbook(bytes: Buffer, options: ReadOptions): Promise<Iterable<Candidate | Aside>> {
  const map = new ColumnMap(options);
  const workbook = openWorkbook(bytes);
  const sheets = await readSheets(workbook, options);
  const { sheet, header, notices } = chooseSheet(sheets, workbook.tabs, map, options);
  const [csv, losses] = tableOf(sheet, header, map, options);
  const hidden = new Map(
    sheet.rows.filter(({ hiddenBy }) => hiddenBy).map((row) => [`row ${row.number}`, row.hiddenBy]),
  );
  return entriesOf([...notices, ...losses], readRows(csvRows(csv, map, options), options), hidden);
}
