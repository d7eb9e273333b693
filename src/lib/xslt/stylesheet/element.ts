import { type Place, type W3cCode, XsltError, type XsltErrorCode } from '../errors.js';
import { isWhiteSpace, keyOf, XSLT_NAMESPACE } from '../xml/names.js';
import { attributeValue } from '../xml/navigate.js';
import { ELEMENT, type XmlNode } from '../xml/nodes.js';
import { XML_SPACE } from '../xml/strip.js';
import type { Findings } from './findings.js';
import { AttributePlace } from './places.js';

export interface ParsedFile {
  readonly places: ReadonlyMap<XmlNode, Place>;
  readonly start: Place;
  readonly findings: Findings;
  /** Whether an element's `use-when` lets it stay. */
  keeps(element: StyleElement): boolean;
}

export type Child = StyleElement | string;

const DEEPEST = 200;
const NEWEST_VERSION = 3;

/** The version that an element declares itself. That of `xsl:output` is the result's. */
export function declaredVersion({ name, attributes }: XmlNode): string | undefined {
  const namespace = name.namespace === XSLT_NAMESPACE ? '' : XSLT_NAMESPACE;
  if (namespace === '' && name.local === 'output') return undefined;
  for (const each of attributes)
    if (each.name.local === 'version' && each.name.namespace === namespace) return each.value;
  return undefined;
}

/** An element of a stylesheet: without comments and insignificant white space, and aware of where it was written. */
export class StyleElement {
  readonly place: Place;
  readonly isXslt: boolean;
  /** The local name of an XSLT element; '' for any other. */
  readonly kind: string;
  /** The XSLT version that is declared for it. */
  readonly version: number;
  readonly findings: Findings;
  private readonly depth: number;
  private readonly keepsSpace: boolean;
  private made: Child[] | undefined = undefined;

  constructor(
    readonly node: XmlNode,
    readonly parent: StyleElement | undefined,
    private readonly file: ParsedFile,
    /** The nearest local `xsl:variable` or `xsl:param` that is in scope. It has the next one in turn. */
    readonly local: StyleElement | undefined = undefined,
  ) {
    this.place = file.places.get(node) ?? file.start;
    this.findings = file.findings;
    this.isXslt = node.name.namespace === XSLT_NAMESPACE;
    this.kind = this.isXslt ? node.name.local : '';
    const version = this.isXslt && parent && !this.findings.isModern ? undefined : declaredVersion(node);
    this.version = version === undefined ? (parent?.version ?? 1) : Number(version);
    const space = this.attribute(XML_SPACE);
    this.keepsSpace = space === undefined ? parent?.keepsSpace === true : space === 'preserve';
    this.depth = (parent?.depth ?? 0) + 1;
    if (this.depth > DEEPEST) this.fail(`the stylesheet's elements nest past the limit of ${DEEPEST}`);
  }

  get tag(): string {
    return `<${this.node.name.qualified}>`;
  }

  /** Whether the rules of XSLT 2.0 hold for it, and not those of 1.0. */
  get isModern(): boolean {
    return this.version >= 2;
  }

  /** Whether it is in forwards-compatible mode, where what is not known is an error only if it is reached. */
  get isForward(): boolean {
    return this.version !== 1 && !(this.version >= 2 && this.version <= NEWEST_VERSION);
  }

  get children(): readonly Child[] {
    this.made ??= this.makeChildren();
    return this.made;
  }

  /** The children of an element that may hold no text. */
  get elements(): StyleElement[] {
    const text = this.children.find((child) => typeof child === 'string' && !isWhiteSpace(child));
    if (typeof text === 'string') {
      const code = this.parent ? 'XTSE0010' : 'XTSE0120';
      this.fail(`${this.tag} cannot hold text such as "${text.trim().slice(0, 30)}"`, undefined, code);
    }
    return this.children.filter((child) => typeof child !== 'string');
  }

  attribute(key: string): string | undefined {
    return attributeValue(this.node, key);
  }

  /** The key of an attribute that has no prefix on XSLT's own elements, and XSLT's prefix on others. */
  controlKey(local: string): string {
    return this.isXslt ? local : keyOf(XSLT_NAMESPACE, local);
  }

  control(local: string): string | undefined {
    const namespace = this.isXslt ? '' : XSLT_NAMESPACE;
    for (const { name, value } of this.node.attributes)
      if (name.local === local && name.namespace === namespace) return value;
    return undefined;
  }

  /** The element that decides an inherited control attribute of XSLT 2.0, such as `expand-text`, for this one. */
  deciding(local: string): StyleElement | undefined {
    if (!this.findings.isModern) return undefined;
    return this.control(local) === undefined ? this.parent?.deciding(local) : this;
  }

  placeOf(key: string, index = 0): Place {
    return new AttributePlace(this, key, index);
  }

  fail(reason: string, key?: string, code: XsltErrorCode | W3cCode = 'XTSE0010'): never {
    throw new XsltError(code, reason, key === undefined ? this.place : this.placeOf(key));
  }

  /** Notes the use of a part of XSLT 3.0 that the compiler lacks, unless the author has tested for it first. */
  lacks(feature: string, place = this.place): XsltError {
    const error = new XsltError('unknown-name', `${feature} is a part of XSLT 3.0 that the compiler lacks`, place);
    if (this.isModern && !this.isGuarded) this.findings.lacking ??= { place, error };
    return error;
  }

  get isGuarded(): boolean {
    const tests = this.kind === 'choose' ? this.elements : [this];
    const guards = tests.some((element) => /-available|system-property/.test(element.attribute('test') ?? ''));
    return guards || this.parent?.isGuarded === true;
  }

  private makeChildren(): Child[] {
    const children: Child[] = [];
    const keepsSpace = this.keepsSpace || this.kind === 'text';
    const isTop = this.isXslt && this.parent === undefined;
    let { local } = this;
    let text = '';
    const endText = (): void => {
      if (keepsSpace ? text !== '' : !isWhiteSpace(text)) children.push(text);
      text = '';
    };
    for (let node = this.node.first; node !== null; node = node.next) {
      text += node.lead;
      const child = node.type === ELEMENT ? new StyleElement(node, this, this.file, local) : undefined;
      if (child === undefined) continue;
      endText();
      if (!this.file.keeps(child)) continue;
      children.push(child);
      if (!isTop && (child.kind === 'variable' || child.kind === 'param')) local = child;
    }
    text += this.node.value;
    endText();
    return children;
  }
}
