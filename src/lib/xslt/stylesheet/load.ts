import type { Place } from '../errors.js';
import { type Files, readBytes } from '../files.js';
import { XSLT_NAMESPACE } from '../xml/names.js';
import { ELEMENT, type XmlNode } from '../xml/nodes.js';
import { parseDocument } from '../xml/parse.js';
import { required } from './attributes.js';
import { StyleElement } from './element.js';
import type { Findings } from './findings.js';
import type { Rank } from './model.js';
import { checkAttributes, DECLARATIONS, misplaced, noteIfLater } from './vocabulary.js';

/** A top-level element, or the root of a simplified stylesheet. */
export interface Declaration extends Rank {
  readonly element: StyleElement;
}

export interface Loaded {
  readonly root: StyleElement;
  /** From the lowest import precedence to the highest, and within one in document order. */
  readonly declarations: readonly Declaration[];
}

/** Files that import each other twice over would otherwise double the work at every level. */
const MOST_LINKS = 1000;

class Loader {
  readonly declarations: Declaration[] = [];
  private links = 0;
  private precedence = 0;

  constructor(
    private readonly files: Files,
    private readonly findings: Findings,
  ) {}

  parse(source: string | Uint8Array, file: string | undefined): StyleElement {
    const { findings } = this;
    const places = new Map<XmlNode, Place>();
    const read = this.files.reader((external) => findings.files.add(external));
    const { root } = parseDocument(source, { file, places, read });
    let node = root.first ?? root;
    while (node.type !== ELEMENT && node.next) node = node.next;
    return new StyleElement(node, undefined, { places, findings, start: { file, text: '', offset: 0 } });
  }

  /** Takes in a stylesheet and, before it, all that it imports. */
  add(root: StyleElement, chain: readonly (string | undefined)[]): void {
    const lowest = this.precedence;
    const elements = this.topLevel(root, [...chain, root.node.document.file]);
    const precedence = this.precedence++;
    for (const element of elements) this.declarations.push({ element, precedence, lowest });
  }

  private topLevel(root: StyleElement, chain: readonly (string | undefined)[]): StyleElement[] {
    if (isSimplified(root)) return [root];
    let importsAreOver = false;
    return root.elements.filter(isDeclaration).flatMap((element) => {
      if (element.kind !== 'import') importsAreOver ||= element.isXslt;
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
    if (file === undefined) return link.fail(`cannot read "${href}": there is no such file`, 'href', 'file-unreadable');
    if (chain.includes(file)) link.fail(`"${href}" imports or includes itself`, 'href');
    if (++this.links > MOST_LINKS) link.fail(`imports and includes go past the limit of ${MOST_LINKS}`);
    this.findings.files.add(file);
    return this.parse(readBytes(file, place), file);
  }
}

function isSimplified(root: StyleElement): boolean {
  if (root.kind === 'stylesheet' || root.kind === 'transform') {
    required(root, 'version');
    checkAttributes(root);
    return false;
  }
  if (!root.isXslt && root.control('version') !== undefined) return true;
  return root.fail(`${root.tag} is not a stylesheet: expected <xsl:stylesheet> with xmlns:xsl="${XSLT_NAMESPACE}"`);
}

function isDeclaration(element: StyleElement): boolean {
  if (element.node.name.namespace === '') {
    element.findings.warn(element.place, `${element.tag} stands outside any template, so it is ignored`);
    return false;
  }
  if (!element.isXslt) return true;
  if (DECLARATIONS.has(element.kind)) checkAttributes(element);
  else if (element.lenient) noteIfLater(element);
  else element.fail(misplaced(element, DECLARATIONS.keys()));
  return true;
}

/** Parses a stylesheet and the files that it imports and includes. */
export function load(source: string | Uint8Array, file: string | undefined, files: Files, findings: Findings): Loaded {
  const loader = new Loader(files, findings);
  const root = loader.parse(source, file);
  loader.add(root, []);
  return { root, declarations: loader.declarations };
}

export function ofKind({ declarations }: Loaded, ...kinds: string[]): Declaration[] {
  return declarations.filter(({ element }) => kinds.includes(element.kind));
}
