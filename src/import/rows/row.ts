import { quote } from '../../lib/text/quote.js';
import { isRecord } from '../../lib/validation/field.js';
import type { Column, Layout } from './layout.js';
import type { Role } from './vocabulary.js';

/** JSON and XML have lists. Everything else is text. */
export type Cell = string | readonly unknown[];

/** A row that cannot be imported. The message names the column and the value. */
export class BadRow extends Error {
  override readonly name = 'BadRow';
}

/** The message of a BadRow. Any other error is thrown again. */
export function causeOf(error: unknown): string {
  if (error instanceof BadRow) return error.message;
  throw error;
}

/** A row of a table, or an object's values, with the roles of its columns. */
export class Row {
  readonly kind = 'row';

  constructor(
    readonly place: string,
    readonly layout: Layout,
    readonly cells: readonly Cell[],
    /** Handbill wrote the file, so its text needs no tidying. */
    readonly isVerbatim = false,
  ) {}

  has(role: Role): boolean {
    return this.layout.roles.has(role);
  }

  columns(role: Role): readonly Column[] {
    return this.layout.roles.get(role) ?? [];
  }

  cell({ index }: Column): Cell {
    return this.cells[index] ?? '';
  }

  textOf(column: Column): string {
    const cell = this.cell(column);
    if (typeof cell === 'string') return cell;
    if (cell.length === 0) return '';
    const [only] = cell;
    if (cell.length === 1 && typeof only === 'string') return only;
    throw this.fault(column, 'is a list, where one value belongs');
  }

  /** The text of a role's column, or of several, joined. */
  text(role: Role, between = ', '): string {
    let joined = '';
    for (const column of this.columns(role)) {
      const text = this.textOf(column);
      if (text !== '') joined = joined === '' ? text : joined + between + text;
    }
    return joined;
  }

  /** The texts of a role's columns, less the empty ones. A list gives those of its items, or their `key`. */
  texts(role: Role, key = 'name'): string[] {
    const texts: string[] = [];
    for (const column of this.columns(role)) {
      const cell = this.cell(column);
      for (const item of typeof cell === 'string' ? [cell] : cell) {
        const text = isRecord(item) ? item[key] : item;
        if (typeof text !== 'string') throw this.fault(column, 'is not text');
        if (text !== '') texts.push(text);
      }
    }
    return texts;
  }

  describe(column: Column): string {
    const cell = this.cell(column);
    return `column ${quote(column.name)}: ${typeof cell === 'string' ? quote(cell) : 'its value'}`;
  }

  fault(column: Column, cause: string): BadRow {
    return new BadRow(`${this.describe(column)} ${cause}`);
  }
}
