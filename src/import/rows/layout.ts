import { namesOfForm } from '../../model/fields.js';
import { type Unit, unitNamed } from '../spellings/durations.js';
import type { ColumnMap, Target } from './column-map.js';
import { type GuardKind, guardKindOf, guardWordsOf, isCertain } from './guard-headers.js';
import { hasRole, meaningsOfAll } from './header-meanings.js';
import { wordsOf } from './header-words.js';
import { type Claim, preferEventToName, settleStandIns } from './stand-ins.js';
import { OWN_ROLES, type Role } from './vocabulary.js';

export { DAY_ROLES, END_ROLES, PLACE_ROLES, START_ROLES } from './vocabulary.js';

export interface Column {
  index: number;
  name: string;
  /** What the user has mapped it to. */
  target?: Target | undefined;
}

/** A column that can say that its row is not for the public. It may have a role too. */
export interface Guard {
  column: Column;
  kind: GuardKind;
}

/** Who wrote a file: Handbill, someone who used the API's names, or another program. */
export type Origin = 'export' | 'api' | 'other';

/** Which columns of a table, or keys of an object, hold what. */
export interface Layout {
  names: readonly string[];
  roles: ReadonlyMap<Role, readonly Column[]>;
  guards: readonly Guard[];
  /** The columns that the user has mapped to each extra. */
  extras: ReadonlyMap<string, readonly Column[]>;
  unused: readonly Column[];
  origin: Origin;
  /** It began as an export of some release, whatever has saved it since, so its values mean what the API's do. */
  isOwn: boolean;
  /** It is that of a sheet, not of an object. */
  isTable?: true;
  /** So many columns come first that a product's rules have made, and that are not the file's. */
  ownCount?: number;
  /** As in "Duration (minutes)". */
  durationUnit: Unit | undefined;
  /** The first column's name for each role. */
  sources: ReadonlyMap<Role, string>;
}

/** Roles that any number of columns can add to. */
const SHARED = new Set<Role>(['tags', 'private']);
const MAPPED_TOGETHER = new Set<string>(namesOfForm('line', 'prose'));
const TIMES_OF = new Map<Role, Role>([
  ['starts_at', 'start_time'],
  ['ends_at', 'end_time'],
]);
const GUARD_ROLES = new Map<Role, GuardKind>([
  ['private', 'hides'],
  ['visibility', 'own'],
  ['status', 'status'],
]);
const EXPORT_ROLES: readonly Role[] = ['added_dates', 'removed_dates', 'overrides'];

/** A column of addresses is the `address` beside a location, and the location where there is none. */
function withOneAddress(claims: Claim[], hasLocation: boolean): Claim[] {
  const standsIn = !hasLocation && !hasRole([claims], 'location') && hasRole([claims], 'street');
  return claims.filter(({ role }) => role !== (standsIn ? 'address' : 'street'));
}

/** A column that is kept as an extra gives up its field, but can still say that its row is not for the public. */
function guardOf(column: Column, role: Role | undefined, prefix: string | undefined): Guard[] {
  if (column.target === 'ignore' || role === 'title' || role === 'calendar') return [];
  const byName = guardKindOf(guardWordsOf(column.name, prefix), typeof column.target === 'object');
  const kind = role === undefined ? byName : (GUARD_ROLES.get(role) ?? (byName && 'hint'));
  return kind === undefined ? [] : [{ column, kind }];
}

/**
 * Gives each header its role: first as the user mapped it, then by its words.
 * @example layOut(['Subject', 'Start Date', 'Seats'], map).unused // [{ index: 2, name: 'Seats' }]
 */
export function layOut(names: readonly string[], map: ColumnMap, origin: Origin = 'other'): Layout {
  const targets = map.targetsOf(names);
  const columns = names.map((name, index): Column => ({ index, name, target: targets[index] }));
  const roles = new Map<Role, Column[]>();
  const extras = new Map<string, Column[]>();
  const taken = new Set<Column>();
  const give = (role: Role, column: Column, canShare: boolean): void => {
    if (taken.has(column) || (roles.has(role) && !canShare)) return;
    roles.set(role, [...(roles.get(role) ?? []), column]);
    taken.add(column);
  };
  for (const column of columns) {
    const { target } = column;
    if (typeof target === 'object') extras.set(target.extra, [...(extras.get(target.extra) ?? []), column]);
    else if (target !== undefined && target !== 'ignore')
      give(target, column, SHARED.has(target) || MAPPED_TOGETHER.has(target));
  }
  const mapped = new Set(roles.keys());
  const free = columns.filter(({ target }) => target === undefined);
  for (const role of origin === 'other' ? [] : OWN_ROLES) {
    for (const column of free) if (column.name.toLowerCase() === role) give(role, column, false);
  }
  const { meanings, prefix } = meaningsOfAll(free.map(({ name }) => wordsOf(name)));
  const all = free.flatMap((column, index) => (meanings[index] ?? []).map((meaning) => ({ ...meaning, column })));
  // "On website" holds no link.
  const isLink = ({ name }: Column): boolean => guardKindOf(wordsOf(name)) !== 'shows';
  const claims = withOneAddress(all, roles.has('location')).filter(
    (each) => each.role !== 'url' || isLink(each.column),
  );
  // The title chooses first: "Summary" is the title where nothing else is, and otherwise the description.
  claims.sort((a, b) => Number(b.role === 'title') - Number(a.role === 'title') || a.rank - b.rank);
  for (const { role, column } of claims) give(role, column, SHARED.has(role) && !mapped.has(role));
  for (const { role, column } of claims) {
    // French Outlook has two columns named "Début" and two named "Fin": the date, and then the time.
    const timeRole = TIMES_OF.get(role);
    if (timeRole !== undefined && roles.get(role)?.[0]?.name === column.name) give(timeRole, column, false);
    if (role === 'location' && !mapped.has(role) && /name/i.test(column.name)) give('place_name', column, false);
  }
  const left = claims.filter(({ column }) => !taken.has(column));
  if (!mapped.has('title')) preferEventToName(roles, left);
  settleStandIns(roles);

  const used = new Map([...roles].flatMap(([role, own]) => own.map((column) => [column, role] as const)));
  const isOwn = origin === 'export' || (roles.has('uid') && EXPORT_ROLES.some((role) => roles.has(role)));
  // In Handbill's own terms, a tag is only a tag.
  const mayGuard = (column: Column): boolean => used.get(column) !== 'tags' || (origin === 'other' && !isOwn);
  const guards = columns.filter(mayGuard).flatMap((column) => guardOf(column, used.get(column), prefix));
  const heeded = new Set(guards.filter(({ kind }) => isCertain(kind)).map(({ column }) => column));
  const unused = free.filter((each) => (used.get(each) ?? 'former_title') === 'former_title' && !heeded.has(each));
  const sources = new Map([...roles].map(([role, [column]]) => [role, column?.name ?? '']));
  const durationUnit = unitNamed(sources.get('duration') ?? '');
  return { names, roles, guards, extras, sources, unused, origin, isOwn, durationUnit };
}
