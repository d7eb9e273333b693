import { readRecords } from '../../formats/csv/records.js';
import { LATER_NAMES } from '../../formats/later-fields.js';
import { UnreadableFile } from '../../formats/unreadable-file.js';
import { quote } from '../../lib/text/quote.js';
import { type ReadOptions, spell } from '../options.js';
import type { ColumnMap } from '../rows/column-map.js';
import { type Layout, layOut } from '../rows/layout.js';
import { originOfTable } from './origin.js';

export interface Header {
  delimiter: string;
  number: number;
  layout: Layout;
}

const DELIMITERS = [',', ';', '\t', '|'];
const ROWS_SEARCHED = 50;
const BYTES_SEARCHED = 256 * 1024;
const MOST_COLUMNS = 2000;
/** "Poster" and "Sold out" are as likely in a cell as in a header. */
const UNTELLING = new Set<string>([...LATER_NAMES, 'duration']);

function* candidates(bytes: Buffer, map: ColumnMap): Generator<Header> {
  const start = bytes.subarray(0, BYTES_SEARCHED);
  const declared = /^"?sep=([,;\t|])/i.exec(start.toString('latin1', 0, 8))?.[1];
  for (const delimiter of declared === undefined ? DELIMITERS : [declared]) {
    let count = 0;
    for (const { number, cells } of readRecords(start, delimiter)) {
      if (count++ === ROWS_SEARCHED) break;
      const names = cells?.slice(0, MOST_COLUMNS).map((cell) => cell.trim());
      if (names === undefined) continue;
      const origin = originOfTable(names.map((name) => name.toLowerCase()));
      yield { delimiter, number, layout: { ...layOut(names, map, origin), isTable: true } };
    }
  }
}

/** The more columns we know, the likelier a row is the header. Among equals, it is the widest. */
function score({ layout }: Header): number {
  const { roles, names, sources } = layout;
  const width = names.filter((name) => name !== '').length;
  // "Events" can head a column, but is more often the title of the sheet.
  const forTitle = /^events$/i.test(sources.get('title') ?? '') ? 0.25 : 0.5;
  const known = [...roles.keys()].filter((role) => !UNTELLING.has(role)).length;
  return known + (roles.has('title') ? forTitle : 0) + width / (MOST_COLUMNS + 1) / 4;
}

/** The row that is most like a header, even if the file cannot be imported by it. */
export function likeliestHeader(bytes: Buffer, map: ColumnMap): Header | undefined {
  let best: Header | undefined;
  for (const header of candidates(bytes, map)) if (best === undefined || score(header) > score(best)) best = header;
  return best;
}

/**
 * Finds the row of column names, below any title rows, and with it the separator.
 * @example findHeader(Buffer.from('Spring\n\nName;Date\n'), map, options) // { delimiter: ';', number: 3, layout }
 */
export function findHeader(bytes: Buffer, map: ColumnMap, options: ReadOptions): Header {
  const best = likeliestHeader(bytes, map);
  const names = best?.layout.names.filter((name) => name !== '') ?? [];
  map.checkAgainst(names);
  if (best?.layout.roles.has('title')) return best;
  const seen = best === undefined ? '' : ` (row ${best.number} has ${names.slice(0, 12).map(quote).join(', ')})`;
  const remedy =
    options.asks === 'form'
      ? 'choose the column that holds the titles under "Columns"'
      : `name the column with ${spell(options, 'map', 'COLUMN=title')}`;
  throw new UnreadableFile(
    `the file is not iCalendar, JSON or XML, and as a table it has no column of titles${seen}: ` +
      `give it a header row with a "Title" column, or ${remedy}`,
  );
}
