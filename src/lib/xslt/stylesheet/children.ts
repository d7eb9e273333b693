import { type W3cCode, XsltError } from '../errors.js';
import { isWhiteSpace } from '../xml/names.js';
import type { SequenceType } from '../xpath/ast.js';
import { flag, optional, reference } from './attributes.js';
import type { Child, StyleElement } from './element.js';
import { declaredType, select } from './expressions.js';
import type { Binding, Body, Content } from './model.js';
import type { ResultNamespaces } from './namespaces.js';
import { checkAttributes, isLacking, misplaced } from './vocabulary.js';

/** What the reader of an instruction needs in order to read its content. */
export interface Reader {
  readonly namespaces: ResultNamespaces;
  body(parent: StyleElement, children?: readonly Child[]): Body;
}

export const ANY_ITEMS: SequenceType = { written: 'item()*', item: { kind: 'item' }, least: 0, most: Infinity };

/** The children, which must all be of the given kinds. */
export function only(parent: StyleElement, ...kinds: string[]): StyleElement[] {
  return parent.elements.filter((child) => {
    const isFallback = child.kind === 'fallback';
    const isIgnored = isFallback && (!parent.isModern || ['analyze-string', 'next-match'].includes(parent.kind));
    if (kinds.includes(child.kind)) checkAttributes(child);
    else if (isLacking(child)) throw child.lacks(child.tag);
    else if (!isIgnored) child.fail(misplaced(child, kinds));
    return !isFallback;
  });
}

/** Splits off the `xsl:param`s or `xsl:sort`s at the start. */
export function leading({ children }: StyleElement, kind: string): [StyleElement[], Child[]] {
  const end = children.findIndex((child) => (typeof child === 'string' ? !isWhiteSpace(child) : child.kind !== kind));
  const before = end === -1 ? children : children.slice(0, end);
  const found = before.filter((child) => typeof child !== 'string');
  found.forEach(checkAttributes);
  return [found, children.slice(before.findLastIndex((child) => typeof child !== 'string') + 1)];
}

/** The value of an element that has either the attribute `key` or content. `clash` is the code for having both. */
export function contentOf(
  element: StyleElement,
  reader: Reader,
  clash: W3cCode,
  {
    key = 'select',
    type,
    children = element.children,
  }: { key?: string; type?: SequenceType; children?: readonly Child[] } = {},
): Content {
  const { isModern, place } = element;
  const given = optional(element, key, select);
  const counts = (child: Child): boolean =>
    typeof child === 'string' ? !isWhiteSpace(child) : child.kind !== 'fallback';
  if (given && children.some(counts))
    element.fail(`${element.tag} cannot have both "${key}" and content`, undefined, clash);
  return { select: given, body: given ? [] : reader.body(element, children), type, isModern, place };
}

/** The value of a variable, or of something like one: with neither a type nor content, it is ''. */
export function boundContent(element: StyleElement, reader: Reader): Content {
  const content = contentOf(element, reader, 'XTSE0620', { type: declaredType(element) });
  const isBlank = !content.select && !content.type && element.children.length === 0;
  return isBlank ? { ...content, select: select(element, 'select', "''") } : content;
}

export function bindingOf(element: StyleElement, reader: Reader): Binding {
  const isLater = element.findings.isModern;
  const isRequired = isLater && flag(element, 'required') === true;
  if (isRequired && (element.attribute('select') !== undefined || element.children.length > 0))
    element.fail('a required parameter cannot have a default');
  const { select, body, type, isModern, place } = boundContent(element, reader);
  const name = reference(element, 'name');
  const isTunnel = isLater && flag(element, 'tunnel') === true;
  return { name, select, body, type, isModern, place, isRequired, isTunnel, mayShadow: isLater || element.isForward };
}

export function bindingsOf(elements: readonly StyleElement[], reader: Reader): Binding[] {
  const bindings = elements.map((element) => bindingOf(element, reader));
  const isArgument = elements[0]?.kind === 'with-param';
  const twice = bindings.find(({ name }, at) => bindings.findIndex((other) => other.name.key === name.key) < at);
  if (twice === undefined || !(isArgument || twice.isModern)) return bindings;
  const reason = `the parameter "${twice.name.written}" is ${isArgument ? 'passed' : 'declared'} twice`;
  throw new XsltError(isArgument ? 'XTSE0670' : 'XTSE0580', reason, twice.name.place);
}

/** One instruction for each `xsl:fallback` among the children. */
export function fallbacksOf({ children, place }: StyleElement, reader: Reader): Body {
  return children.flatMap((child): Body => {
    if (typeof child === 'string' || child.kind !== 'fallback') return [];
    return [{ kind: 'choose', branches: [{ test: undefined, body: reader.body(child) }], place }];
  });
}
