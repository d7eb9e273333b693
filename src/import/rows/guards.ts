import { type ReadOptions, spell } from '../options.js';
import { fold } from '../spellings/names.js';
import { readWrittenRange } from '../spellings/ranges.js';
import type { Notice } from '../stages.js';
import { type Verdict as CellVerdict, isOtherMatter, verdictByKind } from './guard-cells.js';
import { isCertain } from './guard-headers.js';
import type { Guard } from './layout.js';
import type { Row } from './row.js';

type Verdict = CellVerdict | 'early';

/** In French, "Public" heads the audience. */
const TWO_SENSES = /^(?:access?o?|zugang|toegang|classification|public|open to)$/;
/** As in "Visibility (0=public, 1=private)". */
const LEGEND = /(\w+) ?= ?(\p{L}[\p{L} ]*)/gu;

/** Whether a cell's day may be still to come, by some order of its numbers. Undefined if it holds no day. */
function isToCome(text: string, now: number): boolean | undefined {
  const day = readWrittenRange(text, 'date')?.[0]?.day;
  if (typeof day !== 'object') return day === undefined ? undefined : day > now;
  return day.usual.some((order) => (day.readings.get(order) ?? 0) > now);
}

function explained(text: string, header: string): string {
  if (!header.includes('=')) return text;
  return [...header.matchAll(LEGEND)].find(([, key = '']) => fold(key) === fold(text))?.[2] ?? text;
}

function verdictOn(text: unknown, { column: { name }, kind }: Guard, now: number): Verdict {
  if (typeof text !== 'string') return isCertain(kind) ? 'doubt' : 'public';
  if (kind === 'embargo' && isToCome(text, now)) return 'early';
  const verdict = verdictByKind(explained(text, name), kind);
  if (verdict !== 'doubt') return verdict;
  // Feeds give the day of publication under "published".
  const isEarly = /^published\b/i.test(name) ? isToCome(text, now) : undefined;
  if (isEarly !== undefined) return isEarly ? 'early' : 'public';
  return TWO_SENSES.test(fold(name)) && isOtherMatter(text) ? 'public' : verdict;
}

function verdictOf(row: Row, guard: Guard, now: number): Verdict {
  const cell = row.cell(guard.column);
  if (typeof cell === 'string') return verdictOn(cell, guard, now);
  if (cell.length === 0) return verdictOn('', guard, now);
  return cell.map((item) => verdictOn(item, guard, now)).find((verdict) => verdict !== 'public') ?? 'public';
}

/** Why a row is not for the public, unless all its guards let it through. The cause does not say what the event is. */
export function whyHidden(row: Row, options: ReadOptions): Pick<Notice, 'cause' | 'weight' | 'isEarly'> | undefined {
  let found: { guard: Guard; verdict: Verdict } | undefined;
  for (const guard of row.layout.guards) {
    const verdict = verdictOf(row, guard, options.now);
    if (verdict !== 'public' && found?.verdict !== 'private') found = { guard, verdict };
  }
  if (found === undefined) return undefined;
  const { column } = found.guard;
  const remedy =
    options.asks === 'form'
      ? 'choose to ignore it under "Columns"'
      : `add ${spell(options, 'map', `${column.name}=ignore`)}`;
  const ignore = `if that column is about something else, ${remedy}`;
  if (found.verdict === 'early')
    return {
      cause: `the event is not public yet (${row.describe(column)}); ${ignore}`,
      weight: 'slight',
      isEarly: true,
    };
  if (found.verdict === 'private')
    return { cause: `the event is private (${row.describe(column)}); ${ignore}`, weight: 'slight' };
  const cause = `the event is not plainly public (${row.describe(column)}), so it counts as private: write "public" there, or, ${ignore}`;
  return { cause, weight: 'urgent' };
}
