import { atomicText, toDouble } from '../atomic/cast.js';
import { CODEPOINT, type Collation, collationFor } from '../atomic/collation.js';
import { sortOrder } from '../atomic/compare.js';
import { type Atomic, isUntyped } from '../atomic/types.js';
import { fault } from '../errors.js';
import type { Run } from './run.js';
import { describe, EMPTY, isItems, onlyAtomic, type Sequence } from './sequences.js';
import { parseNumber } from './values.js';

export interface SortRule {
  readonly isModern: boolean;
  readonly dataType: string | undefined;
  readonly sign: number;
  /** Undefined where the default collation decides. */
  readonly collation: Collation | undefined;
}

/** Null stands for the empty sequence. In XSLT 1.0 a key is always a string. */
type Keys = readonly (Atomic | null)[];
type Order = (a: number, b: number) => number;

/** In XSLT 1.0, text with no `lang` or `case-order` sorts by character code, as it does in xsltproc. */
const BY_CODE: Collation = { uri: '', compare: (a, b) => (a < b ? -1 : Number(a !== b)) };

function byLanguage(lang: string | undefined, caseOrder: string | undefined): Collation | undefined {
  if (!lang && caseOrder === undefined) return undefined;
  const options = { caseFirst: caseOrder === 'upper-first' ? 'upper' : 'lower' } as const;
  try {
    // The second locale keeps the machine's own from deciding.
    return { uri: '', compare: new Intl.Collator([lang?.replace('_', '-') || 'en', 'en'], options).compare };
  } catch {
    return { uri: '', compare: new Intl.Collator('en', options).compare };
  }
}

export function sortRule(isModern: boolean, ...options: (string | undefined)[]): SortRule {
  const [dataType, order, caseOrder, lang, uri, stable] = isModern ? options.map((text) => text?.trim()) : options;
  const check = (name: string, value: string | undefined, ...allowed: string[]): void => {
    if (value !== undefined && !allowed.includes(value))
      fault('XTDE0030', `${name} must be ${allowed.join(' or ')}, not "${value}"`);
  };
  if (!dataType?.includes(':')) check('data-type', dataType, 'text', 'number');
  check('order', order, 'ascending', 'descending');
  check('case-order', caseOrder, 'upper-first', 'lower-first');
  check('stable', stable, 'yes', 'no', 'true', 'false', '1', '0');
  if (isModern && lang && !/^[a-z]{1,8}([-_][a-z\d]{1,8})*$/i.test(lang))
    fault('XTDE0030', `"${lang}" is not a language`);
  const collation = uri === undefined ? byLanguage(lang, caseOrder) : collationFor(uri);
  return { isModern, dataType, sign: order === 'descending' ? -1 : 1, collation };
}

/** Backwards-compatible mode takes the first item. */
export function sortKey(given: Sequence, isModern: boolean): Atomic | null {
  const value = isModern || !isItems(given) ? given : (given[0] ?? EMPTY);
  if (isItems(value) && value.length > 1)
    fault('XTTE1020', `a sort key must be one value, but this is ${describe(value)}`);
  const key = onlyAtomic(value);
  return isUntyped(key) ? key.value : key;
}

function byNumber(numbers: readonly number[], sign: number): Order {
  return (a, b) => {
    const [x = 0, y = 0] = [numbers[a], numbers[b]];
    // NaN comes before every number.
    return sign * (x - y || Number(Number.isNaN(y)) - Number(Number.isNaN(x)));
  };
}

function byText(texts: readonly string[], sign: number, { compare }: Collation): Order {
  return (a, b) => sign * compare(texts[a] ?? '', texts[b] ?? '');
}

const areTexts = (keys: Keys): keys is readonly string[] => keys.every((key) => typeof key === 'string');

function orderOf(run: Run, rule: SortRule, keys: Keys, fallback: Collation): Order {
  const { isModern, dataType, sign, collation = isModern || fallback !== CODEPOINT ? fallback : BY_CODE } = rule;
  if (dataType === 'number') {
    const numbers =
      !isModern && areTexts(keys) ? keys.map(parseNumber) : keys.map((key) => toDouble(key ?? Number.NaN));
    return byNumber(numbers, sign);
  }
  if (areTexts(keys)) return byText(keys, sign, collation);
  if (dataType === 'text')
    return byText(
      keys.map((key) => atomicText(key ?? '')),
      sign,
      collation,
    );
  return (a, b) => {
    const x = keys[a] ?? null;
    const y = keys[b] ?? null;
    // The empty sequence comes before every value.
    return (
      sign * (x === null || y === null ? Number(y === null) - Number(x === null) : sortOrder(run, x, y, collation))
    );
  };
}

/** A stable sort. `keys` holds, for each rule, the key of each entry. */
export function sorted<Entry>(
  run: Run,
  entries: readonly Entry[],
  rules: readonly SortRule[],
  keys: readonly Keys[],
  collation: Collation,
): readonly (Entry | undefined)[] {
  const order = rules
    .map((rule, at) => orderOf(run, rule, keys[at] ?? [], collation))
    .reduceRight((next, first) => (a, b) => first(a, b) || next(a, b));
  let inPlace = 1;
  while (inPlace < entries.length && order(inPlace - 1, inPlace) <= 0) inPlace++;
  if (inPlace >= entries.length) return entries;
  const positions = entries.map((_, at) => at);
  positions.sort((a, b) => {
    run.tick();
    return order(a, b);
  });
  return positions.map((at) => entries[at]);
}
