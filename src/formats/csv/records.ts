import { CsvError, type Options, parse } from 'csv-parse/sync';
import { UnreadableFile } from '../unreadable-file.js';
import { plainRows } from './plain-rows.js';

export interface CsvRecord {
  /** As a spreadsheet numbers it: a line break in a cell does not count. */
  number: number;
  /** Undefined for a line whose quotes do not pair up. */
  cells: string[] | undefined;
  /** The start of such a line. */
  text?: string;
  /** The byte after it, or after the stretch of rows that it was read with. */
  end: number;
}

const BATCH = 100;
const LONGEST_ROW = 4 * 2 ** 20;
export const LONGEST_TEXT = 2000;
const STRETCH = 16 * 1024;
const ANY_ROWS = { record_delimiter: ['\r\n', '\n', '\r'], relax_column_count: true };
const [LF, CR] = [10, 13];

/** Parses from the byte after a record, up to a byte or the first fault. */
function parseAfter(bytes: Buffer, last: CsvRecord, limit: number, options: Options): CsvRecord[] {
  const records: CsvRecord[] = [];
  try {
    parse(bytes.subarray(last.end, limit), {
      ...options,
      ...ANY_ROWS,
      skip_empty_lines: true,
      on_record: (cells, info) => {
        records.push({ number: last.number + info.records + info.empty_lines, cells, end: last.end + info.bytes });
        return null;
      },
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
  }
  return records;
}

/** The next stretch of rows, if nothing in it is irregular. */
function parseStretch(bytes: Buffer, last: CsvRecord, delimiter: string): CsvRecord[] | undefined {
  const end = endOfLine(bytes, last.end + STRETCH);
  if (end - last.end > LONGEST_ROW) return undefined;
  const rows = plainRows(bytes.toString('utf8', last.end, end), delimiter);
  return rows?.map((cells, index) => ({ number: last.number + index + 1, cells, end }));
}

function endOfLine(bytes: Buffer, start: number): number {
  let at = start;
  while (at < bytes.length && bytes[at] !== LF && bytes[at] !== CR) at++;
  return Math.min(bytes.length, at + (bytes[at] === CR && bytes[at + 1] === LF ? 2 : 1));
}

/** The end of the last whole line within the longest row's reach. */
function reach(bytes: Buffer, { number, end }: CsvRecord): number {
  if (end + LONGEST_ROW >= bytes.length) return bytes.length;
  for (let at = end + LONGEST_ROW; at >= end; at--)
    if (bytes[at] === LF || bytes[at] === CR) return endOfLine(bytes, at);
  throw new UnreadableFile(`row ${number + 1} is longer than ${LONGEST_ROW / 2 ** 20} MB`);
}

/**
 * Reads the next line, which breaks the rules for quotes. A quote that opens a cell and is never closed would take
 * in the rows after it, so only a row that has merely a quote in mid-cell (`12" records`) may go on past its line.
 */
function mend(bytes: Buffer, last: CsvRecord, delimiter: string): CsvRecord {
  const end = endOfLine(bytes, last.end);
  const loose = { delimiter, relax_quotes: true, to: 1 };
  const isPadded = new RegExp(`[${delimiter}] +"`).test(bytes.toString('utf8', last.end, end));
  const [alone] = parseAfter(bytes, last, end, { ...loose, ltrim: isPadded });
  if (alone !== undefined) return alone;
  const [longer] = parseAfter(bytes, last, reach(bytes, last), loose);
  const hasRunOn = longer?.cells?.some((cell) => cell.startsWith('"') && /[\r\n]/.test(cell));
  if (longer !== undefined && !hasRunOn) return longer;
  const text = bytes.toString('utf8', last.end, Math.min(end, last.end + LONGEST_TEXT)).trim();
  return { number: last.number + 1, cells: undefined, text, end };
}

/**
 * The rows of UTF-8 text, lazily. Empty lines are counted, and may be left out.
 * @example [...readRecords(Buffer.from('a;b\n'), ';')] // [{ number: 1, cells: ['a', 'b'], end: 4 }]
 */
export function* readRecords(bytes: Buffer, delimiter: string): Generator<CsvRecord> {
  let last: CsvRecord = { number: 0, cells: [], end: 0 };
  let isAfterFault = false;
  while (last.end < bytes.length) {
    if (bytes[last.end] === LF || bytes[last.end] === CR) {
      last = { number: last.number + 1, cells: [], end: endOfLine(bytes, last.end) };
      continue;
    }
    // After a broken line comes another, more often than not.
    const records: CsvRecord[] =
      (isAfterFault ? undefined : parseStretch(bytes, last, delimiter)) ??
      parseAfter(bytes, last, reach(bytes, last), { delimiter, trim: true, to: BATCH });
    isAfterFault = records.length < BATCH && (isAfterFault || records.length === 0);
    for (last of records.length > 0 ? records : [mend(bytes, last, delimiter)]) yield last;
  }
}
