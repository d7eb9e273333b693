import { BoundedMap } from '../../lib/bounded-map.js';
import { quote } from '../../lib/text/quote.js';
import type { Fields } from '../../lib/validation/field.js';
import { Wrong } from '../../lib/validation/wrong.js';
import type { Wording } from '../../model/event.js';
import { FIELDS, namesIn } from '../../model/fields.js';
import { type Column, type Layout, PLACE_ROLES } from './layout.js';
import { ALSO_READ, type Name, type Reader, readerOf } from './minor-readers.js';
import { BadRow, causeOf, type Row } from './row.js';
import { soldOutBy } from './status.js';
import { removeControls } from './text.js';
import type { Role } from './vocabulary.js';

/** How one field is read under one layout. */
interface Step {
  name: Name;
  read: Reader;
  isLink: boolean;
  /** The column that alone decides the value, if there is one. */
  column: Column | undefined;
  /** What its cells gave with no warning. Places, tags and statuses come again and again. */
  known: BoundedMap<string, unknown>;
}

const NAMES = namesIn('wording').filter((name): name is Name => name !== 'title' && !name.startsWith('description'));
/** Other columns that can give a field its value. */
const STAND_INS: Partial<Record<Name, readonly Role[]>> = { location: PLACE_ROLES, status: ['cancelled'] };
/** Such a link passes the check, which is slow. */
const PLAIN_LINK = /^https?:\/\/(?:[a-z\d]{1,30}[.-]){0,6}[a-z\d]{1,30}\.[a-z]{2,20}(?:\/[!-~]{0,500})?$/;
const MOST_REMEMBERED = 500;
const STEPS = new WeakMap<Layout['roles'], Step[]>();

function stepsFor({ roles }: Layout): Step[] {
  const step = (name: Name, read: Reader): Step => {
    const [column, other] = [name, ...(ALSO_READ[name] ?? [])].flatMap((role) => roles.get(role) ?? []);
    const isLink = FIELDS[name].kind.form === 'link';
    return { name, read, isLink, column: other ? undefined : column, known: new BoundedMap(MOST_REMEMBERED) };
  };
  const given = NAMES.filter((name) => [name, ...(STAND_INS[name] ?? [])].some((role) => roles.has(role)));
  const steps = given.map((name) => step(name, readerOf(name)));
  const [status] = roles.get('status') ?? [];
  if (status === undefined || roles.has('sold_out')) return steps;
  return [...steps, step('sold_out', (row) => soldOutBy(`${row.cell(status)}`))];
}

function readChecked({ name, read }: Step, row: Row, checks: Fields<Wording>, warnings: string[]): unknown {
  try {
    const found = { [name]: read(row, name, warnings) };
    if (found[name] === undefined) return undefined;
    const removed = removeControls(found, [name]);
    const wrong = checks[name].read(found[name]);
    if (wrong instanceof Wrong)
      throw new BadRow(`column ${quote(row.layout.sources.get(name) ?? name)} ${wrong.message}`);
    if (removed !== undefined) warnings.push(removed);
    return found[name];
  } catch (error) {
    warnings.push(`${causeOf(error)}, so it was left out`);
    return undefined;
  }
}

function readField(step: Step, row: Row, checks: Fields<Wording>, warnings: string[]): unknown {
  const { column, known, isLink } = step;
  const cell = column && row.cell(column);
  if (typeof cell !== 'string') return readChecked(step, row, checks, warnings);
  if (isLink && PLAIN_LINK.test(cell)) return cell;
  const remembered = known.get(cell);
  if (remembered !== undefined || known.has(cell)) return remembered;
  const { length } = warnings;
  const value = readChecked(step, row, checks, warnings);
  if (warnings.length === length && cell.length < 200) known.set(cell, value);
  return value;
}

/** Adds the minor fields that a row has columns for to `fields`. Rows may share a list, so nobody must change one. */
export function readMinorCells(
  row: Row,
  fields: Record<string, unknown>,
  checks: Fields<Wording>,
  warnings: string[],
): void {
  let steps = STEPS.get(row.layout.roles);
  if (steps === undefined) {
    steps = stepsFor(row.layout);
    STEPS.set(row.layout.roles, steps);
  }
  for (const step of steps) {
    const value = readField(step, row, checks, warnings);
    if (value !== undefined) fields[step.name] = value;
  }
}
