import { isRecord } from '../../lib/validation/field.js';
import { type Column, flatten } from '../read/keys.js';
import type { ColumnMap, Target } from '../rows/column-map.js';
import type { Json } from './producer.js';

/** A key with a field that it holds anyway. Someone who mapped it meant no change, so the product's rule stays. */
const SAME_MEANING = [
  /^(?:(?:utc_)?start[\w.]*|date)=(?:date|start_time|starts_at|time_zone)$/i,
  /^(?:utc_)?end[\w.]*=(?:end_date|end_time|ends_at)$/i,
  /^(?:recurrence|rrule)[\w.]*=recurrence$/i,
  /^(?:is)?all_?day=all_day$/i,
];

const ALSO_GIVEN_BY = new Map([
  ['starts_at', 'date'],
  ['ends_at', 'end_date'],
  ['description_html', 'description'],
]);

function prune(object: Json, paths: ReadonlySet<string>, prefix = ''): Json {
  const kept = Object.entries(object).filter(([key]) => !paths.has(prefix + key));
  return Object.fromEntries(
    kept.map(([key, value]) => [key, isRecord(value) ? prune(value, paths, `${prefix}${key}.`) : value]),
  );
}

/** An object, parted into the keys that the user has mapped and those that are left to its producer. */
export class Mapped {
  readonly names: readonly string[] = [];
  readonly columns: Column[] = [];
  readonly targets = new Set<Target>();
  readonly rest: Json;
  /** What decides whether it is public. Release 1 needed `status=ignore` for WordPress, which was not to publish drafts. */
  readonly heeded: Json;

  constructor(object: Json, map: ColumnMap) {
    this.rest = this.heeded = object;
    if (map.isEmpty) return;
    const all = flatten(object);
    this.names = all.map(([name]) => name);
    const ignored = new Set<string>();
    for (const [index, target] of map.targetsOf(this.names).entries()) {
      const column = all[index];
      if (target === undefined || column === undefined) continue;
      if (SAME_MEANING.some((pair) => pair.test(`${column[0]}=${target}`))) continue;
      if (target === 'ignore' && column[0] !== 'status') ignored.add(column[0]);
      this.columns.push(column);
      this.targets.add(target);
    }
    this.rest = prune(object, new Set(this.columns.map(([name]) => name)));
    this.heeded = prune(object, ignored);
  }

  replaces(field: string): boolean {
    return [...this.targets].some((target) => target === field || target === ALSO_GIVEN_BY.get(field));
  }
}
