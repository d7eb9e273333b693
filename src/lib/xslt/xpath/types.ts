import { didYouMean } from '../../text/nearest.js';
import { isTypeName, TYPE_NAMES, type TypeName, XS_NAMESPACE } from '../atomic/types.js';
import type { ExpandedName, ItemType, KindTest, NodeTest, SequenceType } from './ast.js';
import { expandName } from './names.js';
import { type Origin, Tokens, unquoted } from './tokens.js';

// The grammar of node tests and sequence types.

const KINDS_1 = ['node', 'text', 'comment', 'processing-instruction'];
const KINDS_2 = [
  ...KINDS_1,
  ...['element', 'attribute', 'document-node', 'namespace-node', 'schema-element', 'schema-attribute'],
];
/** The types that every element, and every attribute, has where there is no schema. */
const UNTYPED = {
  element: ['anyType', 'untyped'],
  attribute: ['anyType', 'anySimpleType', 'anyAtomicType', 'untypedAtomic'],
};
export const OTHER_TYPES = ['anyType', 'anySimpleType', 'untyped', 'NMTOKENS', 'IDREFS', 'ENTITIES'];
export const OCCURRENCES = new Map([
  ['?', { least: 0, most: 1 }],
  ['*', { least: 0, most: Infinity }],
  ['+', { least: 1, most: Infinity }],
]);

export function isAtKindTest(tokens: Tokens): boolean {
  return (tokens.origin.allowsXPath2 ? KINDS_2 : KINDS_1).includes(tokens.next.text) && tokens.afterNext().text === '(';
}

function qualifiedName(tokens: Tokens, unprefixed = tokens.origin.defaultNamespace): ExpandedName {
  const { kind, text, offset } = tokens.next;
  if (kind !== 'name' || text.includes('*')) tokens.unexpected('a name');
  return expandName(tokens.advance().text, tokens.origin, offset, unprefixed);
}

function namedKind(tokens: Tokens, kind: KindTest['kind']): KindTest {
  const isAny = tokens.next.text === ')' || tokens.take('*');
  const key = isAny ? undefined : qualifiedName(tokens, kind === 'attribute' ? '' : undefined).key;
  if (!tokens.take(',')) return { kind, key, hasType: undefined };
  const { offset } = tokens.next;
  const { namespace, local, written } = qualifiedName(tokens);
  if (namespace !== XS_NAMESPACE || !(isTypeName(local) || OTHER_TYPES.includes(local)))
    tokens.fail(`there is no type ${written}`, offset, 'XPST0008');
  if (kind === 'element') tokens.take('?');
  return { kind, key, hasType: UNTYPED[kind].includes(local) };
}

function insideKindTest(tokens: Tokens, kind: string, offset: number): NodeTest {
  switch (kind) {
    case 'node':
    case 'text':
    case 'comment':
    case 'namespace-node':
      return { kind };
    case 'element':
    case 'attribute':
      return namedKind(tokens, kind);
    case 'processing-instruction': {
      const { next, origin } = tokens;
      if (next.kind === 'literal') return { kind, target: unquoted(tokens.advance()).trim() };
      const isNamed = origin.allowsXPath2 && next.kind === 'name' && !next.text.includes(':');
      return { kind, target: isNamed ? tokens.advance().text : undefined };
    }
    case 'document-node': {
      const element = isAtKindTest(tokens) ? kindTest(tokens) : undefined;
      return element === undefined || element.kind === 'element' ? { kind, element } : tokens.unexpected('element()');
    }
    default:
      return tokens.fail(`${kind}() needs a schema, and Handbill reads none`, offset, 'XPST0008');
  }
}

function kindTest(tokens: Tokens): NodeTest {
  const { text, offset } = tokens.advance();
  tokens.countPart();
  tokens.expect('(');
  const test = insideKindTest(tokens, text, offset);
  tokens.expect(')');
  return test;
}

/** `ofElements` says that a name without a prefix is in the default namespace. */
export function nodeTest(tokens: Tokens, ofElements: boolean): NodeTest {
  if (tokens.take('*')) return { kind: 'any' };
  if (tokens.next.kind !== 'name') tokens.unexpected('a name or a value');
  if (isAtKindTest(tokens)) return kindTest(tokens);
  const { text, offset } = tokens.advance();
  const { origin } = tokens;
  if (tokens.next.text === '(') tokens.fail(`a step of a path cannot call ${text}()`, offset);
  if (text.startsWith('*:')) return { kind: 'local', local: text.slice(2) };
  const { namespace, local, key } = expandName(text, origin, offset, ofElements ? origin.defaultNamespace : '');
  return local === '*' ? { kind: 'namespace', namespace } : { kind: 'name', key };
}

export function atomicType(tokens: Tokens): TypeName {
  const { offset } = tokens.next;
  const { namespace, local, written } = qualifiedName(tokens);
  if (namespace === XS_NAMESPACE && isTypeName(local)) return local;
  const hint = isTypeName(local) ? `; did you mean xs:${local}?` : didYouMean(local, TYPE_NAMES);
  return tokens.fail(`there is no atomic type ${written}${hint}`, offset, 'XPST0051');
}

function takeEmptyCall(tokens: Tokens, name: string): boolean {
  if (tokens.next.text !== name || tokens.afterNext().text !== '(') return false;
  for (const text of [name, '(', ')']) tokens.expect(text);
  return true;
}

function itemType(tokens: Tokens): ItemType {
  const { text, offset } = tokens.next;
  if (isAtKindTest(tokens)) return kindTest(tokens);
  if (takeEmptyCall(tokens, 'item')) return { kind: 'item' };
  if (['map', 'array', 'function'].includes(text)) throw tokens.origin.lacks(`the type ${text}()`, offset);
  return { kind: 'atomic', type: atomicType(tokens) };
}

export function sequenceType(tokens: Tokens): SequenceType {
  const { offset } = tokens.next;
  if (takeEmptyCall(tokens, 'empty-sequence'))
    return { written: 'empty-sequence()', item: { kind: 'item' }, least: 0, most: 0 };
  const item = itemType(tokens);
  const occurrence = OCCURRENCES.get(tokens.next.text);
  if (occurrence) tokens.advance();
  return { written: tokens.text.slice(offset, tokens.next.offset).trim(), item, least: 1, most: 1, ...occurrence };
}

export function parseSequenceType(text: string, origin: Origin): SequenceType {
  const tokens = new Tokens(text, origin);
  const type = sequenceType(tokens);
  return tokens.next.kind === 'end' ? type : tokens.unexpected('the end of the type');
}
