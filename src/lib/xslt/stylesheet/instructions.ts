import { XsltError } from '../errors.js';
import { resultName } from '../runtime/names.js';
import { sortRule } from '../runtime/sort.js';
import { isWhiteSpace, NO_NAMESPACES, type XmlName, XSLT_NAMESPACE } from '../xml/names.js';
import * as read from './attributes.js';
import type { StyleElement } from './element.js';
import type { Binding, Body, ComputedName, Instruction, Select, Sort } from './model.js';
import { isExtension, type ResultNamespaces } from './namespaces.js';
import { checkAttributes, INSTRUCTIONS, isXslt1, misplaced, noteIfLater } from './vocabulary.js';

type Child = StyleElement | string;

function templates(element: StyleElement, ...keys: string[]): (Select | undefined)[] {
  return keys.map((key) => read.optional(element, key, read.valueTemplate));
}

/** The children, which must all be of the given kinds. */
export function only(parent: StyleElement, ...kinds: string[]): StyleElement[] {
  return parent.elements.filter((child) => {
    if (kinds.includes(child.kind)) checkAttributes(child);
    else if (child.kind !== 'fallback') child.fail(misplaced(child, kinds));
    return child.kind !== 'fallback';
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

function sortOf(element: StyleElement): Sort {
  const [dataType, order, caseOrder, lang] = templates(element, 'data-type', 'order', 'case-order', 'lang');
  sortRule(element.place, ...[dataType, order, caseOrder].map(read.constantOf));
  return { select: read.select(element, 'select', '.'), options: [dataType, order, caseOrder, lang] };
}

function nameOf(element: StyleElement): XmlName | ComputedName {
  const qname = read.valueTemplate(element, 'name');
  const namespace = read.optional(element, 'namespace', read.valueTemplate);
  const [written, uri] = [read.constantOf(qname), read.constantOf(namespace)];
  if (written === undefined || (namespace && uri === undefined)) return { qname, namespace };
  return resultName(element.kind === 'element', written, uri, element.node.scope, element.placeOf('name'));
}

/** Turns the content of templates into instructions, and checks it on the way. */
export class BodyReader {
  constructor(private readonly namespaces: ResultNamespaces) {}

  body(parent: StyleElement, children: readonly Child[] = parent.children): Body {
    return children.flatMap((child): Instruction | Body => {
      if (typeof child === 'string') return { kind: 'text', text: child, raw: false, place: parent.place };
      if (!child.isXslt) return isExtension(child) ? this.unavailable(child) : this.literal(child);
      if (INSTRUCTIONS.has(child.kind)) return this.instruction(child);
      if (child.lenient && !isXslt1(child)) return this.unavailable(child);
      return child.fail(misplaced(child, INSTRUCTIONS.keys()));
    });
  }

  binding(element: StyleElement): Binding {
    const select = read.optional(element, 'select', read.select);
    if (select && element.children.some((child) => typeof child !== 'string' || !isWhiteSpace(child))) {
      element.fail(`${element.tag} cannot have both "select" and content`);
    }
    const name = read.reference(element, 'name');
    const mayShadow = element.lenient;
    if (select) return { name, mayShadow, select, body: [] };
    if (element.children.length > 0) return { name, mayShadow, select, body: this.body(element) };
    return { name, mayShadow, select: read.select(element, 'select', "''"), body: [] };
  }

  private args(elements: readonly StyleElement[]): Binding[] {
    const args = elements.filter(({ kind }) => kind === 'with-param').map((element) => this.binding(element));
    const twice = args.find(({ name }, at) => args.findIndex((other) => other.name.key === name.key) < at)?.name;
    if (twice)
      throw new XsltError('invalid-stylesheet', `the parameter "${twice.written}" is passed twice`, twice.place);
    return args;
  }

  private literal(element: StyleElement): Instruction {
    const { node, place } = element;
    for (const local of ['expand-text', 'xpath-default-namespace', 'use-when']) {
      if (element.control(local) !== undefined) element.needsLater(`xsl:${local}`);
    }
    const attributes = node.attributes
      .filter(({ name }) => name.namespace !== XSLT_NAMESPACE)
      .map(({ name }): Instruction => {
        const select = read.valueTemplate(element, name.key);
        const text = read.constantOf(select);
        const content =
          text === undefined ? ({ kind: 'value-of', select } as const) : ({ kind: 'text', text } as const);
        const body = [{ ...content, raw: false, place }];
        return { kind: 'attribute', name: name.namespace === '' ? name : this.namespaces.name(name), body, place };
      });
    const sets = read.references(element, element.controlKey('use-attribute-sets'));
    const [name, scope] = [this.namespaces.name(node.name), this.namespaces.scope(element)];
    return { kind: 'element', name, scope, sets, body: [...attributes, ...this.body(element)], place };
  }

  private unavailable(element: StyleElement): Body {
    const { place } = element;
    const fallbacks = element.children.filter((child) => typeof child !== 'string' && child.kind === 'fallback');
    if (fallbacks.length === 0) {
      noteIfLater(element);
      const reason = element.isXslt
        ? misplaced(element, INSTRUCTIONS.keys())
        : `the extension element ${element.tag} is not available, and it has no <xsl:fallback>`;
      return [{ kind: 'fail', error: new XsltError('unknown-name', reason, place), place }];
    }
    return fallbacks.flatMap((fallback) =>
      typeof fallback === 'string'
        ? []
        : { kind: 'choose', branches: [{ test: undefined, body: this.body(fallback) }], place },
    );
  }

  private choose(element: StyleElement): Instruction {
    const children = element.kind === 'if' ? [element] : only(element, 'when', 'otherwise');
    if ((children[0]?.kind ?? 'otherwise') === 'otherwise') element.fail(`${element.tag} must begin with <xsl:when>`);
    const branches = children.map((child, at) => {
      if (child.kind === 'otherwise' && at < children.length - 1) child.fail(`${child.tag} must come last`);
      return { test: child.kind === 'otherwise' ? undefined : read.select(child, 'test'), body: this.body(child) };
    });
    return { kind: 'choose', branches, place: element.place };
  }

  private number(element: StyleElement): Instruction {
    const [format, separator, size] = templates(element, 'format', 'grouping-separator', 'grouping-size');
    return {
      kind: 'number',
      level: read.choice(element, 'level', ['single', 'multiple', 'any']) ?? 'single',
      count: read.optional(element, 'count', read.match),
      from: read.optional(element, 'from', read.match),
      value: read.optional(element, 'value', read.select),
      format: [format, separator, size],
      place: element.place,
    };
  }

  private instruction(element: StyleElement): Instruction | Body {
    const { kind, place } = element;
    checkAttributes(element);
    const raw = read.flag(element, 'disable-output-escaping') === true;
    const sets = read.references(element, 'use-attribute-sets');
    switch (kind) {
      case 'text': {
        for (const child of element.children) if (typeof child !== 'string') child.fail(misplaced(child, []));
        return element.children.length === 0 ? [] : { kind, text: element.children.join(''), raw, place };
      }
      case 'value-of':
      case 'copy-of':
        if (kind === 'value-of' && element.children.length > 0) element.needsLater(`content in ${element.tag}`);
        only(element);
        return { kind, select: read.select(element, 'select'), raw, place };
      case 'copy':
      case 'comment':
        return { kind, sets, body: this.body(element), place };
      case 'element':
      case 'attribute':
        return { kind, name: nameOf(element), scope: NO_NAMESPACES, sets, body: this.body(element), place };
      case 'processing-instruction':
        return { kind, name: read.valueTemplate(element, 'name'), body: this.body(element), place };
      case 'if':
      case 'choose':
        return this.choose(element);
      case 'for-each': {
        const [sorts, rest] = leading(element, 'sort');
        const select = read.select(element, 'select');
        return { kind, select, sorts: sorts.map(sortOf), body: this.body(element, rest), place };
      }
      case 'variable':
        return { kind, ...this.binding(element), place };
      case 'apply-templates': {
        const children = only(element, 'sort', 'with-param');
        const sorts = children.filter((child) => child.kind === 'sort').map(sortOf);
        const select = read.select(element, 'select', 'node()');
        return { kind, select, mode: read.modeOf(element), sorts, args: this.args(children), place };
      }
      case 'apply-imports':
        if (element.children.length > 0) element.needsLater(`content in ${element.tag}`);
        only(element);
        element.findings.appliesImports = true;
        return { kind, place };
      case 'call-template':
        return { kind, name: read.reference(element, 'name'), args: this.args(only(element, 'with-param')), place };
      case 'number':
        return this.number(element);
      case 'message':
        return { kind, terminate: read.flag(element, 'terminate') === true, body: this.body(element), place };
      default:
        // xsl:fallback does nothing where its parent is understood.
        return [];
    }
  }
}
