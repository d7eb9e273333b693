import { mendFolds, readCalendar } from '../../formats/ical/index.js';
import { UnreadableFile } from '../../formats/unreadable-file.js';
import { decode } from '../decode/decode.js';
import { refuseBinary, sniff } from '../decode/sniff.js';
import { type ReadOptions, spell } from '../options.js';
import { ColumnMap } from '../rows/column-map.js';
import { readRows } from '../rows/read-rows.js';
import type { Aside, Candidate } from '../stages.js';
import { csvRows } from './csv.js';
import { jsonItems } from './json.js';
import { objectRows } from './objects.js';
import { xmlItems } from './xml.js';

export interface EventFile {
  bytes: Buffer;
  /** From the `Content-Type` that it came with. */
  charset?: string | undefined;
}

/**
 * Decodes a text file and reads it, lazily, whichever of our formats it is in. Throws `UnreadableFile`, possibly part of
 * the way through.
 * @example for (const { kind } of readCandidates({ bytes }, options)) console.log(kind);
 */
export function* readCandidates({ bytes, charset }: EventFile, options: ReadOptions): Generator<Candidate | Aside> {
  const map = new ColumnMap(options);
  refuseBinary(bytes);
  const isFolded = /BEGIN:VCALENDAR/i.test(bytes.toString('latin1', 0, 100));
  const { utf8, warning } = decode(isFolded ? mendFolds(bytes) : bytes, options, charset);
  const format = sniff(utf8);
  if (options.sheet !== undefined)
    throw new UnreadableFile(
      `${spell(options, 'sheet', options.sheet)} is for a workbook (.xlsx), and the file is none`,
    );
  if (warning !== undefined) yield warning;
  if (format === 'ics') yield* readCalendar(utf8.toString(), options);
  else if (format === 'csv') yield* readRows(csvRows(utf8, map, options), options);
  else
    yield* readRows(
      () => objectRows(() => (format === 'json' ? jsonItems(utf8) : xmlItems(utf8)), map, options),
      options,
    );
}
