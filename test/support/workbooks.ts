import { zipSync } from 'fflate';

/** Text, a number or a boolean; or a number with its format; or a cell's attributes and XML. */
export type Value = string | number | boolean | null | [number, string] | { attributes: string; xml: string };

export interface SheetSource {
  name?: string;
  state?: string;
  rows: Value[][];
  /** By the row's number. */
  rowAttributes?: Record<number, string>;
  /** XML to go before the rows, after the last row, and after the rows' element. */
  before?: string;
  moreRows?: string;
  after?: string;
}

const TYPES = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';

function escaped(text: string): string {
  return text.replace(/[&<"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

export function zip(files: Record<string, string>): Buffer {
  return Buffer.from(
    zipSync(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, Buffer.from(text)]))),
  );
}

/** The files in an .xlsx archive. */
export function workbookFiles(sheets: SheetSource[], properties = ''): Record<string, string> {
  const [strings, formats]: [string[], string[]] = [[], []];
  function cell(value: Value): string {
    if (value === null) return '<c/>';
    if (typeof value === 'string')
      return `<c t="s"><v>${strings.push(`<si><t>${escaped(value)}</t></si>`) - 1}</v></c>`;
    if (typeof value === 'number') return `<c><v>${value}</v></c>`;
    if (typeof value === 'boolean') return `<c t="b"><v>${Number(value)}</v></c>`;
    if (Array.isArray(value)) return `<c s="${formats.push(value[1])}"><v>${value[0]}</v></c>`;
    return `<c ${value.attributes}>${value.xml}</c>`;
  }
  const parts = sheets.map(({ rows, rowAttributes = {}, before = '', moreRows = '', after = '' }, index) => {
    const data = rows.map(
      (row, at) => `<row r="${at + 1}" ${rowAttributes[at + 1] ?? ''}>${row.map(cell).join('')}</row>`,
    );
    return [
      `xl/worksheets/sheet${index}.xml`,
      `<worksheet>${before}<sheetData>${data.join('')}${moreRows}</sheetData>${after}</worksheet>`,
    ];
  });
  const tabs = sheets.map(
    ({ name = 'Sheet1', state = 'visible' }, index) => `<sheet name="${name}" state="${state}" r:id="s${index}"/>`,
  );
  const relations = parts.map(
    ([path], index) => `<Relationship Id="s${index}" Type="${TYPES}/worksheet" Target="/${path}"/>`,
  );
  const codes = formats.map((code, index) => `<numFmt numFmtId="${164 + index}" formatCode="${escaped(code)}"/>`);
  const styles = formats.map((_, index) => `<xf numFmtId="${164 + index}"/>`);
  return {
    ...Object.fromEntries(parts),
    'xl/workbook.xml': `<workbook xmlns:r="${TYPES}"><workbookPr ${properties}/><sheets>${tabs.join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${relations.join('')}</Relationships>`,
    'xl/sharedStrings.xml': `<sst>${strings.join('')}</sst>`,
    'xl/styles.xml': `<styleSheet><numFmts>${codes.join('')}</numFmts><cellXfs><xf numFmtId="0"/>${styles.join('')}</cellXfs></styleSheet>`,
  };
}

export function workbook(...sheets: SheetSource[]): Buffer {
  return zip(workbookFiles(sheets));
}
