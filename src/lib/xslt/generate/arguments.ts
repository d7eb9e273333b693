import { isTypeName, Typed } from '../atomic/types.js';
import { converter } from '../runtime/conversions.js';
import { EMPTY, firstItem, type Item, isItems, itemsOf, type Sequence } from '../runtime/sequences.js';
import { stringValue } from '../xml/navigate.js';
import { XmlNode } from '../xml/nodes.js';
import type { Expression, ItemType, SequenceType } from '../xpath/ast.js';
import { OCCURRENCES } from '../xpath/types.js';
import { type Context, isFragment, isNumber } from './context.js';
import { singleNode } from './paths.js';
import type { Code } from './program.js';

// How arguments reach the functions of `functions/standard.ts`.

const KINDS = new Map<string, ItemType>([
  ['node', { kind: 'node' }],
  ['element', { kind: 'element', key: undefined, hasType: undefined }],
]);

function typeNamed(name: string, mark: string): SequenceType {
  const item: ItemType = isTypeName(name) ? { kind: 'atomic', type: name } : (KINDS.get(name) ?? { kind: 'item' });
  const written = `${item.kind === 'atomic' ? `xs:${name}` : `${name}()`}${mark}`;
  return { written, item, least: 1, most: 1, ...OCCURRENCES.get(mark) };
}

function admitter(name: string, mark: string, what: string): (value: Sequence) => unknown {
  const type = typeNamed(name, mark);
  const convert = converter(type, what, 'XPTY0004');
  const isHeld = name === 'string' || name === 'integer';
  const plain = (item: Item | null): Item | null => (isHeld && item instanceof Typed ? item.value : item);
  if (type.most === 1) return (value) => plain(firstItem(convert(value)));
  return (value) => (isHeld ? itemsOf(convert(value)).map(plain) : itemsOf(convert(value)));
}

/** Most texts come as a string or as one node. */
function textAdmitter(what: string): (value: Sequence) => unknown {
  const admit = admitter('string', '?', what);
  return (value) => {
    if (typeof value === 'string') return value;
    const item = isItems(value) && value.length === 1 ? value[0] : value;
    return item instanceof XmlNode ? stringValue(item) : (admit(value) ?? '');
  };
}

function firstCode({ program }: Context, value: string): string {
  return `(${program.call(firstItem, value)}??${program.use(EMPTY)})`;
}

/** `parameter` is a type such as `date?`, and `what` names the argument in an error. */
export function standardArgument(parameter: string, argument: Expression, what: string, context: Context): string {
  const { isModern } = context;
  const [, name = '', mark = ''] = /^(\w+)(.?)$/.exec(parameter) ?? [];
  const type = context.typeOf(argument);
  const isSingle = mark === '' || mark === '?';
  if (name === 'text' || (name === 'string' && isSingle)) {
    const isOneNode =
      type === 'nodes' && ((name === 'text' && context.attribute(argument)) || singleNode(argument, context));
    if (!isModern || type === 'string' || isFragment(type) || isOneNode) return context.string(argument);
    if (name === 'text') return context.call(argument, textAdmitter(what), context.value(argument));
  }
  if (isSingle && (isModern ? name === 'double' && isNumber(type) : name === 'double' || name === 'numeric'))
    return context.number(argument);
  if (name === 'node' && type === 'nodes') {
    const direct = isSingle ? singleNode(argument, context) : mark === '*' && context.own(argument);
    if (direct) return direct;
  }
  if (name === 'item' && mark === '*') return context.items(argument);
  const value = context.value(argument);
  const taken = isSingle && !isModern ? firstCode(context, value) : value;
  return context.call(argument, admitter(name, mark, what), taken);
}

/** An argument for a function of the stylesheet. In backwards-compatible mode it is first converted as in XPath 1.0. */
export function passedCode(argument: Expression, declared: SequenceType | undefined, context: Context): Code {
  if (context.isModern || declared?.most !== 1) return { js: context.own(argument), type: context.typeOf(argument) };
  const wanted = declared.item.kind === 'atomic' ? declared.item.type : undefined;
  if (wanted === 'string') return { js: context.string(argument), type: 'string' };
  if (wanted === 'double') return { js: context.number(argument), type: 'number' };
  return { js: firstCode(context, context.value(argument)), type: 'any' };
}
