import { HttpError } from '../../lib/respond/index.js';
import { readJson } from '../../lib/respond/read-json.js';
import { findZone, unknownZone } from '../../lib/time/zones.js';
import { VISIBILITIES } from '../../model/event.js';
import { fold } from '../spellings/names.js';
import { ruleInWords } from '../spellings/repeats.js';
import { zoneMeantBy } from '../spellings/zones.js';
import { BadRow, type Row } from './row.js';
import { withoutEntities } from './text.js';
import type { Role } from './vocabulary.js';

const YES =
  /^(?:true|t|yes|y|1|-1|x|on|ok|okay|yes,? please|sim|tak|✓|✔|✅|☑|checked|wahr|ja|ein|vrai|oui|si|verdadero|vero|waar|private|confidential|all day)$/;
const NO =
  /^(?:false|f|no|n|0|off|falsch|no,? thanks|nein|nee|nej|nei|nao|nie|aus|faux|non|falso|onwaar|✗|✘|❌|☐|unchecked)$/;
/** What people and programs write in a cell that has no value. */
const NOTHING = /^(?:[-–—]*|n\/?a|none|null|tb[acd])$/i;
const ONCE = /^(?:never|once|one[ -]?(?:off|time)|single|does not repeat|no repeat|einmalig|\?+)$/i;
const DEEPEST_LIST = 10;

export function isNothing(text: string): boolean {
  return NOTHING.test(text);
}

/** @example flagOf('Ja') // true */
export function flagOf(text: string): boolean | undefined {
  const word = fold(text);
  return YES.test(word) ? true : NO.test(word) ? false : undefined;
}

/** An odd cell says nothing, and leaves it to the times. */
export function isAllDay(row: Row, warnings: string[]): boolean {
  const [column] = row.columns('all_day');
  if (column === undefined) return false;
  const text = `${row.cell(column)}`;
  const flag = isNothing(text) ? false : flagOf(text);
  if (flag === undefined) warnings.push(`${row.describe(column)} is neither yes nor no, so it was left out`);
  return flag === true;
}

/** A role's text, or null where the cell only says that there is none. */
export function optional(row: Row, role: Role): string | null {
  const text = row.text(role).trim();
  return NOTHING.test(text) ? null : text;
}

/** An empty cell keeps the stored event's. Any word but ours means public, or the row would have been held back. */
export function readVisibility(row: Row): string | null {
  const word = fold(row.text('visibility'));
  const { length } = row.cells;
  const isCutOff =
    length < row.layout.names.length && row.columns('visibility').some(({ index }) => index + 1 >= length);
  if (word === '' && isCutOff && row.text('uid') !== '') throw new BadRow('it is cut off before its visibility');
  return word === '' ? null : (VISIBILITIES.find((own) => own === word) ?? 'public');
}

/** An IANA name for the row's own zone, which may have a Windows name, an abbreviation or an offset. */
export function readZone(row: Row): string | null {
  const [column] = row.columns('time_zone');
  const text = optional(row, 'time_zone');
  if (column === undefined || text === null) return null;
  // People who write "EST" mean New York's time in summer too, which IANA's zone of that name is not.
  if ((row.isVerbatim || text.includes('/')) && findZone(text) !== undefined) return text;
  const name = zoneMeantBy(text);
  if (name === undefined) throw row.fault(column, unknownZone(text));
  return name;
}

/** People leave out `https://`. */
export function withScheme(url: string): string {
  return /^(?:[a-z\d-]{1,63}\.){1,8}[a-z]{2,}(?:[/?#]\S*)?$/i.test(url) ? `https://${url}` : url;
}

export function readRule(row: Row): string | null {
  const rule = optional(row, 'recurrence');
  if (rule === null || NO.test(fold(rule)) || ONCE.test(rule)) return null;
  return ruleInWords(rule) ?? rule.replace(/^RRULE:/i, '');
}

function listIn(text: string): readonly unknown[] {
  if (/^\[\s*["{\]]/.test(text)) {
    try {
      return readJson(text, DEEPEST_LIST) as unknown[];
    } catch (error) {
      // An HttpError says that it only looked like JSON.
      if (!(error instanceof HttpError)) throw error;
    }
  }
  return text
    .split(/[,;|\r\n]/)
    .map((item) => item.trim())
    .filter((item) => item !== '');
}

/** Many APIs give a tag as `{"id": 7, "name": "music"}`. */
function nameIn(tag: unknown, row: Row): unknown {
  const name = typeof tag === 'object' && tag !== null && 'name' in tag ? tag.name : tag;
  return typeof name === 'string' ? withoutEntities(name, row) : name;
}

/** The items of a role's columns: lists, JSON lists, or text with commas, semicolons or bars between them. */
export function readList(row: Row, role: Role): unknown[] {
  return row.columns(role).flatMap((column) => {
    const cell = row.cell(column);
    if (typeof cell === 'string')
      return listIn(role === 'tags' && !cell.startsWith('[') ? withoutEntities(cell, row) : cell);
    return role === 'tags' ? cell.map((tag) => nameIn(tag, row)).filter((name) => name !== '') : cell;
  });
}
