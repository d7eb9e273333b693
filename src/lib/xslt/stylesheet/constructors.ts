import { type W3cCode, XsltError } from '../errors.js';
import { resultName } from '../runtime/names.js';
import { NO_NAMESPACES, type XmlName, XSLT_NAMESPACE } from '../xml/names.js';
import { callOf } from '../xpath/ast.js';
import { choice, flag, optional, references, required } from './attributes.js';
import { isTextOnly } from './bodies.js';
import { contentOf, fallbacksOf, only, type Reader } from './children.js';
import type { StyleElement } from './element.js';
import { constantOf, joined, match, select, templates, valueTemplate } from './expressions.js';
import type { Body, ComputedName, Instruction, Select } from './model.js';
import { CONTROLS, checkAttributes, misplaced } from './vocabulary.js';

// Readers for the instructions that make nodes.

export type Read = (element: StyleElement, reader: Reader) => Instruction | Body;

const isRaw = (element: StyleElement): boolean => flag(element, 'disable-output-escaping') === true;
const keepsNamespaces = (element: StyleElement): boolean =>
  !element.findings.isModern || flag(element, 'copy-namespaces') !== false;

function written(select: Select, raw: boolean, { place }: StyleElement): Instruction {
  const text = constantOf(select);
  return text ? { kind: 'text', text, raw, place } : { kind: 'value-of', select, raw, place };
}

export function textOf(parent: StyleElement, text: string, local: StyleElement | undefined, raw = false): Instruction {
  const deciding = parent.deciding('expand-text');
  const expands = deciding !== undefined && flag(deciding, deciding.controlKey('expand-text'));
  return expands
    ? written(valueTemplate(parent, '', text, local), raw, parent)
    : { kind: 'text', text, raw, place: parent.place };
}

/** The one text that an element makes of its `select` or its content. */
function simpleContent(element: StyleElement, reader: Reader, clash: W3cCode, raw = false): Instruction {
  const { place } = element;
  const separator = optional(element, 'separator', valueTemplate);
  const { select, body } = contentOf(element, reader, clash);
  if (select === undefined) {
    const between =
      separator ?? valueTemplate(element, '', ['value-of', 'attribute'].includes(element.kind) ? '' : ' ');
    return { kind: 'join', body, separator: between, raw, place };
  }
  const takesAll = element.isModern || separator !== undefined || element.kind !== 'value-of';
  const expression = takesAll ? joined(select.expression, separator?.expression) : select.expression;
  return { kind: 'value-of', select: { ...select, expression }, raw, place };
}

/** The body of an attribute, a comment or the like. */
function textBody(element: StyleElement, reader: Reader, clash: W3cCode): Body {
  if (!element.findings.isModern) return reader.body(element);
  const content = simpleContent(element, reader, clash);
  return content.kind === 'join' && isTextOnly(content.body) ? content.body : [content];
}

function nameOf(element: StyleElement): XmlName | ComputedName {
  const qname = valueTemplate(element, 'name');
  const namespace = optional(element, 'namespace', valueTemplate);
  const [name, uri] = [constantOf(qname), constantOf(namespace)];
  if (name === undefined || (namespace && uri === undefined)) return { qname, namespace };
  return resultName(element.kind === 'element', name, uri, element.node.scope, element.placeOf('name'));
}

export function literalElement(element: StyleElement, reader: Reader): Instruction {
  const { node, place, isModern } = element;
  const { namespaces } = reader;
  checkAttributes(element);
  const attributes = node.attributes
    .filter(({ name }) => name.namespace !== XSLT_NAMESPACE)
    .map(({ name }): Instruction => {
      const value = valueTemplate(element, name.key);
      const body = constantOf(value) === '' ? [] : [written(value, false, element)];
      return { kind: 'attribute', name: name.namespace === '' ? name : namespaces.name(name), body, isModern, place };
    });
  const sets = references(element, element.controlKey('use-attribute-sets'));
  const [name, scope] = [namespaces.name(node.name), namespaces.scope(element)];
  element.findings.uses.sets.push(...sets);
  return { kind: 'element', name, scope, sets, body: [...attributes, ...reader.body(element)], place };
}

export function setsOf(element: StyleElement): ReturnType<typeof references> {
  const sets = references(element, 'use-attribute-sets');
  element.findings.uses.sets.push(...sets);
  return sets;
}

/** `xsl:result-document`, or `exsl:document`. */
export function resultDocument(element: StyleElement, reader: Reader): Instruction {
  const { node, place, isXslt } = element;
  const keys = node.attributes.map(({ name }) => name.key).filter((key) => !isXslt || !CONTROLS.includes(key));
  const attributes = new Map(keys.map((key) => [key, valueTemplate(element, key)]));
  if (!isXslt) required(element, 'href');
  for (let up = element.parent; isXslt && up; up = up.parent) {
    if (!['variable', 'param', 'with-param', 'function', 'key', 'sort'].includes(up.kind)) continue;
    return {
      kind: 'fail',
      error: new XsltError('XTDE1480', `${element.tag} cannot run inside ${up.tag}`, place),
      place,
    };
  }
  return {
    kind: 'result-document',
    attributes,
    scope: node.scope,
    isExslt: !isXslt,
    fallback: isXslt ? [] : fallbacksOf(element, reader),
    body: reader.body(element),
    place,
  };
}

function number(element: StyleElement): Instruction {
  const { place, isModern, findings } = element;
  const has = (key: string): boolean => element.attribute(key) !== undefined;
  const other = ['select', 'level', 'count', 'from'].find(has);
  if (isModern && other && has('value'))
    element.fail(`${element.tag} cannot have both "value" and "${other}"`, other, 'XTSE0975');
  const later = findings.isModern ? ['lang', 'ordinal', 'letter-value'] : [];
  return {
    kind: 'number',
    level: choice(element, 'level', ['single', 'multiple', 'any']) ?? 'single',
    count: optional(element, 'count', match),
    from: optional(element, 'from', match),
    value: optional(element, 'value', select),
    select: select(element, findings.isModern ? 'select' : '', '.'),
    format: templates(element, 'format', 'grouping-separator', 'grouping-size', ...later),
    isModern,
    place,
  };
}

export const CONSTRUCTORS: Readonly<Record<string, Read>> = {
  text(element) {
    for (const child of element.children) if (typeof child !== 'string') child.fail(misplaced(child, []));
    const [text, raw] = [element.children.join(''), isRaw(element)];
    if (text !== '') return textOf(element, text, element.local, raw);
    return element.isModern ? written(valueTemplate(element, '', ''), raw, element) : [];
  },
  'value-of'(element, reader) {
    const raw = isRaw(element);
    if (element.findings.isModern) return simpleContent(element, reader, 'XTSE0870', raw);
    only(element);
    return { kind: 'value-of', select: select(element, 'select'), raw, place: element.place };
  },
  sequence(element, reader) {
    const { select, body, place } = contentOf(element, reader, 'XTSE3185');
    return select
      ? { kind: 'sequence', select, place }
      : { kind: 'choose', branches: [{ test: undefined, body }], place };
  },
  'copy-of'(element) {
    only(element);
    const { place } = element;
    return { kind: 'copy-of', select: select(element, 'select'), keepsNamespaces: keepsNamespaces(element), place };
  },
  copy(element, reader) {
    const { place, isModern } = element;
    const [sets, body] = [setsOf(element), reader.body(element)];
    const copy: Instruction = { kind: 'copy', sets, body, keepsNamespaces: keepsNamespaces(element), isModern, place };
    const chosen = isModern ? optional(element, 'select', select) : undefined;
    const one = chosen && { ...chosen, expression: callOf('zero-or-one', [chosen.expression], 0) };
    return one ? { kind: 'for-each', select: one, sorts: [], body: [copy], place } : copy;
  },
  element(element, reader) {
    const [name, sets] = [nameOf(element), setsOf(element)];
    return { kind: 'element', name, scope: NO_NAMESPACES, sets, body: reader.body(element), place: element.place };
  },
  attribute(element, reader) {
    const { place, isModern } = element;
    return { kind: 'attribute', name: nameOf(element), body: textBody(element, reader, 'XTSE0840'), isModern, place };
  },
  comment: (element, reader) => ({
    kind: 'comment',
    body: textBody(element, reader, 'XTSE0940'),
    place: element.place,
  }),
  'processing-instruction'(element, reader) {
    const [name, body] = [valueTemplate(element, 'name'), textBody(element, reader, 'XTSE0880')];
    return { kind: 'processing-instruction', name, body, place: element.place };
  },
  namespace(element, reader) {
    const [name, body] = [valueTemplate(element, 'name'), textBody(element, reader, 'XTSE0910')];
    return { kind: 'namespace', name, body, place: element.place };
  },
  document: (element, reader) => ({ kind: 'document', body: reader.body(element), place: element.place }),
  'result-document': resultDocument,
  number,
};
