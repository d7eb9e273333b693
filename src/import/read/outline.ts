import { unguard } from '../../formats/csv/formulas.js';
import { readRecords } from '../../formats/csv/records.js';
import { UnreadableFile } from '../../formats/unreadable-file.js';
import { decode } from '../decode/decode.js';
import { isZip, refuseBinary, sniff } from '../decode/sniff.js';
import type { ReadOptions } from '../options.js';
import { ColumnMap } from '../rows/column-map.js';
import { ColumnSurvey, type PreviewColumn } from './column-survey.js';
import { likeliestHeader } from './csv-header.js';
import type { EventFile } from './file.js';
import { jsonItems } from './json.js';
import { objectRows } from './objects.js';
import { leftOutColumns, readSheets } from './workbook.js';
import { chooseSheet } from './workbook-choice.js';
import { toCsv } from './workbook-csv.js';
import { openWorkbook } from './workbook-parts.js';
import type { Sheet } from './workbook-sheet.js';
import { xmlItems } from './xml.js';

/** What there is to choose from in a file. */
export interface Outline {
  columns: PreviewColumn[];
  /** The names of a workbook's sheets, but for the hidden ones. */
  sheets: string[];
}

/** The import itself says why a file is refused. Here that only ends a step. */
async function unlessRefused<Value>(step: () => Value | Promise<Value>): Promise<Value | undefined> {
  try {
    return await step();
  } catch (error) {
    if (error instanceof UnreadableFile) return undefined;
    throw error;
  }
}

function surveyTable(csv: Buffer, map: ColumnMap, survey: ColumnSurvey, sheet?: Sheet): void {
  const header = likeliestHeader(csv, map);
  if (header === undefined) return;
  survey.noteRow(header.layout, [], sheet && leftOutColumns(sheet, header.layout, map));
  for (const { number, cells } of readRecords(csv, header.delimiter)) {
    if (number <= header.number || cells === undefined) continue;
    survey.noteRow(
      header.layout,
      cells.map((cell) => unguard(cell)),
    );
    if (survey.columns.every(({ sample }) => sample !== '')) return;
  }
}

function surveyText({ bytes, charset }: EventFile, map: ColumnMap, survey: ColumnSurvey, options: ReadOptions): void {
  refuseBinary(bytes);
  const { utf8 } = decode(bytes, options, charset);
  const format = sniff(utf8);
  if (format === 'csv') surveyTable(utf8, map, survey);
  if (format === 'csv' || format === 'ics') return;
  const rows = objectRows(() => (format === 'json' ? jsonItems(utf8) : xmlItems(utf8)), map, options, survey);
  while (!rows.next().done);
}

/**
 * A file's columns and sheets, as far as it can be read, also if an import refuses it. For a large file or a
 * workbook it is slow, and belongs in a thread.
 */
export async function outlineOf(file: EventFile, options: ReadOptions): Promise<Outline> {
  const map = (await unlessRefused(() => new ColumnMap(options))) ?? new ColumnMap({});
  const survey = new ColumnSurvey(map);
  let names: string[] = [];
  await unlessRefused(async () => {
    if (!isZip(file.bytes)) return surveyText(file, map, survey, options);
    const workbook = openWorkbook(file.bytes);
    names = workbook.tabs.filter(({ isHidden }) => !isHidden).map(({ name }) => name);
    const sheets = await readSheets(workbook, options);
    const chosen = await unlessRefused(() => chooseSheet(sheets, workbook.tabs, map, options));
    // Where no sheet will do, the refusal is about the longest.
    const sheet = chosen?.sheet ?? sheets.toSorted((a, b) => b.rows.length - a.rows.length)[0];
    if (sheet !== undefined) surveyTable(toCsv(sheet.rows), map, survey, sheet);
  });
  return { columns: survey.columns, sheets: names };
}
