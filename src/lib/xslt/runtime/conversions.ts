import { atomicText, cast, toDouble } from '../atomic/cast.js';
import { type Atomic, isOfType, isUntyped, type TypeName } from '../atomic/types.js';
import { fault, type W3cCode } from '../errors.js';
import { Fragment } from '../output/fragment.js';
import { stringValue } from '../xml/navigate.js';
import { XmlNode } from '../xml/nodes.js';
import type { ItemType, SequenceType } from '../xpath/ast.js';
import { nodeTester } from '../xpath/node-tests.js';
import { toNodeSet } from './node-sets.js';
import type { Run } from './run.js';
import { atomize, describe, firstItem, type Item, isItems, itemsOf, onlyAtomic, type Sequence } from './sequences.js';
import type { Value } from './values.js';

function itemTester(type: ItemType): (item: Item) => boolean {
  if (type.kind === 'item') return () => true;
  if (type.kind === 'atomic') return (item) => !(item instanceof XmlNode) && isOfType(item, type.type);
  const fits = nodeTester(type);
  return (item) => item instanceof XmlNode && fits(item);
}

/** `instance of`. */
export function typeTester({ item, least, most }: SequenceType): (value: Sequence) => boolean {
  const fits = itemTester(item);
  return (value) => {
    if (!isItems(value) && !(value instanceof Fragment)) return most > 0 && fits(value);
    const items = itemsOf(value);
    return items.length >= least && items.length <= most && items.every(fits);
  };
}

/** An untyped value is cast, and a number or a URI is promoted. Any other is left for the check to refuse. */
function promoted(value: Atomic, type: TypeName): Atomic {
  if (isOfType(value, type)) return value;
  if (isUntyped(value)) return cast(value, type === 'numeric' ? 'double' : type);
  const from = type === 'string' ? 'anyURI' : type === 'double' ? 'numeric' : type === 'float' ? 'decimal' : undefined;
  return from !== undefined && isOfType(value, from) ? cast(value, type) : value;
}

/** `treat as`, which converts nothing. */
export function checker(type: SequenceType, what: string, code: W3cCode): (value: Sequence) => Sequence {
  const fits = typeTester(type);
  return (value) =>
    fits(value) ? value : fault(code, `${what} must be ${type.written}, but it is ${describe(value)}`);
}

/** The function conversion rules of XPath 2.0. */
export function converter(type: SequenceType, what: string, code: W3cCode): (value: Sequence) => Sequence {
  const check = checker(type, what, code);
  const { item, most } = type;
  if (item.kind !== 'atomic') return check;
  return (value) => {
    if (isItems(value) && value.length > 1)
      return check(most > 1 ? atomize(value).map((each) => promoted(each, item.type)) : value);
    const atomic = onlyAtomic(value);
    return check(atomic === null ? value : promoted(atomic, item.type));
  };
}

/** `number()` of the first item, as XPath 1.0 has it. */
export function firstNumber(value: Sequence): number {
  const item = value instanceof Fragment ? value.contents : firstItem(value);
  if (item === null) return Number.NaN;
  return toDouble(item instanceof XmlNode ? stringValue(item) : item);
}

/** For the functions that know only the types of XPath 1.0: EXSLT's, and the host's. */
export function toLegacy(run: Run, value: Sequence): Value {
  if (value instanceof Fragment) return value;
  const item = firstItem(value);
  if (item === null || item instanceof XmlNode || (isItems(value) && value.length > 1)) return toNodeSet(run, value);
  if (typeof item === 'boolean') return item;
  return isOfType(item, 'numeric') ? toDouble(item) : atomicText(item);
}
