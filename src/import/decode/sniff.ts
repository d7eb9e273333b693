import { UnreadableFile } from '../../formats/unreadable-file.js';

export type Format = 'ics' | 'json' | 'xml' | 'csv';

const AS_XLSX = 'save the sheet as .xlsx or CSV, and import that';
const FORMATS = 'import takes iCalendar, CSV, TSV, .xlsx, JSON and XML';
/** Files that people send by mistake, by their first bytes in hex. */
const BINARIES = [
  [/^d0cf11e0/, `an older Office document (.xls, .doc): ${AS_XLSX}`],
  [/^255044462d/, 'a PDF: copy its events into a spreadsheet, and save that as CSV'],
  [/^1f8b/, 'compressed with gzip: unpack it first'],
  [/^2142444e/, 'an Outlook data file (.pst): save the calendar as iCalendar (.ics), and import that'],
  [/^53514c69746520666f726d6174/, 'an SQLite database: run "handbill export" on it, and import the result'],
  [/^(?:89504e47|ffd8ff|47494638)/, `a picture: ${FORMATS}`],
] as const;
const TEXTS = [
  [/^\s*$/, 'empty'],
  [
    /^\s*(?:<\?xml[^>]*>\s*)?(?:<!--[^>]*>\s*)*<(?:!doctype html|html|head|body|table|div|meta|p)\b/i,
    'an HTML page, perhaps a sign-in page or the calendar on show: download the .ics or CSV file itself',
  ],
  [/^\s*(?:<\?[^>]*>\s*)*<Workbook\b/, `an Excel XML workbook: ${AS_XLSX}`],
  [/^\{\\rtf/, 'rich text (.rtf): save it as plain text'],
  [/^\s*BEGIN:VCARD/i, `a list of contacts (vCard): ${FORMATS}`],
  [/^\s*(?:\/\/|\/\*|```)[^\n]*\s+[[{<]/, 'JSON or XML below a comment or a code fence: remove that line'],
  [/^(?:webcal|https?):\/\/\S+\s*$/, 'only an address: download the file at that address, and import it'],
] as const;
/** ZIP archives that are no .xlsx, by the name of a file in them. */
const ARCHIVES = [
  [/^xl\/workbook\.bin$/, `a binary workbook (.xlsb): ${AS_XLSX}`],
  [/^content\.xml$/, `an OpenDocument file (.ods, .odt): ${AS_XLSX}`],
  [/^index(?:\/.*\.iwa|\.zip)$/, 'an Apple document (.numbers, .pages): export it to Excel or CSV, and import that'],
  [/^word\//, 'a Word document (.docx): copy its events into a spreadsheet, and import that'],
  [/^ppt\//, 'a presentation (.pptx): copy its events into a spreadsheet, and import that'],
] as const;
/** Office keeps a workbook with a password in its older kind of file, under this name. */
const ENCRYPTED = Buffer.from('EncryptedPackage', 'utf16le');
const SEARCHED = 4096;

export function isZip(bytes: Buffer): boolean {
  return /^504b0(?:304|506)/.test(bytes.toString('hex', 0, 4));
}

/** Says what to do with a ZIP archive that holds these files, and no workbook. */
export function notWorkbook(names: readonly string[]): UnreadableFile {
  const found = ARCHIVES.find(([pattern]) => names.some((name) => pattern.test(name)));
  return new UnreadableFile(`the file is ${found?.[1] ?? 'a ZIP archive: unpack it, and import the files in it'}`);
}

/** Throws for a file that is not text, saying what to do with it. */
export function refuseBinary(bytes: Buffer): void {
  const start = bytes.toString('hex', 0, 16);
  if (start.startsWith('d0cf11e0') && bytes.includes(ENCRYPTED))
    throw new UnreadableFile('the file is an encrypted workbook or document: save it without a password');
  const found = BINARIES.find(([signature]) => signature.test(start));
  if (found !== undefined) throw new UnreadableFile(`the file is ${found[1]}`);
}

/**
 * The format of UTF-8 text. Names and media types are wrong too often to be asked.
 * @example sniff(Buffer.from('BEGIN:VCALENDAR')) // 'ics'
 */
export function sniff(utf8: Buffer): Format {
  const first = Math.max(
    0,
    utf8.findIndex((byte) => byte > 32),
  );
  const start = utf8.toString('utf8', first, first + SEARCHED);
  const found = TEXTS.find(([pattern]) => pattern.test(start));
  if (found !== undefined) throw new UnreadableFile(`the file is ${found[1]}`);
  if (/^\s*(?:\[\s*(?:[{[\]"]|$|(?:[\d.-]+|null|true|false)\s*(?:,|\]\s*$))|\{\s*(?:["'}]|$|\w+\s*:))/.test(start))
    return 'json';
  if (/^\s*<(?:[?!]|[\w:-]+(?:\s|\/?>(?![,;\t])|>\t*<))/.test(start)) return 'xml';
  // A description in a table may quote a calendar, but then a quotation mark comes first.
  return /^(?:[^"]*[\r\n])?[ \t\uFEFF]*BEGIN: ?V(?:CALENDAR|EVENT|TODO|JOURNAL|FREEBUSY|TIMEZONE)\s/i.test(`${start}\n`)
    ? 'ics'
    : 'csv';
}
