import { UnreadableFile } from '../../formats/unreadable-file.js';
import { BoundedMap } from '../../lib/bounded-map.js';
import { quote } from '../../lib/text/quote.js';
import { DAY, formatDate, type WallTime } from '../../lib/time/wall-clock.js';
import { DATE_ORDERS, type DateOrder, type ReadOptions, spell } from '../options.js';
import type { OpenDay } from '../spellings/days.js';
import { fold, monthNamed } from '../spellings/names.js';
import type { Expected } from '../spellings/points.js';
import { readWrittenRange, type WrittenRange } from '../spellings/ranges.js';
import type { Notice } from '../stages.js';
import { type Column, DAY_ROLES, END_ROLES, START_ROLES } from './layout.js';
import type { Row } from './row.js';
import { readRule } from './values.js';
import type { Role } from './vocabulary.js';

/** One cell about when an event happens. */
export interface TimingCell {
  role: Role;
  column: Column;
  text: string;
  /** Undefined if it cannot be read. */
  range: WrittenRange | undefined;
}

const ROLES = [...START_ROLES, ...END_ROLES, 'repeat_until'] as const;
const MOST_REMEMBERED = 20_000;
const YEAR_2020 = 1_577_836_800;
/** Under "Start", `103000` is half past ten, and not 30 October 2000. */
const WHOLE_MINUTE = /^\d{4}00$/;
/** "8pm till late" has no end. */
const OPEN_END =
  /(?:^|\s*[-–]\s*|\s(?:to|till?|until)\s)(?:(?:till?|until) )?(?:late|close|open[ -]end(?:ed)?)$|\sonwards?$/i;
const HINTS = { dmy: /\b(?:dd?|tt|jj)\W(?:mm?)\W[yja]/i, mdy: /\bmm?\Wdd?\Wy/i, ymd: /\byy\Wmm?\Wd/i };

function isDateRole(role: Role): boolean {
  return role === 'date' || role === 'end_date';
}

/** In a row that repeats, a day under "Until" is the series' last. */
function endsSeries({ column, range }: TimingCell, row: Row): boolean {
  if (!row.has('recurrence') || row.has('repeat_until') || !/^until$/i.test(column.name)) return false;
  return range?.[0]?.day !== undefined && range[0].seconds === undefined && readRule(row) !== null;
}

/** What it takes to read one row's timing. */
export type Settling = Pick<Dates, 'settle' | 'isMidnightPadding'>;

/** The dates of one file. Some can only be read in the light of all the others, which `survey` takes in. */
export class Dates {
  readonly #options: ReadOptions;
  readonly #ranges = {
    date: new BoundedMap<string, WrittenRange>(MOST_REMEMBERED),
    time: new BoundedMap<string, WrittenRange>(MOST_REMEMBERED),
  };
  /** For each order that some date cannot be in, the first such date. */
  readonly #ruledOut = new Map<DateOrder, string>();
  #firstSettled: { day: OpenDay; column: Column; row: Row } | undefined;
  #hasTimesInDates = false;
  warning: Notice | undefined;
  /** For a row that is skipped, whose dates must neither refuse the file nor be warned of. */
  readonly withoutEffects: Settling = {
    isMidnightPadding: (cell) => this.isMidnightPadding(cell),
    settle: (day, { column }) => {
      const given = this.#givenOrder(column);
      return given === undefined ? this.#only(day) : day.readings.get(given);
    },
  };

  constructor(options: ReadOptions) {
    this.#options = options;
  }

  cellsOf(row: Row): TimingCell[] {
    const cells: TimingCell[] = [];
    for (const role of ROLES) {
      const [column] = row.columns(role);
      if (column === undefined) continue;
      const cell = this.#cell(role, column, row.textOf(column));
      cells.push(role === 'ends_at' && endsSeries(cell, row) ? { ...cell, role: 'repeat_until' } : cell);
    }
    const [column] = row.columns('day');
    if (column === undefined) return cells;
    const [year, month = '', day] = DAY_ROLES.map((role) => row.text(role));
    const text = `${year}${month}${day}` === '' ? '' : `${year}-${monthNamed(fold(month)) ?? month}-${day}`;
    return [this.#cell('date', column, text), ...cells];
  }

  /** Whether these cells' meaning depends on rows that are not surveyed yet. */
  areOpen(cells: readonly TimingCell[]): boolean {
    return cells.some((cell) =>
      cell.range?.some(
        ({ day, seconds }) =>
          (typeof day === 'object' && this.#givenOrder(cell.column) === undefined && this.#only(day) === undefined) ||
          (seconds === 0 && this.isMidnightPadding(cell)),
      ),
    );
  }

  survey(cells: readonly TimingCell[], row: Row): void {
    for (const { role, text, range = [] } of cells) {
      for (const { day, seconds } of range) {
        if (seconds !== undefined && seconds !== 0 && isDateRole(role)) this.#hasTimesInDates = true;
        if (typeof day !== 'object') continue;
        for (const order of DATE_ORDERS) {
          if (!day.usual.includes(order) && !this.#ruledOut.has(order))
            this.#ruledOut.set(order, `${quote(text)} in ${row.place}`);
        }
      }
    }
  }

  /** Programs write a plain date as midnight. It is one where no date in the file has any other time. */
  isMidnightPadding({ role }: TimingCell): boolean {
    return isDateRole(role) && !this.#hasTimesInDates;
  }

  /** The day that an open date is, or undefined if it is none in the order that the user gave. */
  settle(day: OpenDay, { column }: TimingCell, row: Row): WallTime | undefined {
    const given = this.#givenOrder(column);
    if (given !== undefined) return day.readings.get(given);
    const only = this.#only(day);
    if (only === undefined) throw this.#refusal(day, column, row);
    if (this.#firstSettled === undefined && new Set(day.usual.map((order) => day.readings.get(order))).size > 1)
      this.#firstSettled = { day, column, row };
    this.#checkYear(only, day, column, row);
    return only;
  }

  /** Throws if the rest of the file has contradicted the order that its first dates settled. */
  confirm(): void {
    if (this.#firstSettled === undefined) return;
    const { day, column, row } = this.#firstSettled;
    if (this.#only(day) === undefined) throw this.#refusal(day, column, row);
  }

  #givenOrder({ name }: Column): DateOrder | undefined {
    return this.#options.dateOrder ?? DATE_ORDERS.find((order) => HINTS[order].test(name));
  }

  #ordersLeft({ usual }: OpenDay): DateOrder[] {
    return usual.filter((order) => !this.#ruledOut.has(order));
  }

  #only(day: OpenDay): WallTime | undefined {
    const left = this.#ordersLeft(day);
    const [first, ...others] = (left.length > 0 ? left : day.usual).map((order) => day.readings.get(order));
    return others.every((other) => other === first) ? first : undefined;
  }

  #refusal(day: OpenDay, column: Column, row: Row): UnreadableFile {
    const choices = day.usual.map(
      (order) => `${spell(this.#options, 'date_order', order)} for ${formatDate(day.readings.get(order) ?? 0)}`,
    );
    const others =
      this.#ordersLeft(day).length > 0 ? 'no other date settles it' : `other dates disagree (${this.#conflict()})`;
    return new UnreadableFile(
      `${row.place}, ${row.describe(column)} is ambiguous, since the day or the month may come first, and ${others}: use ${choices.join(' or ')}`,
    );
  }

  /** `27/04/03` is taken for a day in 2003, which is worth a word where the year first would give a recent day. */
  #checkYear(chosen: WallTime, { readings }: OpenDay, column: Column, row: Row): void {
    const yearFirst = readings.get('ymd') ?? chosen;
    const liesBetween = (day: WallTime): boolean => chosen < day && day <= yearFirst;
    if (this.warning !== undefined || !(liesBetween(YEAR_2020) || liesBetween(this.#options.now - 365 * DAY))) return;
    const option = spell(this.#options, 'date_order', 'ymd');
    const cause = `${row.describe(column)} was read as ${formatDate(chosen)}; if the year comes first, use ${option}`;
    this.warning = { kind: 'warning', place: row.place, cause, weight: 'urgent' };
  }

  #conflict(): string {
    return `${this.#ruledOut.get('mdy')} and ${this.#ruledOut.get('dmy')}`;
  }

  #cell(role: Role, column: Column, text: string): TimingCell {
    const isTime = role.endsWith('time') || (!isDateRole(role) && WHOLE_MINUTE.test(text));
    const expected: Expected = isTime ? 'time' : 'date';
    const known = this.#ranges[expected];
    let range = known.get(text);
    if (range === undefined) {
      range = readWrittenRange(text, expected);
      if (range !== undefined) known.set(text, range);
    }
    if (range === undefined && text.length < 100 && !isDateRole(role) && OPEN_END.test(text)) {
      const rest = text.replace(OPEN_END, '');
      if (rest !== '' || role.startsWith('end')) range = readWrittenRange(rest, expected);
    }
    return { role, column, text, range };
  }
}
