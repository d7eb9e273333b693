import { posix } from 'node:path';
import { UnreadableFile } from '../../formats/unreadable-file.js';
import { notWorkbook } from '../decode/sniff.js';
import { damaged, Zip } from '../decode/zip.js';
import { builtInFormat, type NumberFormat, numberFormat } from './workbook-numbers.js';
import { type Attributes, elementsAt, isTrue, relationIdIn, textOfPart } from './workbook-xml.js';

export interface Tab {
  name: string;
  isHidden: boolean;
  /** Unpacks the sheet. */
  xml(): string;
  /** A range that is formatted as a table keeps its filter apart from the sheet. */
  hasFilteredTable(): boolean;
  /** Where the sheet's hyperlinks lead, by their ids. */
  links(): Map<string | undefined, string>;
}

export interface Workbook {
  tabs: Tab[];
  sharedStrings: string | undefined;
  /** By the number of a cell's style. */
  formats: NumberFormat[];
}

interface Relation {
  id: string | undefined;
  /** The last word of the type's URI. */
  type: string;
  target: string;
  /** Of the target in the archive. */
  path: string;
}

const MOST_SHEETS = 1000;

function read(zip: Zip, path: string): string | undefined {
  const bytes = zip.read(path);
  return bytes && textOfPart(bytes);
}

/** What a part refers to. */
function relationsOf(zip: Zip, path: string): Relation[] {
  const { dir, base } = posix.parse(path);
  return elementsAt(read(zip, posix.join(dir, '_rels', `${base}.rels`)), 'Relationships/Relationship').map(
    ({ Id, Type = '', Target = '' }) => ({
      id: Id,
      type: posix.basename(Type),
      target: Target,
      path: posix.resolve('/', dir, Target).slice(1),
    }),
  );
}

function tabOf(zip: Zip, { name = '', state = 'visible' }: Attributes, path = ''): Tab {
  return {
    name,
    isHidden: state !== 'visible',
    xml() {
      const xml = read(zip, path);
      if (xml === undefined) throw damaged();
      return xml;
    },
    hasFilteredTable: () =>
      relationsOf(zip, path).some(
        (part) => part.type === 'table' && elementsAt(read(zip, part.path), 'autoFilter/filterColumn').length > 0,
      ),
    links: () => new Map(relationsOf(zip, path).map(({ id, target }) => [id, target])),
  };
}

function formatsIn(styles: string | undefined, is1904: boolean): NumberFormat[] {
  const own = new Map(
    elementsAt(styles, 'numFmts/numFmt').map(({ numFmtId, formatCode = '' }) => [
      numFmtId,
      numberFormat(formatCode, is1904),
    ]),
  );
  return elementsAt(styles, 'cellXfs/xf').map(
    ({ numFmtId }) => own.get(numFmtId) ?? numberFormat(builtInFormat(Number(numFmtId)), is1904),
  );
}

/**
 * Finds the parts of an .xlsx file (ECMA-376). Any other ZIP archive is refused by name.
 * @example openWorkbook(bytes).tabs.map(({ name }) => name) // ['Cover', 'Events']
 */
export function openWorkbook(bytes: Buffer): Workbook {
  const zip = new Zip(bytes);
  const path = relationsOf(zip, '').find(({ type }) => type === 'officeDocument')?.path ?? 'xl/workbook.xml';
  const xml = /workbook[^/]*\.xml$/i.test(path) ? read(zip, path) : undefined;
  if (xml === undefined) throw notWorkbook(zip.names);
  const relations = relationsOf(zip, path);
  const part = (name: string): string | undefined =>
    read(zip, relations.find(({ type }) => type === name)?.path ?? `xl/${name}.xml`);
  const sheets = elementsAt(xml, 'sheets/sheet');
  if (sheets.length > MOST_SHEETS) throw new UnreadableFile(`the workbook has over ${MOST_SHEETS} sheets: split it`);
  const paths = new Map(relations.map((relation) => [relation.id, relation.path]));
  const tabs = sheets.map((sheet) => tabOf(zip, sheet, paths.get(relationIdIn(sheet))));
  const is1904 = isTrue(elementsAt(xml, 'workbook/workbookPr')[0]?.date1904);
  return { tabs, sharedStrings: part('sharedStrings'), formats: formatsIn(part('styles'), is1904) };
}
