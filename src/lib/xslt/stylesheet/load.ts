import type { Place } from '../errors.js';
import { type Files, readBytes } from '../files.js';
import { XSLT_NAMESPACE } from '../xml/names.js';
import { attributeValue } from '../xml/navigate.js';
import { ELEMENT, type XmlNode } from '../xml/nodes.js';
import { parseDocument } from '../xml/parse.js';
import { flag, required } from './attributes.js';
import { declaredVersion, StyleElement } from './element.js';
import { select } from './expressions.js';
import type { Findings } from './findings.js';
import type { Rank, Select } from './model.js';
import { checkPrefixes } from './namespaces.js';
import { checkAttributes, DECLARATIONS, isIn, isKnown, isLacking, misplaced } from './vocabulary.js';

/** A top-level element, or the root of a simplified stylesheet. */
export interface Declaration extends Rank {
  readonly element: StyleElement;
}

export interface Loaded {
  readonly root: StyleElement;
  /** From the lowest import precedence to the highest, and within one in document order. */
  readonly declarations: readonly Declaration[];
}

/** Evaluates a `use-when`, which sees only the static variables that come before it. */
export type StaticTest = (test: Select, statics: Loaded) => boolean;

/** Files that import each other twice over would otherwise double the work at every level. */
const MOST_LINKS = 1000;

class Loader {
  readonly declarations: Declaration[] = [];
  private readonly statics: Declaration[] = [];
  private links = 0;
  private precedence = 0;

  constructor(
    private readonly files: Files,
    private readonly findings: Findings,
    private readonly holds: StaticTest,
  ) {}

  /** With `id`, the stylesheet is that element of a larger document. */
  parse(source: string | Uint8Array, file: string | undefined, id?: string): StyleElement {
    const { findings } = this;
    const places = new Map<XmlNode, Place>();
    const read = this.files.reader((external) => findings.files.add(external));
    const { root } = parseDocument(source, { file, places, read });
    for (const element of places.keys()) {
      findings.isModern ||= Number(declaredVersion(element)) >= 2;
      findings.tracksMode ||= element.name.local === 'apply-imports' || element.name.local === 'next-match';
    }
    let node = root.first ?? root;
    while (node.type !== ELEMENT && node.next) node = node.next;
    if (id)
      node = root.document.ids?.get(id) ?? [...places.keys()].find((each) => attributeValue(each, 'id') === id) ?? node;
    const keeps = (element: StyleElement): boolean => !findings.isModern || this.keeps(element);
    return new StyleElement(node, undefined, { places, findings, keeps, start: { file, text: '', offset: 0 } });
  }

  /** Takes in a stylesheet and, before it, all that it imports. */
  add(root: StyleElement, chain: readonly (string | undefined)[]): void {
    const lowest = this.precedence;
    const elements = this.topLevel(root, [...chain, root.node.document.file]);
    const precedence = this.precedence++;
    for (const element of elements) this.declarations.push({ element, precedence, lowest });
  }

  private keeps(element: StyleElement): boolean {
    const { statics } = this;
    if (element.control('use-when') !== undefined) {
      const test = (): Select => select(element, element.controlKey('use-when'));
      if (!this.findings.apart(() => this.holds(test(), { root: element, declarations: statics }))) return false;
    }
    if (element.isXslt && flag(element, 'static')) statics.push({ element, precedence: statics.length, lowest: 0 });
    return true;
  }

  private topLevel(root: StyleElement, chain: readonly (string | undefined)[]): StyleElement[] {
    if (isSimplified(root, chain.length > 1)) return [root];
    if (root.isModern && !this.keeps(root)) return [];
    let importsAreOver = false;
    return root.elements.filter(isDeclaration).flatMap((element) => {
      if (element.kind !== 'import') importsAreOver ||= element.isXslt && !element.isModern;
      else if (importsAreOver) element.fail(`${element.tag} must come before every other declaration`);
      if (element.kind !== 'import' && element.kind !== 'include') return [element];
      const linked = this.follow(element, chain);
      if (element.kind === 'include') return this.topLevel(linked, [...chain, linked.node.document.file]);
      this.add(linked, chain);
      return [];
    });
  }

  private follow(link: StyleElement, chain: readonly (string | undefined)[]): StyleElement {
    const href = required(link, 'href');
    const place = link.placeOf('href');
    const file = this.files.find(href, link.node.document.file, place, true);
    if (file === undefined) return link.fail(`cannot read "${href}": there is no such file`, 'href', 'XTSE0165');
    if (chain.includes(file))
      link.fail(`"${href}" imports or includes itself`, 'href', link.kind === 'import' ? 'XTSE0210' : 'XTSE0180');
    if (++this.links > MOST_LINKS) link.fail(`imports and includes go past the limit of ${MOST_LINKS}`);
    this.findings.files.add(file);
    return this.parse(readBytes(file, place), file, href.split('#')[1]);
  }
}

function isSimplified(root: StyleElement, isLinked: boolean): boolean {
  if (isLacking(root)) root.lacks(root.tag);
  else if (root.kind === 'stylesheet' || root.kind === 'transform') {
    required(root, 'version');
    checkAttributes(root);
    if (root.isModern) checkPrefixes(root);
  } else if (root.isXslt || root.control('version') === undefined) {
    const reason = `${root.tag} is not a stylesheet: expected <xsl:stylesheet> with xmlns:xsl="${XSLT_NAMESPACE}"`;
    root.fail(reason, undefined, root.isXslt || isLinked ? 'XTSE0010' : 'XTSE0150');
  }
  return !root.isXslt;
}

function isDeclaration(element: StyleElement): boolean {
  const { findings, tag } = element;
  if (element.node.name.namespace === '') {
    if (element.isModern && !findings.lenient)
      element.fail(`${tag} stands outside any template`, undefined, 'XTSE0130');
    findings.warn(element.place, `${tag} stands outside any template, so it is ignored`);
    return false;
  }
  if (!element.isXslt) return true;
  if (isIn(DECLARATIONS, element.kind, findings.isModern)) checkAttributes(element);
  else if (isLacking(element)) element.lacks(tag);
  else if (!element.isForward) element.fail(misplaced(element, DECLARATIONS.keys()));
  else return isKnown(element);
  if (element.kind === 'import-schema')
    element.fail(`${tag} cannot be used: Handbill reads no schema`, undefined, 'XTSE1650');
  return true;
}

/** Parses a stylesheet and the files that it imports and includes. */
export function load(
  source: string | Uint8Array,
  file: string | undefined,
  files: Files,
  findings: Findings,
  holds: StaticTest,
): Loaded {
  const loader = new Loader(files, findings, holds);
  const root = loader.parse(source, file);
  loader.add(root, []);
  return { root, declarations: loader.declarations };
}

export function ofKind({ declarations }: Loaded, ...kinds: string[]): Declaration[] {
  return declarations.filter(({ element }) => kinds.includes(element.kind));
}
