import type { CsvRecord } from '../../formats/csv/records.js';
import { readWrittenRange } from '../spellings/ranges.js';
import type { Header } from './csv-header.js';

export interface TableRecord extends CsvRecord {
  /** The file ends amid it. */
  isCutOff?: true;
}

/** More lines than this after an open quote are not one cell. */
const MOST_HELD = 2000;

export function isDate(text: string): boolean {
  return readWrittenRange(text, 'date')?.[0]?.day !== undefined;
}

/**
 * Marks the last record of a file that is plainly cut off. Either a quote is open and no row follows it, only the lines
 * of its cell, which are dropped. Or the last line is short and has no line end, while all the others are whole.
 */
export function* markCutOff(records: Iterable<CsvRecord>, bytes: Buffer, header: Header): Generator<TableRecord> {
  const width = header.layout.names.length;
  const hasLineEnd = /[\r\n]/.test(bytes.toString('latin1', bytes.length - 1));
  let held: CsvRecord[] = [];
  let shortRows = 0;
  for (const record of records) {
    const { cells, number } = record;
    const isShort = cells !== undefined && cells.length < width;
    const isInQuote = held.length > 0 && held[0]?.cells === undefined;
    if (
      isInQuote &&
      held.length < MOST_HELD &&
      (cells === undefined || (isShort && (cells.length < 2 || !cells.some(isDate))))
    ) {
      held.push(record);
      continue;
    }
    if (held.length > 0) {
      yield* held;
      held = [];
    }
    const isFirstShort = isShort && number > header.number && cells.some((cell) => cell !== '') && shortRows++ === 0;
    if (number > header.number && (cells === undefined || (isFirstShort && !hasLineEnd))) held.push(record);
    else yield record;
  }
  if (held[0] !== undefined) yield { ...held[0], isCutOff: true };
}
