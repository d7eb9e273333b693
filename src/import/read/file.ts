import { mendFolds, readCalendar } from '../../formats/ical/index.js';
import { decode } from '../decode/decode.js';
import { refuseBinary, sniff } from '../decode/sniff.js';
import type { Reading, ReadOptions } from '../options.js';
import { ColumnMap } from '../rows/column-map.js';
import { readRows } from '../rows/read-rows.js';
import { csvSource } from './csv.js';
import { jsonItems } from './json.js';
import { objectRows } from './objects.js';
import { xmlItems } from './xml.js';

export interface EventFile {
  bytes: Buffer;
  /** From the `Content-Type` that it came with. */
  charset?: string | undefined;
}

/**
 * What a file holds, lazily, whichever of our formats it is in. Throws `UnreadableFile`, possibly part of the way through.
 * @example for (const item of readEvents({ bytes }, { timeZone: 'UTC' })) console.log(item.kind);
 */
export function* readEvents({ bytes, charset }: EventFile, options: ReadOptions): Generator<Reading> {
  const map = new ColumnMap(options);
  refuseBinary(bytes);
  const isFolded = /BEGIN:VCALENDAR/i.test(bytes.toString('latin1', 0, 100));
  const { utf8, warning } = decode(isFolded ? mendFolds(bytes) : bytes, options, charset);
  const format = sniff(utf8);
  if (warning !== undefined) yield { kind: 'warning', ...warning };
  if (format === 'ics') yield* readCalendar(utf8.toString(), options);
  else if (format === 'csv') yield* readRows(csvSource(utf8, map, options), options);
  else yield* readRows(() => objectRows(format === 'json' ? jsonItems(utf8) : xmlItems(utf8), map, options), options);
}
